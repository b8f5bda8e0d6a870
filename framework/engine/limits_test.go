package engine_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
)

func TestEachLimitEndsTheRun(t *testing.T) {
	for limit, want := range map[string]engine.Reason{
		`time = 0.01`: engine.ByTime, `evaluations = 777`: engine.ByEvaluations, `stall = 500`: engine.ByStall,
		"target = 15000\nevaluations = 1e9": engine.ByTarget,
	} {
		for _, search := range []string{"iterated_greedy", "islands"} {
			stop := "stop {\n" + limit + "\n}\n"
			for outside, text := range []string{stop + `search "` + search + `" {}`, `search "` + search + "\" {\n" + stop + "}"} {
				// The run's first order is costed outside a search's own limit.
				result := testrun.Text(t, text)
				if result.StoppedBy != want || want == engine.ByEvaluations && result.Evaluations != int64(777+outside) ||
					want == engine.ByTarget && result.Solution.Cost > 15000 {
					t.Errorf("%s: got %+v", text, result)
				}
			}
		}
	}
}

func TestANestedLimitHoldsForEachStart(t *testing.T) {
	result := testrun.Text(t, `
search "restart" {
  starts = 3
  search "tabu_search" {
    stop { evaluations = 100 }
  }
}`)
	// The run's first start, then three times a constructed order and its search.
	if result.Evaluations != 1+3*(1+100) || result.StoppedBy != engine.ByFinishing {
		t.Errorf("got %+v", result)
	}
}

func TestStallCountsFromTheLastNewBest(t *testing.T) {
	var last engine.Event
	options := testrun.Options(t)
	options.OnImprove = func(event engine.Event) { last = event }
	result := testrun.Solve(t, testrun.Job("stop { stall = 3000 }\nsearch \"iterated_greedy\" {}"), options)
	if result.Evaluations != last.Evaluations+3000 || result.Solution.Cost != last.Cost {
		t.Errorf("got %+v after %+v", result, last)
	}
}

func TestEachStageStartsFromTheBestSoFar(t *testing.T) {
	var seen framework.Solution
	spy := testrun.Search("spy", nil, func(env framework.Env) { seen = env.Best().Clone() })
	result := testrun.Solve(t, testrun.Job("search \"descent\" {}\nsearch \"spy\" {}"), testrun.Options(t, spy))
	if !slices.Equal(seen.Order, result.Solution.Order) || seen.Cost >= result.FileOrderCost {
		t.Errorf("the second stage saw %v of %v", seen, result.Solution)
	}

	job := testrun.Job(`search "spy" {}`)
	job.Start = result.Solution.Order
	slices.Reverse(job.Start)
	if testrun.Solve(t, job, testrun.Options(t, spy)); !slices.Equal(seen.Order, job.Start) {
		t.Errorf("the first stage saw %v, not the start", seen)
	}
}

func TestARunThatIsInterruptedAtOnceHasAnAnswer(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	run, err := engine.Load(ctx, testrun.Job(`search "stochastic" {}`), testrun.Options(t))
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	if result, err := run.Solve(ctx); err != nil || result.StoppedBy != engine.ByInterrupt || result.Solution.Cost != 18286 {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestAConstructorThatIsCutShortStillCounts(t *testing.T) {
	const limit = "stop { evaluations = 150 }\n" // neh needs 1 + 2 + ... + 20.
	for _, text := range []string{`constructor "neh" {}`, "search \"descent\" {\nconstructor \"neh\" {}\n}"} {
		if got := testrun.Text(t, limit+text); got.Evaluations != 150 || got.Solution.Cost > 15_000 {
			t.Errorf("%s: got %+v", text, got)
		}
	}
}

func TestARefusalShowsItsBlock(t *testing.T) {
	_, err := testrun.Try(t, testrun.Job("search \"islands\" {\n search \"stochastic\" {\n  memory \"tabu\" { max_length = 1 }\n }\n}"), testrun.Options(t))
	if err == nil || !strings.HasPrefix(err.Error(), "test.hcl:3: memory \"tabu\": max_length is below length\n  3 |") {
		t.Errorf("got %v", err)
	}
}
