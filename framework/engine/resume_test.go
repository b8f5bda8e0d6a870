package engine_test

import (
	"bytes"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
)

// saving returns options that append each checkpoint to a list.
func saving(t *testing.T, list *[][]byte, extra ...framework.Component) engine.Options {
	t.Helper()
	options := testrun.Options(t, extra...)
	options.CheckpointEvery = time.Nanosecond
	options.OnCheckpoint = func(checkpoint []byte) error { *list = append(*list, checkpoint); return nil }
	return options
}

func last(list [][]byte) []byte { return list[len(list)-1] }

func extend(t *testing.T, checkpoint []byte, limits engine.Extension, options engine.Options) engine.Result {
	t.Helper()
	run, err := engine.Extend(t.Context(), checkpoint, limits, options)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	result, err := run.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func limited(text string, evaluations int64) engine.Request {
	request := testrun.Request("problem \"flowshop\" { instance = \"ta031\" }\n" + text)
	request.Evaluations = evaluations
	return request
}

// The population of the second stage is saved as null during the first.
const twoStages = "search \"stochastic\" { steps = 300 }\nsearch \"genetic_local_search\" {\nsearch \"descent\" {}\n}"

func TestAStateThatIsStillNilSurvivesTwoResumes(t *testing.T) {
	var first, second [][]byte
	want := testrun.Solve(t, limited(twoStages, 100_000), saving(t, &first))
	extend(t, first[1], engine.Extension{}, saving(t, &second))
	inSecondStage := second[len(second)-2]
	if !bytes.Contains(first[1], []byte(`"state":null`)) || !bytes.Contains(inSecondStage, []byte(`"stage":1`)) {
		t.Fatal("the checkpoints are not those of the two stages")
	}
	if got := extend(t, inSecondStage, engine.Extension{}, testrun.Options(t)); !testrun.Same(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

// asVersion1 returns a checkpoint of version 1 that lacks what a pattern matches.
func asVersion1(t *testing.T, checkpoint []byte, pattern, replacement string) []byte {
	t.Helper()
	_, whole, _ := bytes.Cut(checkpoint, []byte("\n"))
	body := regexp.MustCompile(pattern).ReplaceAll(whole, []byte(replacement))
	if len(body) == len(whole) {
		t.Fatalf("there is no %s in %s", pattern, whole)
	}
	return fmt.Appendf(nil, "mh-checkpoint 1 %x\n%s", sha256.Sum256(body), body)
}

func TestAnOldCheckpointThatLostAStateStartsItsStageAgain(t *testing.T) {
	var saved [][]byte
	testrun.Solve(t, limited(twoStages, 100_000), saving(t, &saved))
	damaged := asVersion1(t, saved[len(saved)-2], `("steady_state","rand":\d+),"state":\[.*?\d\}\]`, "$1")
	var warning error
	options := testrun.Options(t)
	options.OnWarning = func(err error) { warning = err }
	got := extend(t, damaged, engine.Extension{}, options)
	if got.Evaluations != 100_000 || !strings.Contains(fmt.Sprint(warning), "search 2 starts again from the best order") {
		t.Errorf("got %+v, with the warning %v", got, warning)
	}
}

func TestAnOldTabuSearchWithoutAMemoryResumes(t *testing.T) {
	var saved [][]byte
	testrun.Solve(t, limited(`search "tabu_search" {}`, 20_000), saving(t, &saved))
	old := asVersion1(t, saved[1], `"/search\[0\]/memory\[0\]":\{.*?\},`, "")
	if got := extend(t, old, engine.Extension{}, testrun.Options(t)); got.Evaluations != 20_000 {
		t.Errorf("got %+v", got)
	}
}

func TestAnEndedRunGoesOnAsALongerOneWould(t *testing.T) {
	for _, text := range []string{twoStages, `search "iterated_greedy" {}`} {
		var saved [][]byte
		short := testrun.Solve(t, limited(text, 50_000), saving(t, &saved))
		if again := extend(t, last(saved), engine.Extension{}, saving(t, &saved)); !testrun.Same(again, short) {
			t.Errorf("without new limits: got %+v, want %+v", again, short)
		}
		extend(t, last(saved), engine.Extension{Evaluations: 30_000}, saving(t, &saved))
		got := extend(t, last(saved), engine.Extension{Evaluations: 70_000}, testrun.Options(t))
		if want := testrun.Solve(t, limited(text, 150_000), testrun.Options(t)); !testrun.Same(got, want) {
			t.Errorf("%s: got %+v, want %+v", text, got, want)
		}
	}
}

func TestAnyEndedRunTakesNewLimits(t *testing.T) {
	for name, text := range map[string]string{
		"islands":                  "search \"islands\" { interval = 3000 }",
		"a file that uses a limit": "search \"stochastic\" {\nstop { evaluations = coalesce(run.evaluations, 10) / 2 }\n}\nsearch \"iterated_greedy\" {}",
		"finished searches":        "search \"restart\" { starts = 1 }\nsearch \"stochastic\" {\nsteps = 1\n}",
	} {
		var saved [][]byte
		before := testrun.Solve(t, limited(text, 40_000), saving(t, &saved))
		ended := last(saved)
		got := extend(t, ended, engine.Extension{Evaluations: 200_000}, testrun.Options(t))
		if name == "finished searches" {
			if got.StoppedBy != engine.ByFinishing || got.Evaluations <= before.Evaluations || got.Solution.Cost > before.Solution.Cost {
				t.Errorf("%s: got %+v after %+v", name, got, before)
			}
			continue
		}
		if got.Evaluations != 240_000 || got.Solution.Cost >= before.Solution.Cost {
			t.Errorf("%s: got %+v after %+v", name, got, before)
		}
		got = extend(t, ended, engine.Extension{Time: 20 * time.Millisecond}, testrun.Options(t))
		if got.StoppedBy != engine.ByTime || got.Elapsed < before.Elapsed+20*time.Millisecond || got.Solution.Cost > before.Solution.Cost {
			t.Errorf("%s, by time: got %+v after %+v", name, got, before)
		}
	}
}

func TestALongStepSavesItsBestAndIsNotCharged(t *testing.T) {
	const limit, step = time.Hour, 50 * time.Millisecond
	var (
		left  []time.Duration
		saved [][]byte
		found = testrun.Text(t, `constructor "neh" {}`).Solution
	)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	slow := testrun.Search("slow", nil, func(env framework.Env) {
		remaining, _ := env.Remaining()
		if left = append(left, remaining); len(left) == 1 {
			time.Sleep(step)
			env.Offer(found)
			<-env.Context().Done()
		}
	})
	options := testrun.Options(t, slow)
	options.CheckpointEvery = time.Nanosecond
	options.OnCheckpoint = func(checkpoint []byte) error {
		if best, _, _ := engine.ReadBest(t.Context(), checkpoint, options.Registry); slices.Equal(best, found.Order) {
			saved = append(saved, checkpoint)
			interrupt()
		}
		return nil
	}
	request := testrun.Request(`search "slow" {}`)
	request.Time = limit
	run, err := engine.Load(ctx, request, options)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	first, err := run.Solve(ctx)
	if err != nil || len(saved) != 2 {
		t.Fatalf("%v, and %d checkpoints hold the best order", err, len(saved))
	}

	began := time.Now()
	got := extend(t, last(saved), engine.Extension{}, testrun.Options(t, slow))
	if charged := limit - left[1] - time.Since(began); charged > first.Elapsed-step || got.Solution.Cost != found.Cost {
		t.Errorf("%v of %v were charged, and the result is %+v", charged, first.Elapsed, got)
	}
}

func TestTheBestOfACheckpointIsReadWithItsProblem(t *testing.T) {
	var saved [][]byte
	options := saving(t, &saved)
	want := testrun.Solve(t, checkpointedRequest(), options).Solution
	order, problem, err := engine.ReadBest(t.Context(), last(saved), options.Registry)
	if err != nil || !slices.Equal(order, want.Order) || problem.Cost(order) != want.Cost {
		t.Errorf("got %v, %v, want %v", order, err, want)
	}
	if _, _, err := engine.ReadBest(t.Context(), []byte("3 1 2"), options.Registry); !errors.Is(err, engine.ErrNotCheckpoint) {
		t.Errorf("got %v", err)
	}
}

func TestAComponentThatNeverReturnsLosesNoOrder(t *testing.T) {
	found := testrun.Text(t, `constructor "neh" {}`).Solution
	for _, text := range []string{`search "stuck" {}`, "search \"islands\" {\ncount = 1\nsearch \"stuck\" {}\n}"} {
		t.Run(text, func(t *testing.T) {
			t.Parallel()
			ctx, interrupt := context.WithCancel(t.Context())
			defer interrupt()
			var saved [][]byte
			options := saving(t, &saved, testrun.Search("stuck", nil, func(env framework.Env) {
				env.Offer(found)
				interrupt()
				<-t.Context().Done()
			}))
			var warning error
			options.OnWarning = func(err error) { warning = err }
			run, err := engine.Load(ctx, testrun.Request(text), options)
			if err != nil {
				t.Fatal(err)
			}
			defer run.Close()
			got, err := run.Solve(ctx)
			if err != nil || got.StoppedBy != engine.ByInterrupt || got.Solution.Cost != found.Cost || !strings.Contains(fmt.Sprint(warning), "still busy") {
				t.Errorf("got %+v, %v, with the warning %v", got, err, warning)
			}
			if best, _, err := engine.ReadBest(t.Context(), last(saved), options.Registry); !slices.Equal(best, found.Order) {
				t.Errorf("the checkpoint holds %v, %v", best, err)
			}
		})
	}
}
