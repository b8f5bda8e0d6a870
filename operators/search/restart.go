package search

import "example.com/mh/framework"

// Restart runs a search several times, each from a newly constructed solution.
// The first time it runs from the given solution, if that is better.
func Restart() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "restart",
		Help:   "Runs a search again and again from new solutions.",
		Params: []framework.Param{{Name: "starts", Type: framework.Rounds, Default: 10, Help: "How many times the search runs."}},
		Slots: []framework.Slot{
			{Role: framework.RoleConstructor, Default: []string{"random"}, Help: "Makes each new solution."},
			{Role: framework.RoleSearch, Default: []string{"descent"}, Help: "The search; a stop block in it says when to give up."},
		},
		New: func(env framework.Env) (any, error) {
			return &restart{
				env: env, starts: env.Int("starts"), order: make(framework.Order, env.Instance().Size),
				constructor: framework.Child[framework.Constructor](env, framework.RoleConstructor),
				search:      framework.Child[framework.Runner](env, framework.RoleSearch),
			}, nil
		},
	}
}

type restart struct {
	env         framework.Env
	starts      int
	constructor framework.Constructor
	search      framework.Runner
	order       framework.Order
	started     int
}

func (r *restart) State() any { return &r.started }

// Adopt leaves the run under way alone: its starts are meant to be independent.
func (r *restart) Adopt(framework.Solution) {}

func (r *restart) Start(framework.Solution) {
	r.construct()
	r.started = 1
	r.search.Start(r.env.Best())
}

func (r *restart) Step() bool {
	if r.search.Advance(stride) {
		return true
	}
	if r.started == r.starts || r.env.Stopped() {
		return false
	}
	r.started++
	r.search.Start(r.construct())
	return true
}

func (r *restart) construct() framework.Solution {
	r.constructor.Construct(r.order)
	return framework.Solution{Order: r.order, Cost: r.env.Cost(r.order)}
}
