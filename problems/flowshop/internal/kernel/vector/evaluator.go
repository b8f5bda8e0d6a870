package vector

import "example.com/mh/problems/flowshop/internal/model"

// An Evaluator costs orders by [Tables], for one goroutine.
type Evaluator[T Lane] struct {
	*Tables[T]
	totals[T]

	// heads[machine*row+k] is when a machine is free after the first k jobs. tails is nil unless the
	// cost is the makespan; see [Evaluator.tail]. tailCosts[k] is the makespan of the last k jobs
	// alone, with their release times.
	heads, tails []T
	tailCosts    []int64
	row          int

	// Scratch space of the routines.
	work, releases, completions []T
	arrivals, fronts, others    []T
	delays                      []T
	candidate                   []int
}

// Evaluator returns a new evaluator.
func (t *Tables[T]) Evaluator() *Evaluator[T] {
	// An odd number of vectors keeps the rows out of each other's cache sets.
	rowVectors, rows := (blocks[T](t.Jobs)+1)|1, t.groupCount*t.perGroup
	e := &Evaluator[T]{
		Tables:      t,
		totals:      newTotals(t.common),
		heads:       vectors[T](rows * rowVectors),
		row:         rowVectors * lanes[T](),
		work:        vectors[T](workVectors * lanes[T]() / 2),
		completions: vectors[T](rowVectors),
		releases:    vectors[T](rowVectors),
		arrivals:    t.zeros,
		delays:      newStream[T](t.Jobs),
		fronts:      vectors[T](rows),
		others:      vectors[T](rows + lanes[T]()),
		candidate:   t.newCandidate(),
	}
	if t.Objective == model.Makespan {
		e.tails, e.tailCosts = vectors[T](1+t.Machines*rowVectors), make([]int64, t.Jobs+1)
	}
	if t.Release != nil {
		e.arrivals = newStream[T](t.Jobs)
	}
	return e
}
