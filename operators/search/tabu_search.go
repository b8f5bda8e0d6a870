package search

import "example.com/mh/framework"

// TabuSearch makes the best move that the memory allows, even a worsening one.
// When all moves are forbidden, it forgets and goes on.
func TabuSearch() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "tabu_search",
		Help:   "Always makes the best move that the memory allows, better or worse.",
		Source: "Glover (1989)",
		Params: []framework.Param{{Name: "iterations", Type: framework.Rounds, Default: 1000, Help: "How many moves it makes."}},
		Slots: []framework.Slot{
			{Role: framework.RoleNeighbourhood, Default: []string{"shift"}, Help: "The moves, all of which are costed each time."},
			{Role: framework.RoleMemory, Help: "Forbids moves. Without one, or with a tenure well below the number of items, the search circles at a local optimum."},
		},
		New: func(env framework.Env) (any, error) {
			return &tabuSearch{mover: newMover(env), iterations: env.Int("iterations")}, nil
		},
	}
}

type tabuSearch struct {
	mover
	iterations int
	state      struct {
		trajectory
		Iterations int `json:"iterations"`
	}
}

func (t *tabuSearch) State() any { return &t.state }

func (t *tabuSearch) Report() []framework.Figure { return reportCurrent(t.state.Current) }

func (t *tabuSearch) Start(from framework.Solution) {
	t.Adopt(from)
	t.state.Iterations = 0
}

func (t *tabuSearch) Adopt(migrant framework.Solution) { t.begin(&t.state.trajectory, migrant) }

func (t *tabuSearch) Step() bool {
	at := &t.state.trajectory
	if best := t.scanAll(at, framework.Unknown); best.cost != framework.Unknown {
		t.take(at, best)
	} else if t.memory != nil {
		t.memory.Reset(at.Current.Order)
	}
	t.state.Iterations++
	return t.state.Iterations < t.iterations
}
