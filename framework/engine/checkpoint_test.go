package engine_test

import (
	"bytes"
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
)

func resume(t *testing.T, checkpoint []byte) (engine.Result, error) {
	t.Helper()
	run, err := engine.Resume(t.Context(), checkpoint, testrun.Options(t))
	if err != nil {
		return engine.Result{}, err
	}
	defer run.Close()
	return run.Solve(t.Context())
}

func checkpointedRequest() engine.Request {
	request := testrun.OnCSV(testrun.Request("search \"descent\" {}\nsearch \"iterated_greedy\" {}"), "3,9,2\n8,1,7\n5,5,5\n9,2,6\n1,8,4\n7,7,1\n")
	request.Evaluations = 20_000
	return request
}

func TestAnInterruptedRunResumesFromItsLastSafePoint(t *testing.T) {
	request := testrun.Request("problem \"flowshop\" { instance = \"ta041\" }\nstop { evaluations = 500000 }\nsearch \"iterated_greedy\" {}")
	want := testrun.Solve(t, request, testrun.Options(t))

	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var last []byte
	options := testrun.Options(t)
	options.OnCheckpoint = func(checkpoint []byte) error { last = checkpoint; return nil }
	options.OnImprove = func(event engine.Event) {
		if event.Evaluations > 50_000 {
			interrupt()
			time.Sleep(20 * time.Millisecond) // Lets the interrupt arrive in the middle of this step.
		}
	}
	run, err := engine.Load(ctx, request, options)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	if first, err := run.Solve(ctx); err != nil || first.StoppedBy != engine.ByInterrupt {
		t.Fatalf("got %+v, %v", first, err)
	}
	if got, err := resume(t, last); err != nil || !testrun.Same(got, want) {
		t.Errorf("got %+v, %v, want %+v", got, err, want)
	}
}

func TestABadCheckpointIsRefusedWithTheReason(t *testing.T) {
	var good []byte
	options := testrun.Options(t)
	options.OnCheckpoint = func(checkpoint []byte) error { good = checkpoint; return nil }
	testrun.Solve(t, checkpointedRequest(), options)
	for _, test := range []struct {
		data []byte
		want string
	}{
		{nil, "not a checkpoint"},
		{good[:len(good)/2], "damaged or cut short"},
		{good[:20], "damaged or cut short"},
		{bytes.Replace(good, []byte(`"seed":1`), []byte(`"seed":2`), 1), "checksum"},
		{bytes.Replace(good, []byte("mh-checkpoint 2"), []byte("mh-checkpoint 4"), 1), "version 4, from a newer mh"},
	} {
		if _, err := resume(t, test.data); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %q", err, test.want)
		}
	}
}

func TestARunSurvivesAFailedCheckpoint(t *testing.T) {
	calls, warnings := 0, 0
	options := testrun.Options(t)
	options.CheckpointEvery, options.OnWarning = time.Nanosecond, func(error) { warnings++ }
	options.OnCheckpoint = func([]byte) error {
		if calls++; calls == 2 {
			return errors.New("disk full")
		}
		return nil
	}
	if result := testrun.Solve(t, checkpointedRequest(), options); result.StoppedBy != engine.ByEvaluations || warnings != 1 {
		t.Errorf("got %+v and %d warnings", result, warnings)
	}
}
