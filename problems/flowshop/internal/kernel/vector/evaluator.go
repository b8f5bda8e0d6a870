package vector

import (
	"example.com/mh/problems/flowshop/internal/kernel/cached"
	"example.com/mh/problems/flowshop/internal/model"
)

// cellsPerCall bounds the vector operations that one call schedules.
const cellsPerCall = 1 << 21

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
	work, releases, completions      []T
	arrivals, stream, fronts, others []T
	costs                            []int64
	candidate                        []int
}

// Evaluator returns a new evaluator.
func (t *Tables[T]) Evaluator() *Evaluator[T] {
	// An odd number of vectors keeps the rows out of each other's cache sets.
	rowVectors, rows := (blocks[T](t.Jobs)+1)|1, t.groupCount*t.perGroup
	e := &Evaluator[T]{
		Tables:        t,
		order:         cached.NewOrder(t.Jobs),
		blocksPerCall: max(1, cellsPerCall/len(t.Times)),
		heads:         vectors[T](rows * rowVectors),
		headCosts:     make([]int64, t.Jobs+lanes[T]()),
		row:           rowVectors * lanes[T](),
		work:          vectors[T](workVectors * lanes[T]() / 2),
		completions:   vectors[T](rowVectors),
		releases:      vectors[T](rowVectors),
		arrivals:      t.zeros,
		stream:        t.newStream(),
		fronts:        vectors[T](rows),
		others:        vectors[T](rows + lanes[T]()),
		candidate:     t.newCandidate(),
		costs:         make([]int64, t.Jobs+lanes[T]()),
	}
	if t.Objective == model.Makespan {
		e.tails, e.tailCosts = vectors[T](1+t.Machines*rowVectors), make([]int64, t.Jobs+1)
	}
	if t.Release != nil {
		e.arrivals = t.newStream()
	}
	return e
}
