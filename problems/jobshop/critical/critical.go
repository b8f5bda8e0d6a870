// Package critical holds the components that lower the makespan of a job shop through its
// disjunctive graph. Each takes and gives orders, so any of them can be swapped for a general one.
package critical

import (
	"errors"

	"example.com/mh/framework"
	"example.com/mh/problems/jobshop/internal/graph"
	"example.com/mh/problems/jobshop/internal/model"
)

// withShop returns the New of a component that needs the graph's shop.
func withShop(build func(env framework.Env, shop *graph.Shop) any) func(framework.Env) (any, error) {
	return func(env framework.Env) (any, error) {
		m, err := model.Of(env.Problem())
		if err != nil {
			return nil, err
		}
		if !m.Plain() {
			return nil, errors.New(`it needs the objective "makespan" alone, and a shop with nothing but routes, alternatives, release times and ready times`)
		}
		return build(env, graph.ShopOf(m)), nil
	}
}
