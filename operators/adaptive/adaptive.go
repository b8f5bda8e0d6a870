// Package adaptive declares the component "adaptive" for the roles whose own packages have none.
// Each chooses among its children, and learns which of them pay; package choice has the formula.
//
// A child that makes orders is drawn for one call, and scored by what became of its order. One that
// makes none is drawn for a period, and scored by whether the search found a new best meanwhile.
package adaptive

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/choice"
)

// Components returns one declaration for each role but mutation, neighbourhood and problem.
func Components() []framework.Component {
	return []framework.Component{
		choice.Declare(framework.RoleConstructor, []string{"random", "randomised_greedy"},
			func(p *choice.Pool[framework.Constructor]) any { return constructor{p} }),
		choice.Declare(framework.RoleRecombinator, []string{"order", "partially_mapped", "position_based"},
			func(p *choice.Pool[framework.Recombinator]) any { return recombinator{p} }),
		choice.Declare(framework.RoleRemoval, []string{"random", "worst", "related", "stretch"},
			func(p *choice.Pool[framework.Removal]) any { return removal{p} }),
		choice.Declare(framework.RoleInsertion, []string{"greedy", "regret"},
			func(p *choice.Pool[framework.Insertion]) any { return insertion{p} }),
		choice.Declare(framework.RoleSearch, []string{"stochastic", "iterated_greedy"}, newSearch, roundsParam()),

		declarePeriodic(framework.RoleAcceptance, []string{"metropolis", "improving"},
			func(p periodic[framework.Acceptance]) any { return acceptance{p} }),
		declarePeriodic(framework.RoleMemory, []string{"tabu", "visited"},
			func(p periodic[framework.Memory]) any { return memory{p} }),
		declarePeriodic(framework.RoleDistance, []string{"precedence", "position"}, newDistance),
		declarePeriodic(framework.RoleSelection, []string{"tournament", "uniform"},
			func(p periodic[framework.Selection]) any { return selection{p} }),
		declarePeriodic(framework.RolePopulation, []string{"steady_state", "diverse"},
			func(p periodic[framework.Population]) any { return population{p} }),
	}
}

type constructor struct {
	*choice.Pool[framework.Constructor]
}

func (c constructor) Construct(order framework.Order) { c.Draw().Construct(order) }

type recombinator struct {
	*choice.Pool[framework.Recombinator]
}

func (r recombinator) Recombine(child, first, second framework.Order) {
	r.Draw().Recombine(child, first, second)
}

type removal struct {
	*choice.Pool[framework.Removal]
}

func (r removal) Remove(order framework.Order, count int) { r.Draw().Remove(order, count) }

type insertion struct {
	*choice.Pool[framework.Insertion]
}

func (i insertion) Insert(order framework.Order, count int) { i.Draw().Insert(order, count) }
