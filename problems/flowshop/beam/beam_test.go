package beam_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/problems/flowshop"
	"example.com/mh/problems/flowshop/beam"
	"example.com/mh/problems/flowshop/internal/taillard"
)

var objectives = []string{"flowtime", "makespan"}

// matrix writes a random instance as CSV.
func matrix(jobs, machines int) string {
	return csv(taillard.Generate(jobs, machines, 777).Times, machines)
}

func csv(all []int64, machines int) string {
	var text strings.Builder
	for times := range slices.Chunk(all, machines) {
		text.WriteString(strings.ReplaceAll(strings.Trim(fmt.Sprint(times), "[]"), " ", ",") + "\n")
	}
	return text.String()
}

func jobOf(instance, objective, settings string) engine.Request {
	text := "problem \"flowshop\" {}\nsearch \"beam\" {\n" + settings + "\n}\n"
	return engine.Request{
		Config:  config.Source{Name: "test.hcl", Text: []byte(text)},
		Problem: map[string]string{"instance": "test.csv", "objective": objective},
		Files:   map[string]framework.File{"instance": {Name: "test.csv", Data: []byte(instance)}},
		Seed:    1,
	}
}

func optionsOf(t *testing.T, threads int) engine.Options {
	t.Helper()
	registry, err := framework.Registry{}.With(flowshop.Component(), flowshop.LiuReeves(), beam.Component())
	if err != nil {
		t.Fatal(err)
	}
	return engine.Options{Registry: registry, Threads: threads, Verify: true}
}

func solve(ctx context.Context, t *testing.T, job engine.Request, options engine.Options) engine.Result {
	t.Helper()
	run, err := engine.Load(ctx, job, options)
	if err != nil {
		t.Fatal(err)
	}
	return finish(ctx, t, run)
}

func finish(ctx context.Context, t *testing.T, run *engine.Run) engine.Result {
	t.Helper()
	result, err := run.Solve(ctx)
	if err != nil {
		t.Fatal(err)
	}
	if err := run.Close(); err != nil {
		t.Fatal(err)
	}
	return result
}

func TestSmallInstancesEndWithAProof(t *testing.T) {
	const huge = "2147483647,2147483647\n"
	for _, test := range []struct {
		instance string
		want     [2]int64
	}{
		{"1,2\n2,1\n", [2]int64{3 + 4, 4}},
		{"3\n1\n2\n", [2]int64{1 + 3 + 6, 6}},
		{"0,0\n0,0\n0,0\n", [2]int64{0, 0}},
		{strings.Repeat("5,5,5\n", 8), [2]int64{8 * (15 + 50) / 2, 50}},
		{huge + huge + huge, [2]int64{19327352823, 8589934588}},
	} {
		for k, objective := range objectives {
			got := solve(t.Context(), t, jobOf(test.instance, objective, ""), optionsOf(t, 2))
			if got.Solution.Cost != test.want[k] || got.StoppedBy != engine.ByProof {
				t.Errorf("%s of %q: got %+v, want %d and a proof", objective, test.instance, got, test.want[k])
			}
		}
	}
}

func TestPassesGrowUntilThereIsAProof(t *testing.T) {
	for _, objective := range objectives {
		job := jobOf(matrix(13, 6), objective, "")
		job.Evaluations = 1e8
		if got := solve(t.Context(), t, job, optionsOf(t, 2)); got.StoppedBy != engine.ByProof {
			t.Errorf("%s: stopped by %s", objective, got.StoppedBy)
		}
	}
}

func TestPassThatDropsNodesProvesABound(t *testing.T) {
	for _, objective := range objectives {
		optimum := solve(t.Context(), t, jobOf(matrix(13, 6), objective, "width = 100000"), optionsOf(t, 1))
		got := solve(t.Context(), t, jobOf(matrix(13, 6), objective, "width = 2\npasses = 1"), optionsOf(t, 1))
		if optimum.StoppedBy != engine.ByProof || got.Bound == nil || *got.Bound > optimum.Solution.Cost || *got.Bound < optimum.Solution.Cost/2 {
			t.Errorf("%s: got %+v, and the optimum %+v", objective, got, optimum)
		}
	}
}

func TestStallWaitsForTheFirstOrder(t *testing.T) {
	for _, objective := range objectives {
		want := solve(t.Context(), t, jobOf(matrix(200, 20), objective, "passes = 1"), optionsOf(t, 1))
		got := solve(t.Context(), t, jobOf(matrix(200, 20), objective, "stop { stall = 1000 }"), optionsOf(t, 1))
		if got.Solution.Cost > want.Solution.Cost || got.Evaluations > 2*want.Evaluations {
			t.Errorf("%s: got %d after %d evaluations; the first pass gives %d after %d", objective, got.Solution.Cost, got.Evaluations, want.Solution.Cost, want.Evaluations)
		}
	}
}

