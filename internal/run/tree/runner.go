package tree

import "example.com/mh/framework"

// A search is ended after maxIdleSteps steps in a row without an evaluation. Otherwise
// it could run for ever under a limit on evaluations.
const maxIdleSteps = 1000

// A runner is a [framework.Runner]: it runs a search inside the scope of its stop
// block, after its constructor.
type runner struct {
	env    *Env
	search framework.Search
	// constructor makes the search's start. Any search may have such a block without declaring a
	// slot for it. It is nil if there is none, or if the search declares that slot for its own use.
	constructor framework.Constructor
	order       framework.Order
	state       runnerState
	// entered is set during a call. leftAt is the thread's count of evaluations when the last call returned.
	entered bool
	leftAt  int64
}

type runnerState struct {
	Scope     Scope `json:"scope"`
	Running   bool  `json:"running"`
	IdleSteps int   `json:"idle_steps"`
	// Given is the cost of the solution that a search with a constructor was started from.
	Given int64 `json:"given,omitempty"`
}

func (r *runner) setSearch(search framework.Search) {
	r.search = search
	if _, own := r.env.slot(framework.RoleConstructor); !own {
		r.constructor = framework.Child[framework.Constructor](r.env, framework.RoleConstructor)
	}
}

func (r *runner) enter() {
	r.entered = true
	r.env.thread.enter(&r.state.Scope)
}

func (r *runner) leave() {
	r.env.thread.leave()
	r.entered, r.leftAt = false, r.env.thread.spent
}

func (r *runner) Start(from framework.Solution) {
	r.order = append(r.order[:0], from.Order...) // from may be this runner's own best.
	from.Order = r.order
	env, scope := r.env, &r.state.Scope
	scope.Open(env.Node.Stop)
	scope.Best.Order = append(scope.Best.Order, from.Order...) // Even if its cost is Unknown.
	if len(from.Order) == 0 {
		scope.Best.Cost, r.state.Running = from.Cost, false
		return
	}
	scope.Constructing = scope.Constructing && r.complete()
	r.enter()
	defer r.leave()
	env.noteClaim(from)
	if r.constructor != nil && r.complete() && !env.Stopped() {
		r.state.Given = from.Cost
		r.constructor.Construct(r.order)
		env.CostConstructed(r.order)
	}
	if !env.Stopped() {
		r.order = append(r.order[:0], scope.Best.Order...) // A copy, which evaluations will not change.
		r.search.Start(framework.Solution{Order: r.order, Cost: scope.Best.Cost})
	}
	r.state.Running, r.state.IdleSteps = !env.Stopped(), 0
}

func (r *runner) Advance(evaluations int64) bool {
	t, state := r.env.thread, &r.state
	if !state.Running {
		return false
	}
	r.enter()
	defer r.leave()
	until := saturatingAdd(t.spent, evaluations)
	for state.Running = !t.Stopped(); state.Running; {
		before := t.spent
		more := r.search.Step()
		state.IdleSteps++
		if t.spent > before {
			state.IdleSteps = 0
		}
		state.Running = more && !t.Stopped() && state.IdleSteps < maxIdleSteps
		if t.spent >= until {
			break
		}
	}
	if !state.Running && r.constructor != nil && r.complete() && !t.tree.Halt.Raised() {
		best := state.Scope.Best
		framework.Teach(r.constructor, best.Cost, state.Given, best, best.Cost < state.Given)
	}
	return state.Running
}

// complete reports whether the search is of orders of all items.
func (r *runner) complete() bool { return len(r.state.Scope.Best.Order) == r.env.thread.size }

func (r *runner) Adopt(migrant framework.Solution) {
	if !r.state.Running {
		return
	}
	r.enter()
	defer r.leave()
	r.env.noteClaim(migrant)
	if adopter, ok := r.search.(framework.Adopter); ok {
		adopter.Adopt(migrant)
	} else {
		r.search.Start(migrant)
	}
}

func (r *runner) Best() framework.Solution { return r.state.Scope.Best }
func (r *runner) LimitMet() Reason         { return r.state.Scope.LimitMet() }

// OwnLimitMet returns the limit of a search's own stop block that has ended it.
// It returns "" if none has, and for any other component.
func OwnLimitMet(component any) Reason {
	if search, ok := framework.As[interface{ LimitMet() Reason }](component); ok {
		return search.LimitMet()
	}
	return ""
}
