package exact_test

import (
	"testing"

	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
)

// The proofs themselves are checked against exhaustive search in package flowshop.

func TestALimitEndsItWithoutAProof(t *testing.T) {
	job := testrun.Request(`search "branch_and_bound" {}`)
	job.Evaluations = 5000
	if got := testrun.Solve(t, job, testrun.Options(t)); got.StoppedBy != engine.ByEvaluations || got.Evaluations != 5000 {
		t.Errorf("got %+v", got)
	}
}

func TestItsOwnLimitProvesNothing(t *testing.T) {
	got := testrun.Text(t, "search \"branch_and_bound\" {\nstop { evaluations = 300 }\n}")
	if got.StoppedBy == engine.ByProof || *got.Bound >= got.Solution.Cost {
		t.Errorf("got %+v with the bound %d", got, *got.Bound)
	}
}