func TestEvaluationsAreUsedUpButNeverExceeded(t *testing.T) {
	for _, objective := range objectives {
		for _, limit := range []int64{2, 100, 5000, 3e6} {
			job := jobOf(matrix(60, 20), objective, "")
			job.Evaluations = limit
			one, three := solve(t.Context(), t, job, optionsOf(t, 1)), solve(t.Context(), t, job, optionsOf(t, 3))
			if one.Evaluations > limit || one.Evaluations < limit-2*2*60 {
				t.Errorf("%s: spent %d of %d", objective, one.Evaluations, limit)
			}
			if !slices.Equal(one.Solution.Order, three.Solution.Order) || one.Evaluations != three.Evaluations {
				t.Errorf("%s within %d: one thread gave %+v, and three %+v", objective, limit, one, three)
			}
		}
	}
}

func TestPassThatIsCutOffYieldsAnOrder(t *testing.T) {
	for _, objective := range objectives {
		job := jobOf(matrix(2000, 30), objective, "width = 20000") // minutes of work
		job.Evaluations = 1
		start := solve(t.Context(), t, job, optionsOf(t, 2))
		job.Evaluations = 5e8
		if got := solve(t.Context(), t, job, optionsOf(t, 2)); got.Solution.Cost >= start.Solution.Cost {
			t.Errorf("%s: stopped by %s at %d, from %d", objective, got.StoppedBy, got.Solution.Cost, start.Solution.Cost)
		}
		job.Evaluations, job.Time = 0, time.Second/10
		if got := solve(t.Context(), t, job, optionsOf(t, 2)); got.StoppedBy != engine.ByTime {
			t.Errorf("%s: stopped by %s", objective, got.StoppedBy)
		}
	}
}

// A guide that is fitted to short shops can drift in long ones, by 10% and more.
func TestNarrowBeamBeatsLiuReevesInLongShops(t *testing.T) {
	for _, size := range [][2]int{{150, 3}, {300, 7}, {500, 10}, {1000, 7}, {1000, 20}, {1400, 40}} {
		job := jobOf(matrix(size[0], size[1]), "flowtime", "width = 16\npasses = 1")
		got := solve(t.Context(), t, job, optionsOf(t, 1)).Solution.Cost
		job.Config.Text = []byte(`problem "flowshop" {}
			constructor "liu_reeves" { tries = 1 }
			search "beam" {
				stop { evaluations = 1 }
			}`)
		if greedy := solve(t.Context(), t, job, optionsOf(t, 1)).Solution.Cost; got >= greedy {
			t.Errorf("%v: the beam gives %d, and liu_reeves %d", size, got, greedy)
		}
	}
}

func TestResumedRunEndsTheSame(t *testing.T) {
	job, options := jobOf(matrix(60, 20), "flowtime", "memory_mib = 1"), optionsOf(t, 1)
	job.Evaluations = 4e7
	want := solve(t.Context(), t, job, options)

	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var checkpoint []byte
	interrupted := options
	interrupted.OnCheckpoint = func(saved []byte) error { checkpoint = saved; return nil }
	interrupted.OnImprove = func(event engine.Event) {
		if event.Evaluations > 1e5 {
			interrupt()
		}
	}
	if got := solve(ctx, t, job, interrupted); got.StoppedBy != engine.ByInterrupt {
		t.Fatalf("stopped by %s", got.StoppedBy)
	}
	run, err := engine.Resume(t.Context(), checkpoint, options)
	if err != nil {
		t.Fatal(err)
	}
	if got := finish(t.Context(), t, run); !slices.Equal(got.Solution.Order, want.Solution.Order) || got.Evaluations != want.Evaluations {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestRefusals(t *testing.T) {
	noWait := jobOf(matrix(5, 3), "flowtime", "")
	noWait.Problem["variant"] = "no_wait"
	for want, job := range map[string]engine.Request{
		`the objective "late_jobs"`:     jobOf("job,M1,M2,due\na,1,2,3\nb,2,1,9\n", "late_jobs", ""),
		`the variant "no_wait"`:         noWait,
		"does not fit memory_mib = 100": jobOf(matrix(5, 3), "flowtime", "width = 1000000\nmemory_mib = 100"),
	} {
		if _, err := engine.Load(t.Context(), job, optionsOf(t, 1)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
	}
}
