package flowshop_test

import (
	"errors"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv"
	"example.com/mh/plugins/builtin"
	"example.com/mh/problems/flowshop"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shoptest"
)

func TestMain(m *testing.M) {
	flowshop.Builtins = builtin.Registry
	m.Run()
}

// pipeline asks for every kind of cost.
const pipeline = `
problem "drawn" {}
constructor "neh" {}
search "iterated_greedy" {
  iterations = 5
  constructor "liu_reeves" {}
}
search "stochastic" {
  steps = 3000
  acceptance "always" {}
  neighbourhood "union" {
    neighbourhood "swap" {}
    neighbourhood "block_shift" {}
    neighbourhood "reverse" {}
  }
}
`

func TestSearchesReachTheOptimumOfExhaustiveSearch(t *testing.T) {
	for _, variant := range model.Variants() {
		t.Run(string(variant), func(t *testing.T) {
			testenv.Property(t, func(property *rapid.T) {
				m, optimum := shoptest.Draw(property, variant, 5, 4), framework.Unknown
				shoptest.EachOrder(m.Jobs, func(order []int) { optimum = min(optimum, shoptest.Cost(m, order)) })
				if result, err := solve(t, m); err != nil || result.Solution.Cost != optimum {
					property.Fatalf("%s: got %+v, %v; the optimum is %d", m.Objective, result.Solution, err, optimum)
				}
			})
		})
	}
}

func solve(t *testing.T, m *model.Model) (engine.Result, error) {
	t.Helper()
	registry, err := builtin.Registry().With(framework.Component{
		Role: framework.RoleProblem, Name: "drawn",
		New: func(framework.Env) (any, error) { return flowshop.ProblemOf(m), nil },
	})
	if err != nil {
		return engine.Result{}, err
	}
	job := engine.Request{Config: config.Source{Name: "pipeline.hcl", Text: []byte(pipeline)}, Seed: 1}
	run, err := engine.Load(t.Context(), job, engine.Options{Registry: registry, Verify: true})
	if err != nil {
		return engine.Result{}, err
	}
	result, err := run.Solve(t.Context())
	return result, errors.Join(err, run.Close())
}
