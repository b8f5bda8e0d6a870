package promises

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"reflect"
	"testing"
	"time"

	"example.com/mh/examples"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/plan"
	"example.com/mh/internal/run/problem"
	"example.com/mh/internal/run/result"
	"example.com/mh/internal/testenv/testrun"
)

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func eachSample(t *testing.T, pattern string, test func(t *testing.T, path string)) {
	t.Helper()
	paths := must(filepath.Glob(filepath.Join("testdata", pattern)))(t)
	if len(paths) == 0 {
		t.Fatalf("there is no sample %s", pattern)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) { test(t, path) })
	}
}

func decode(t *testing.T, data []byte) (object map[string]any) {
	t.Helper()
	decoder := json.NewDecoder(bytes.NewReader(data))
	if decoder.UseNumber(); decoder.Decode(&object) != nil {
		t.Fatalf("this is not JSON: %.100s", data)
	}
	return object
}

// checkKept fails for each value of an old JSON document that a new one lacks.
func checkKept(t *testing.T, path string, old, now any) {
	t.Helper()
	oldObject, isObject := old.(map[string]any)
	nowObject, stillObject := now.(map[string]any)
	switch {
	case isObject && stillObject:
		for key, value := range oldObject {
			checkKept(t, path+"."+key, value, nowObject[key])
		}
	case !reflect.DeepEqual(old, now):
		t.Errorf("%s was %v, and is %v", path, old, now)
	}
}

func readConfig(t *testing.T, path string) config.Source {
	t.Helper()
	return must(examples.WithBases(must(config.ReadFile(path))(t)))(t)
}

func loadSample(t *testing.T, request engine.Request) *engine.Run {
	t.Helper()
	run := must(engine.Load(t.Context(), request, testrun.Options(t)))(t)
	t.Cleanup(func() { _ = run.Close() })
	return run
}

func TestConfigurationsRun(t *testing.T) {
	eachSample(t, "*.hcl", func(t *testing.T, path string) {
		run := loadSample(t, engine.Request{Config: readConfig(t, path), Seed: 1})
		if got := must(run.Solve(t.Context()))(t); got.StoppedBy != engine.ByEvaluations || got.Solution.Cost >= got.FileOrderCost {
			t.Errorf("got %+v", got)
		}
	})
}

// A result is read as a start, and a run that only reports that start writes
// the same keys and values.
func TestResultsOpen(t *testing.T) {
	eachSample(t, "result-*.json", func(t *testing.T, path string) {
		data := must(os.ReadFile(path))(t)
		old := decode(t, data)
		name := old["config"].(string)
		source := readConfig(t, filepath.Join("testdata", name))
		source.Name = name
		run := loadSample(t, engine.Request{Config: source, Seed: 1, Target: string(old["value"].(json.Number))})
		if err := run.SetStart(must(plan.Read(data, problem.ItemsOf(run.Problem())))(t).Jobs); err != nil {
			t.Fatal(err)
		}
		now := decode(t, must(json.Marshal(result.NewRun(run, must(run.Solve(t.Context()))(t), nil)))(t))
		for _, ofTheMoment := range []string{"seconds", "threads", "kernel", "evaluations", "stopped_by"} {
			if reflect.TypeOf(now[ofTheMoment]) == reflect.TypeOf(old[ofTheMoment]) {
				delete(old, ofTheMoment)
			}
		}
		checkKept(t, "result", old, now)
	})
}

// A resumed run saves before its first step, and so shows all that it has read.
func TestCheckpointsOpenWhole(t *testing.T) {
	body := func(checkpoint []byte) map[string]any {
		_, text, _ := bytes.Cut(checkpoint, []byte("\n"))
		return decode(t, text)
	}
	eachSample(t, "*.checkpoint", func(t *testing.T, path string) {
		data := must(os.ReadFile(path))(t)
		var saved [][]byte
		options := testrun.Options(t)
		options.CheckpointEvery = time.Nanosecond
		options.OnCheckpoint = func(checkpoint []byte) error { saved = append(saved, checkpoint); return nil }
		run := must(engine.Resume(t.Context(), data, options))(t)
		defer run.Close()
		if got := must(run.Solve(t.Context()))(t); got.Evaluations != run.Plan().Stop.Evaluations || len(saved) < 3 {
			t.Fatalf("got %+v and %d checkpoints", got, len(saved))
		}
		for _, key := range []string{"job", "best", "components"} {
			checkKept(t, key, body(data)[key], body(saved[1])[key])
		}
	})
}
