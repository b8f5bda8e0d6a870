package kernel

import "example.com/mh/framework"

const (
	// minRun is the fewest moves that it pays to cost together.
	minRun = 3
	// cellsPerCall keeps a call short: it bounds jobs × machines × the moves costed one by one.
	cellsPerCall = 1 << 20
)

// An Evaluator costs orders, moves and insertions, for one goroutine. It keeps
// tables of the last order that it saw, and allocates nothing.
type Evaluator struct {
	kernel     *Kernel
	backend    backend
	swapper    swapper // nil if the backend is none
	reinserter reinserter
	batch      int // the most moves that one call costs one by one
	costs      []int64
}

// Evaluator returns a new evaluator.
func (k *Kernel) Evaluator() *Evaluator {
	e := &Evaluator{
		kernel:  k,
		backend: k.newBackend(),
		batch:   max(1, cellsPerCall/len(k.model.Times)),
		costs:   make([]int64, k.model.Jobs),
	}
	e.swapper, _ = e.backend.(swapper)
	e.reinserter, _ = e.backend.(reinserter)
	if e.reinserter == nil {
		e.reinserter = &copyingReinserter{e.backend, make([]int, k.model.Jobs)}
	}
	return e
}

// Cost returns the cost of an order, which may be partial.
func (e *Evaluator) Cost(order framework.Order) int64 {
	if len(order) == 0 {
		return e.kernel.model.BaseCost
	}
	return e.kernel.model.BaseCost + e.backend.Cost(order)
}

// InsertionCosts implements [framework.InsertionEvaluator].
func (e *Evaluator) InsertionCosts(partial framework.Order, item, first int, costs []int64) int {
	done := e.backend.InsertionCosts(partial, item, first, costs[:min(len(costs), len(partial)+1-first)])
	return e.addBase(costs[:done])
}

// MoveCosts implements [framework.MoveEvaluator] for every kind of move.
func (e *Evaluator) MoveCosts(current framework.Solution, moves []framework.Move, costs []int64) int {
	return e.addBase(costs[:e.moveCosts(current, moves, costs)])
}

// addBase adds the model's base cost to costs, and returns their number.
func (e *Evaluator) addBase(costs []int64) int {
	if base := e.kernel.model.BaseCost; base != 0 {
		for k := range costs {
			costs[k] += base
		}
	}
	return len(costs)
}

func (e *Evaluator) moveCosts(current framework.Solution, moves []framework.Move, costs []int64) int {
	if len(moves) <= 1 {
		e.backend.MoveCosts(current.Order, moves, costs)
		return len(moves)
	}
	switch count, head := e.run(moves), &moves[0]; {
	case count < minRun:
		return e.oneByOne(current.Order, moves, costs)
	case head.Kind == framework.Swap:
		return e.swapper.SwapCosts(current.Order, head.From, head.To, costs[:count])
	default:
		return e.shifts(current.Order, head.From, head.To, costs[:count])
	}
}

// run counts the leading moves that take one job to consecutive positions. A run
// of shifts may step over the job's own position.
func (e *Evaluator) run(moves []framework.Move) int {
	kind, from, to := moves[0].Kind, moves[0].From, moves[0].To
	if kind == framework.Reverse || kind == framework.Swap && e.swapper == nil {
		return 0
	}
	count := consecutive(moves, kind, from, to)
	if kind == framework.Shift && to+count == from {
		count += consecutive(moves[count:], kind, from, from+1)
	}
	return count
}

func consecutive(moves []framework.Move, kind framework.MoveKind, from, first int) int {
	for count, move := range moves {
		if move.To != first+count || move.From != from || move.Kind != kind || move.Length > 1 {
			return count
		}
	}
	return len(moves)
}

// shifts costs the shifts of the job at from to first, first+1, ..., as insertions into the order
// without it. It leaves out the job's own position, and returns how many it costed.
func (e *Evaluator) shifts(order []int, from, first int, costs []int64) int {
	gap := from - first
	if gap < 0 || gap >= len(costs) {
		return e.reinserter.ReinsertionCosts(order, from, first, costs)
	}
	done := e.reinserter.ReinsertionCosts(order, from, first, e.costs[:len(costs)+1])
	copy(costs, e.costs[:min(gap, done)])
	if done <= gap {
		return done
	}
	return gap + copy(costs[gap:], e.costs[gap+1:done])
}

// A copyingReinserter makes a reinserter of any backend.
type copyingReinserter struct {
	backend backend
	partial []int
}

func (c *copyingReinserter) ReinsertionCosts(order []int, from, first int, costs []int64) int {
	partial := c.partial[:len(order)-1]
	copy(partial, order[:from])
	copy(partial[from:], order[from+1:])
	return c.backend.InsertionCosts(partial, order[from], first, costs)
}

// oneByOne costs the leading moves singly, up to the next run of moves, and returns how many.
func (e *Evaluator) oneByOne(order []int, moves []framework.Move, costs []int64) int {
	count := min(1, len(moves))
	for count < min(len(moves), e.batch) && e.run(moves[count:min(count+minRun, len(moves))]) < minRun {
		count++
	}
	e.backend.MoveCosts(order, moves[:count], costs)
	return count
}
