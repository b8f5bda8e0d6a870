// Package portable evaluates every simple flowshop model in plain Go, in 64 bits. It is
// the twin of package vector, and the only kernel for no_wait. Its costs leave out
// [model.Model.BaseCost].
//
// A candidate is described as a splice of the current order: an unchanged prefix, a few segments in
// a new order, and an unchanged suffix. Results for prefixes and suffixes are kept between calls. A
// front holds the time at which each machine is free after a prefix.
package portable

import (
	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/kernel/cached"
	"example.com/mh/problems/flowshop/internal/model"
)

// cellsPerCall bounds the operations that one call schedules.
const cellsPerCall = 1 << 20

// Tables is what the evaluators of one model share. It never changes.
type Tables struct {
	model *model.Model
	// newSplicer makes the splicer that suits the model.
	newSplicer func(order *cached.Order) splicer
	// positionsPerCall bounds the insertions that one call costs.
	positionsPerCall int
}

// A segment is the jobs of the current order at the positions from to to-1. It is never empty. A
// job that is being inserted is stored at the position just past the order's end.
type segment struct{ from, to int }

// A splicer costs the current order with middle in place of the jobs from first
// to before end.
type splicer interface {
	splice(first int, middle []segment, end int) int64
}

// NewTables prepares a model.
func NewTables(m *model.Model) *Tables {
	t := &Tables{model: m}
	cellsPerPosition := m.Machines
	if m.Objective.Tardy() {
		cellsPerPosition += m.Jobs
	}
	switch {
	case m.Variant == model.NoIdle:
		t.newSplicer = func(order *cached.Order) splicer { return newNoIdle(m, order) }
	case m.Variant == model.NoWait && m.Release == nil:
		gaps := newGaps(m)
		t.newSplicer = func(order *cached.Order) splicer { return &noWait{newPrefixCosts(m, order), gaps} }
	case m.Objective == model.Makespan:
		forward := newRecurrence(m)
		mirror := forward.mirror()
		t.newSplicer = func(order *cached.Order) splicer { return newTaillard(newHeads(m, forward, order), mirror) }
	default:
		forward := newRecurrence(m)
		t.newSplicer = func(order *cached.Order) splicer { return newHeads(m, forward, order) }
		cellsPerPosition = len(m.Times)
	}
	t.positionsPerCall = max(1, cellsPerCall/cellsPerPosition)
	return t
}

// An Evaluator costs orders of one model, for one goroutine.
type Evaluator struct {
	*Tables
	splicer
	order    cached.Order
	segments []segment
}

// Evaluator returns a new evaluator.
func (t *Tables) Evaluator() *Evaluator {
	e := &Evaluator{Tables: t, order: cached.NewOrder(t.model.Jobs), segments: make([]segment, 0, t.model.Jobs+1)}
	e.splicer = t.newSplicer(&e.order)
	return e
}

// Cost returns the cost of an order, which may be partial.
func (e *Evaluator) Cost(order []int) int64 {
	e.order.Follow(order)
	return e.splice(len(order), nil, len(order))
}

// InsertionCosts sets costs[k] to the cost of partial with item at position
// first+k, for some leading k, and returns how many.
func (e *Evaluator) InsertionCosts(partial []int, item, first int, costs []int64) int {
	e.order.Follow(partial)
	costs = costs[:min(len(costs), e.positionsPerCall)]
	if fused, ok := e.splicer.(*taillard); ok && e.model.Variant == model.Standard {
		fused.insertions(item, first, costs)
		return len(costs)
	}
	e.order.Jobs[:len(partial)+1][len(partial)] = item
	middle := append(e.segments[:0], segment{len(partial), len(partial) + 1})
	for k := range costs {
		costs[k] = e.splice(first+k, middle, first+k)
	}
	return len(costs)
}

// MoveCosts sets costs[k] to the cost of order after moves[k].
func (e *Evaluator) MoveCosts(order []int, moves []framework.Move, costs []int64) {
	e.order.Follow(order)
	for index, move := range moves {
		first, end := move.Span()
		costs[index] = e.splice(first, cut(e.segments[:0], move), end)
	}
}

// cut appends the segments of a move's span, in their new order.
func cut(segments []segment, move framework.Move) []segment {
	first, end := move.Span()
	block := max(move.Length, 1)
	switch {
	case move.Kind == framework.Reverse:
		for position := end; position > first; position-- {
			segments = append(segments, segment{position - 1, position})
		}
		return segments
	case move.Kind == framework.Swap && first+block < end-block:
		return append(segments, segment{end - block, end}, segment{first + block, end - block}, segment{first, first + block})
	case move.From < move.To:
		return append(segments, segment{first + block, end}, segment{first, first + block})
	default:
		return append(segments, segment{end - block, end}, segment{first, end - block})
	}
}
