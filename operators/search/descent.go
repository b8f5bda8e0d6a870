package search

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
)

// Descent makes improving moves until there is none: a local optimum. It takes
// the items in a random order, round and round, and makes the best move of each.
// A steepest descent makes only the best move of the whole neighbourhood.
//
// On a [framework.Localised] problem it takes only the items that have new neighbours
// since it last tried them, and so may overlook a move.
func Descent() framework.Component {
	return framework.Component{
		Role: framework.RoleSearch,
		Name: "descent",
		Help: "Makes improving moves until it reaches a local optimum.",
		Params: []framework.Param{
			{Name: "steepest", Type: framework.Bool, Default: false, Help: "Makes the best move of all each time, not the best of one item."},
		},
		Slots: []framework.Slot{{
			Role: framework.RoleNeighbourhood, Default: []string{"shift"}, DefaultFact: problem.ScannedMovesFact,
			Help: "The moves to try. The fact scanned_moves replaces the default.",
		}},
		New: func(env framework.Env) (any, error) {
			d := &descent{moveSearch: newMoveSearch(env), steepest: env.Bool("steepest")}
			if !d.steepest {
				d.state.Queue = newDisturbedQueue(env)
			}
			return d, nil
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
		// Queue takes the place of Items where it can.
		Queue *disturbedQueue `json:"queue,omitempty"`
	}
}

func (d *descent) State() any { return &d.state }

func (d *descent) Report() []framework.Figure { return reportCurrent(d.state.Current) }

func (d *descent) Start(from framework.Solution) {
	s := &d.state
	d.begin(&s.trajectory, from)
	if d.queues() {
		s.Queue.begin(from.Order, d.env.Rand())
		return
	}
	s.Items, s.Next, s.Failures = append(s.Items[:0], from.Order...), 0, 0
	d.env.Rand().Shuffle(s.Items)
}

// queues reports whether the queue is in use, which it is for complete orders only.
func (d *descent) queues() bool {
	return d.state.Queue != nil && len(d.state.Current.Order) == len(d.state.Queue.Items)
}

func (d *descent) Step() bool {
	if d.queues() {
		return d.stepByQueue()
	}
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

func (d *descent) stepByQueue() bool {
	at, queue := &d.state.trajectory, d.state.Queue
	if queue.Count == 0 {
		return false
	}
	if best := d.scan(at, queue.pop(at.Current.Order), at.Current.Cost); best.cost != framework.Unknown {
		queue.disturbBy(best.move, at.Current.Order)
		d.take(at, best)
	}
	if queue.Count == 0 {
		queue.end(at.Current.Order)
	}
	return queue.Count > 0
}
