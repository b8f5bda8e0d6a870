package search

import (
	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
	"example.com/mh/operators/internal/shake"
)

// TabuSearch makes the best move that the memory allows, even a worsening one.
// When all moves are forbidden, it forgets and goes on.
//
// A short tenure lets it circle among a few similar orders for good. So it marks
// its order at each new lowest cost, and else every n moves, for n items. It is
// circling if n/2 moves or more after the mark, the items are on average less than
// half a position from where they were. It then escapes by some random moves from
// its best solution.
//
// A problem with the fact plateaus says that most moves leave its cost as it is. The best of all
// moves is then rarely worth its price, so the search takes the best of about n, from a random position on.
// On a [framework.Localised] problem an improving move spoils few others, so it takes the first
// that it finds, unless the problem has a table of moves.
func TabuSearch() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "tabu_search",
		Help:   "Always makes the best move that the memory allows, better or worse, and escapes by random moves when it circles.",
		Source: "Glover (1989); Battiti and Tecchiolli (1994) for the escape",
		Params: []framework.Param{{Name: "iterations", Type: framework.Rounds, Default: 1000, Help: "How many moves it makes."}},
		Slots: []framework.Slot{
			{
				Role: framework.RoleNeighbourhood, Default: []string{"shift"}, DefaultFact: problem.ScannedMovesFact,
				Help: "The moves to choose from. The fact scanned_moves replaces the default.",
			},
			{Role: framework.RoleMemory, Default: []string{"tabu"}, Help: "Forbids moves."},
		},
		New: func(env framework.Env) (any, error) {
			t := &tabuSearch{moveSearch: newMoveSearch(env), shaker: shake.Shaker{Env: env}, iterations: env.Int("iterations")}
			t.plateaus, _ = env.Instance().Facts["plateaus"].(bool)
			local, ok := env.Problem().(framework.Localised)
			t.localised = ok && local.Reach() > 0
			return t, nil
		},
	}
}

// An escape makes from 2 to maxEscapeMoves random moves.
const maxEscapeMoves = 8

type tabuSearch struct {
	moveSearch
	shaker     shake.Shaker
	iterations int
	plateaus   bool
	localised  bool
	escaped    framework.Order
	state      struct {
		trajectory
		Iterations int `json:"iterations"`
		// Mark holds each item's position at the mark, and Moves counts those since.
		Mark  []int `json:"mark"`
		Moves int   `json:"moves"`
	}
}

func (t *tabuSearch) State() any                 { return &t.state }
func (t *tabuSearch) Report() []framework.Figure { return reportCurrent(t.state.Current) }

func (t *tabuSearch) Start(from framework.Solution) {
	t.Adopt(from)
	t.state.Iterations = 0
}

func (t *tabuSearch) Adopt(migrant framework.Solution) {
	t.begin(&t.state.trajectory, migrant)
	t.mark()
}

func (t *tabuSearch) Step() bool {
	at := &t.state.trajectory
	lowest, n := at.Lowest, len(at.Current.Order)
	if best := t.choose(at); best.cost != framework.Unknown {
		t.take(at, best)
	} else if t.memory != nil {
		t.memory.Reset(at.Current.Order)
	}
	t.state.Moves++
	switch {
	case at.Lowest < lowest || t.state.Moves > n:
		t.mark()
	case 2*t.state.Moves >= n && t.nearMark():
		t.escape()
	}
	t.state.Iterations++
	return t.state.Iterations < t.iterations
}

func (t *tabuSearch) choose(at *trajectory) candidate {
	switch {
	case t.plateaus:
		return t.sample(at)
	case t.localised && t.table == nil:
		return t.firstGain(at)
	}
	return t.scanAll(at, framework.Unknown)
}

// sample returns the best allowed move of about n, from a random position on.
func (t *tabuSearch) sample(at *trajectory) candidate {
	n := len(at.Current.Order)
	start := t.env.Rand().IntN(n)
	t.moves = t.moves[:0]
	for k := 0; k < n && len(t.moves) < n-1; k++ {
		t.moves = t.neighbourhood.Scan(at.Current.Order, (start+k)%n, t.moves)
	}
	return t.pick(at, framework.Unknown)
}

// firstGain is scanAll, but ends at the first position that has an allowed improving move.
func (t *tabuSearch) firstGain(at *trajectory) candidate {
	best, n := candidate{cost: framework.Unknown}, len(at.Current.Order)
	start := t.env.Rand().IntN(n)
	for k := 0; k < n && best.cost >= at.Current.Cost && !t.env.Stopped(); k++ {
		if found := t.scan(at, (start+k)%n, best.cost); found.cost < best.cost {
			best = found
		}
	}
	return best
}

func (t *tabuSearch) mark() {
	s := &t.state
	if s.Mark == nil {
		s.Mark = make([]int, t.env.Instance().Size)
	}
	s.Moves = 0
	s.Current.Order.Positions(s.Mark)
}

func (t *tabuSearch) nearMark() bool {
	distance := 0
	for position, item := range t.state.Current.Order {
		distance += max(position-t.state.Mark[item], t.state.Mark[item]-position)
	}
	return 2*distance < len(t.state.Current.Order)
}

func (t *tabuSearch) escape() {
	best := t.env.Best()
	t.escaped = append(t.escaped[:0], best.Order...)
	t.shaker.Shake(t.escaped, t.neighbourhood, 2+t.env.Rand().IntN(maxEscapeMoves-1))
	t.Adopt(framework.Solution{Order: t.escaped, Cost: t.env.Cost(t.escaped)})
	t.state.Lowest = min(t.state.Lowest, best.Cost)
}
