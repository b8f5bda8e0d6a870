package search

import (
	"slices"

	"example.com/mh/framework"
)

// Descent makes improving moves until there is none: a local optimum. It takes
// the items in a random order, round and round, and makes the best move of each.
// A steepest descent makes only the best move of the whole neighbourhood.
func Descent() framework.Component {
	return framework.Component{
		Role: framework.RoleSearch,
		Name: "descent",
		Help: "Makes improving moves until it reaches a local optimum.",
		Params: []framework.Param{
			{Name: "steepest", Type: framework.Bool, Default: false, Help: "Makes the best move of all each time, not the best of one item."},
		},
		Slots: []framework.Slot{{Role: framework.RoleNeighbourhood, Default: []string{"shift"}, Help: "The moves to try."}},
		New: func(env framework.Env) (any, error) {
			return &descent{moveSearch: newMoveSearch(env), steepest: env.Bool("steepest")}, nil
		},
	}
}

type descent struct {
	moveSearch
	steepest bool
	state    struct {
		trajectory
		Items []int `json:"items"`
		Next  int   `json:"next"`
		// Failures counts the items tried since the last move.
		Failures int `json:"failures"`
	}
}

func (d *descent) State() any { return &d.state }

func (d *descent) Report() []framework.Figure { return reportCurrent(d.state.Current) }

func (d *descent) Start(from framework.Solution) {
	s := &d.state
	d.begin(&s.trajectory, from)
	s.Items, s.Next, s.Failures = append(s.Items[:0], from.Order...), 0, 0
	d.env.Rand().Shuffle(s.Items)
}

func (d *descent) Step() bool {
	s := &d.state
	var best candidate
	if d.steepest {
		best = d.scanAll(&s.trajectory, s.Current.Cost)
		s.Failures = len(s.Items)
	} else {
		best = d.scan(&s.trajectory, slices.Index(s.Current.Order, s.Items[s.Next]), s.Current.Cost)
		s.Next, s.Failures = (s.Next+1)%len(s.Items), s.Failures+1
	}
	if best.cost != framework.Unknown {
		d.take(&s.trajectory, best)
		s.Failures = 0
	}
	return s.Failures < len(s.Items)
}
