package engine

import "example.com/mh/framework"

// maxIdleSteps ends a search that asks about no candidate any more, which a
// limit on evaluations would never do.
const maxIdleSteps = 1000

// runner is a search as its parent sees it.
type runner struct {
	budget
	search framework.Search
	// constructor is the one that any search may hold, or nil.
	constructor framework.Constructor
	order       framework.Order
	state       *runnerState
}

type runnerState struct {
	Scope     Scope `json:"scope"`
	Running   bool  `json:"running"`
	IdleSteps int   `json:"idle_steps"`
}

func newRunner(e *env, search framework.Search) *runner {
	r := &runner{budget: e.budget, search: search, state: &runnerState{}}
	if _, own := e.slot(framework.RoleConstructor); !own {
		r.constructor = framework.Child[framework.Constructor](e, framework.RoleConstructor)
	}
	e.part.Runner = r.state
	return r
}

func (r *runner) Start(from framework.Solution) {
	r.order = append(r.order[:0], from.Order...) // from may be this runner's own best.
	from.Order = r.order
	scope := &r.state.Scope
	scope.open(r.node.Stop)
	r.enter(scope)
	defer r.leave()
	scope.Best.Order = append(scope.Best.Order, from.Order...) // Even if its cost is Unknown.
	r.Offer(from)
	if r.constructor != nil && !r.stopped() {
		r.constructor.Construct(r.order)
		r.costConstructed(r.order)
	}
	if !r.stopped() {
		r.search.Start(r.copyOfBest())
	}
	r.state.Running, r.state.IdleSteps = !r.stopped(), 0
}

// copyOfBest returns a solution that evaluations will not change.
func (r *runner) copyOfBest() framework.Solution {
	best := r.Best()
	r.order = append(r.order[:0], best.Order...)
	return framework.Solution{Order: r.order, Cost: best.Cost}
}

func (r *runner) Advance(evaluations int64) bool {
	state := r.state
	if !state.Running {
		return false
	}
	r.enter(&state.Scope)
	defer r.leave()
	until := saturatingAdd(r.spent, evaluations)
	for state.Running = !r.stopped(); state.Running; {
		before := r.spent
		more := r.search.Step()
		if state.IdleSteps++; r.spent > before {
			state.IdleSteps = 0
		}
		state.Running = more && !r.stopped() && state.IdleSteps < maxIdleSteps
		if r.spent >= until {
			break
		}
	}
	return state.Running
}

func (r *runner) Adopt(migrant framework.Solution) {
	if !r.state.Running {
		return
	}
	r.enter(&r.state.Scope)
	defer r.leave()
	r.Offer(migrant)
	if adopter, ok := r.search.(framework.Adopter); ok {
		adopter.Adopt(migrant)
	} else {
		r.search.Start(migrant)
	}
}

func (r *runner) Best() framework.Solution { return r.state.Scope.Best }
