package examples_test

import (
	"testing"

	"example.com/mh/examples"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
)

func solveTaillard(t *testing.T, instance, objective, variant string, evaluations int64) engine.Result {
	t.Helper()
	source, _ := examples.Lookup("solve")
	problem := map[string]string{"instance": instance, "objective": objective, "variant": variant}
	return testrun.Solve(t, engine.Request{Config: source, Seed: 1, Evaluations: evaluations, Problem: problem}, testrun.Options(t))
}

// Each search of the first objective runs under --verify, and must reach what it does alone.
func TestATieBreakerKeepsTheSearchesOfTheFirstObjective(t *testing.T) {
	for _, test := range []struct{ first, second, variant string }{
		{"makespan", "flowtime", "standard"}, {"makespan", "late_jobs", "blocking"}, {"flowtime", "makespan", "standard"},
		{"makespan", "tardiness", "no_wait"}, {"makespan", "max_tardiness", "no_idle"}, {"flowtime", "late_jobs", "no_wait"},
	} {
		const evaluations = 300_000
		alone := testrun.Solve(t, solveRequest(t, 24, test.first, test.variant, "plain", evaluations), testrun.Options(t))
		options := testrun.Options(t)
		options.Verify = true
		got := testrun.Solve(t, solveRequest(t, 24, test.first+","+test.second, test.variant, "plain", evaluations), options)
		run, err := engine.Load(t.Context(), solveRequest(t, 24, test.first, test.variant, "plain", 1), options)
		if err != nil {
			t.Fatal(err)
		}
		if value := run.Problem().Cost(got.Solution.Order); value*1000 > alone.Solution.Cost*1002 || got.Evaluations > evaluations {
			t.Errorf("%v: got %d after %d evaluations, and alone %d", test, value, got.Evaluations, alone.Solution.Cost)
		}
		if err := run.Close(); err != nil {
			t.Fatal(err)
		}
	}
}

// The least makespan of ta001 is 1278. Proving it must neither end the run nor prove the flowtime.
func TestTieBreakersGetWhatAProofOfTheFirstObjectiveLeaves(t *testing.T) {
	const factor = 100_000
	got := solveTaillard(t, "ta001", "makespan,flowtime", "standard", 1_000_000)
	if cost, bound := got.Solution.Cost, *got.Bound; cost/factor != 1278 || cost%factor > 14_200 || bound/factor != 1278 || got.StoppedBy != engine.ByEvaluations {
		t.Errorf("got %+v and the bound %d", got, bound)
	}
}

// liu_reeves alone would need 125,250 evaluations, and so use up the limit.
func TestAConstructorLeavesMostOfTheLimitToTheSearches(t *testing.T) {
	got := solveTaillard(t, "ta111", "flowtime", "no_idle", 50_000)
	starved := testrun.Text(t, `
		problem "flowshop" {
		  instance = "ta111"
		  variant  = "no_idle"
		}
		stop { evaluations = 50000 }
		constructor "liu_reeves" { tries = 1 }
		search "descent" {}`)
	if got.Solution.Cost*100 > starved.Solution.Cost*97 {
		t.Errorf("got %d, and %d from the constructor alone", got.Solution.Cost, starved.Solution.Cost)
	}
}
