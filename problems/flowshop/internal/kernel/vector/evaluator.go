package vector

import (
	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/kernel/cached"
	"example.com/mh/problems/flowshop/internal/model"
)

const (
	// cellsPerCall bounds the vector operations that one call schedules.
	cellsPerCall = 1 << 21
	// minTails is the fewest trailing jobs whose tails pay for a second scan.
	minTails = 48
)

// An Evaluator costs orders of one model, for one goroutine.
type Evaluator[T Lane] struct {
	*Tables[T]
	order cached.Order
	// blocksPerCall bounds the blocks of candidates that one call costs.
	blocksPerCall int

	// heads[machine*row+k] is the front of the first k jobs, and headCosts[k]
	// their cost. Tails counts machines and jobs from the end, after a margin of
	// one vector; tailCosts[k] is the makespan of the last k jobs alone.
	heads, tails         []T
	headCosts, tailCosts []int64
	row                  int

	// Scratch space of the routines.
	work, releases, arrivals, stream, fronts, others []T
	costs                                            []int64
}

// Evaluator returns a new evaluator.
func (t *Tables[T]) Evaluator() *Evaluator[T] {
	// An odd number of vectors keeps the rows out of each other's cache sets.
	rowVectors, rows := (blocks[T](t.Jobs)+1)|1, t.stripCount*t.height
	e := &Evaluator[T]{
		Tables:        t,
		order:         cached.NewOrder(t.Jobs),
		blocksPerCall: max(1, cellsPerCall/len(t.Times)),
		heads:         vectors[T](rows * rowVectors),
		headCosts:     make([]int64, t.Jobs+lanes[T]()),
		row:           rowVectors * lanes[T](),
		work:          vectors[T]((1 + lanes[T]()/2) * rowVectors),
		releases:      vectors[T](rowVectors),
		arrivals:      t.zeros,
		stream:        vectors[T](t.Jobs + 1),
		fronts:        vectors[T](rows),
		others:        vectors[T](rows + lanes[T]()),
		costs:         make([]int64, t.Jobs+lanes[T]()),
	}
	if t.Objective == model.Makespan {
		e.tails, e.tailCosts = vectors[T](1+t.Machines*rowVectors), make([]int64, t.Jobs+1)
	}
	if t.Release != nil {
		e.arrivals = vectors[T](t.Jobs + 1)
	}
	return e
}

// Cost returns the cost of an order, which may be partial.
func (e *Evaluator[T]) Cost(order []int) int64 {
	e.order.Follow(order)
	return e.cost()
}

// MoveCosts sets costs[k] to the cost of order after moves[k].
func (e *Evaluator[T]) MoveCosts(order []int, moves []framework.Move, costs []int64) {
	for index, move := range moves {
		first, end := move.Span()
		e.order.Follow(order)
		move.Apply(e.order.Jobs)
		e.order.Touch(first, end)
		if e.tails != nil && len(order)-end >= minTails {
			e.extendTails(len(order) - end)
		}
		costs[index] = e.cost()
	}
}

// cost extends the heads until they meet the tails, if there are any.
func (e *Evaluator[T]) cost() int64 {
	split := len(e.order.Jobs) - e.order.Tails
	e.extendHeads(split)
	if e.tails == nil {
		return e.headCosts[split]
	}
	makespan := e.tailCosts[e.order.Tails]
	for machine := range e.Machines {
		makespan = max(makespan, int64(e.heads[machine*e.row+split]+*e.tail(machine, e.order.Tails)))
	}
	return makespan
}
