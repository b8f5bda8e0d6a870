package engine_test

import (
	"context"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
)

// plainOptimum is 0·7 + 1·6 + ... + 7·0, the least cost of the plain problem.
const plainOptimum = 56

type bounded struct {
	framework.Problem
	bound int64
}

func (b bounded) LowerBound(context.Context) (int64, bool) { return b.bound, true }

func plainWithBound(bound int64) framework.Component {
	component := testrun.Plain()
	newPlain := component.New
	component.New = func(env framework.Env) (any, error) {
		problem, err := newPlain(env)
		return bounded{problem.(framework.Problem), bound}, err
	}
	return component
}

func TestARunEndsAtItsBound(t *testing.T) {
	for _, search := range []string{"iterated_greedy", "islands"} {
		request := testrun.Request("problem \"plain\" {}\nsearch \"" + search + "\" {}")
		request.Evaluations = 20_000
		for bound, want := range map[int64]engine.Reason{plainOptimum: engine.ByProof, plainOptimum - 1: engine.ByEvaluations} {
			var saved [][]byte
			options := saving(t, &saved, plainWithBound(bound))
			got := testrun.Solve(t, request, options)
			if got.StoppedBy != want || *got.Bound != bound || got.Solution.Cost != plainOptimum || (got.Evaluations < 2000) != (want == engine.ByProof) {
				t.Errorf("%s with the bound %d: got %+v", search, bound, got)
			}
			if again := extend(t, last(saved), engine.Extension{Evaluations: 10}, options); again.StoppedBy != want || *again.Bound != bound {
				t.Errorf("%s with the bound %d, resumed: got %+v", search, bound, again)
			}
		}
	}
}

func TestTheHighestBoundOfAnySearchCounts(t *testing.T) {
	const text = "problem \"plain\" {}\nsearch \"islands\" {\nsearch \"prover\" {}\n}\nsearch \"iterated_greedy\" {}"
	prover := testrun.Search("prover", nil, func(env framework.Env) {
		env.ProveBound(plainOptimum)
		env.ProveBound(1)
	})
	if got := testrun.Solve(t, testrun.Request(text), testrun.Options(t, prover, plainWithBound(3))); got.StoppedBy != engine.ByProof || got.Evaluations > 500 {
		t.Errorf("got %+v", got)
	}
}

func TestAWrongBoundIsNoProof(t *testing.T) {
	got, err := testrun.Try(t, testrun.Request("problem \"plain\" {}\nsearch \"descent\" {}"), testrun.Options(t, plainWithBound(1000)))
	if err == nil || !strings.Contains(err.Error(), "the lower bound 1000 is wrong") || got.Bound != nil || got.StoppedBy != engine.ByError {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestNoTardinessIsOptimal(t *testing.T) {
	request := testrun.OnCSV(testrun.Request(`search "iterated_greedy" {}`), "job,due,saw,drill\nA,30,5,6\nB,20,4,7\nC,9,3,5\n")
	request.Problem["objective"], request.Evaluations = "tardiness", 1e6
	if got := testrun.Solve(t, request, testrun.Options(t)); got.StoppedBy != engine.ByProof || got.Solution.Cost != 0 || got.Evaluations > 100 {
		t.Errorf("got %+v", got)
	}
}
