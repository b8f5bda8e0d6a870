package search

import (
	"encoding/json"

	"example.com/mh/framework"
)

// Restart runs a search several times, each from a newly constructed solution.
// The first time it runs from the given solution, if that is better.
//
// The constructor is told what became of each solution, which counts as accepted if it
// beats the one before. With a randomised greedy constructor this is GRASP, and with
// a pheromone constructor an ant colony.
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
	state       restartState
}

type restartState struct {
	Started int `json:"started"`
	// Previous is the cost that the start before this one ended at.
	Previous int64 `json:"previous"`
}

// MarshalJSON writes a bare count of starts if Previous is 0, as in a state from an older checkpoint.
func (s *restartState) MarshalJSON() ([]byte, error) {
	if s.Previous == 0 {
		return json.Marshal(s.Started)
	}
	type fields restartState
	return json.Marshal((*fields)(s))
}

// UnmarshalJSON also reads a bare count of starts, which is how older checkpoints hold the state.
func (s *restartState) UnmarshalJSON(data []byte) error {
	*s = restartState{}
	if json.Unmarshal(data, &s.Started) == nil {
		return nil
	}
	type fields restartState
	return json.Unmarshal(data, (*fields)(s))
}

func (r *restart) State() any { return &r.state }

// Adopt leaves the run under way alone: its starts are meant to be independent.
func (r *restart) Adopt(framework.Solution) {}

func (r *restart) Start(from framework.Solution) {
	r.construct()
	r.state = restartState{Started: 1, Previous: from.Cost}
	r.search.Start(r.env.Best())
}

func (r *restart) Step() bool {
	if r.search.Advance(stride) {
		return true
	}
	if r.env.Stopped() {
		return false
	}
	result, previous := r.search.Best(), r.state.Previous
	framework.Teach(r.constructor, r.env.Best().Cost, previous, result, result.Cost < previous)
	if r.state.Started == r.starts {
		return false
	}
	r.state = restartState{Started: r.state.Started + 1, Previous: result.Cost}
	r.search.Start(r.construct())
	return true
}

func (r *restart) construct() framework.Solution {
	r.constructor.Construct(r.order)
	return framework.Solution{Order: r.order, Cost: r.env.Cost(r.order)}
}
