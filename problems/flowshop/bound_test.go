package flowshop_test

import (
	"errors"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv"
	"example.com/mh/internal/testenv/testrun"
	"example.com/mh/problems/flowshop"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shoptest"
)

// expectOptimum runs a search on a model, and compares its order and its bound with
// exhaustive search.
func expectOptimum(t *testing.T, property *rapid.T, m *model.Model, search string) engine.Result {
	t.Helper()
	options := testrun.Options(t, framework.Component{
		Role: framework.RoleProblem, Name: "drawn",
		New: func(framework.Env) (any, error) { return flowshop.ProblemOf(m), nil },
	})
	options.Verify = true
	result, err := testrun.Try(t, testrun.Request("problem \"drawn\" {}\n"+search), options)
	if err == nil && result.Bound == nil {
		err = errors.New("there is no bound")
	}
	if err != nil {
		property.Fatal(err)
	}
	optimum := testenv.LeastCost(m.Jobs, func(order framework.Order) int64 { return m.Cost(order) })
	if result.Solution.Cost != optimum || *result.Bound > optimum {
		property.Fatalf("%s: got %+v with the bound %d; the optimum is %d", m.ObjectiveList(), result, *result.Bound, optimum)
	}
	return result
}

func TestBranchAndBoundProvesTheOptimumOfEveryModel(t *testing.T) {
	for _, variant := range model.Variants() {
		t.Run(string(variant), func(t *testing.T) {
			testenv.Property(t, func(property *rapid.T) {
				simple := shoptest.Extend(property, shoptest.Draw(property, variant, 5, 8))
				for _, m := range []*model.Model{simple, shoptest.Generalise(property, simple)} {
					if result := expectOptimum(t, property, m, `search "branch_and_bound" {}`); result.StoppedBy != engine.ByProof {
						property.Fatalf("it was stopped by %s", result.StoppedBy)
					}
				}
			})
		})
	}
}

func TestTheTourSearchReachesTheOptimum(t *testing.T) {
	testenv.Property(t, func(property *rapid.T) {
		s := shoptest.Extend(property, shoptest.Draw(property, model.NoWait, 7, 5)).Shop
		s.Release = nil
		m, err := model.New(s, model.Makespan, model.NoWait)
		if err != nil {
			property.Fatal(err)
		}
		expectOptimum(t, property, m, `search "tour" {}`)
	})
}
