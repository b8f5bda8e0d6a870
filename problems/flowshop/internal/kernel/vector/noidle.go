package vector

import "example.com/mh/problems/flowshop/internal/model"

// A NoIdleEvaluator costs orders for machines that may not pause, for one
// goroutine. Rows of heads and tails give the makespan of each insertion. The last
// machine works back to back up to then, which fixes every completion time.
type NoIdleEvaluator[T Lane] struct {
	rows[T]
	// last holds each job's time on the last machine, and ends their running sum
	// along the order, from 0.
	last, ends []T
	// starts and positions are a vector each.
	starts, positions []T
}

// NoIdleEvaluator returns a new evaluator for the variant no_idle.
func (t *RowTables[T]) NoIdleEvaluator(fallback Fallback) *NoIdleEvaluator[T] {
	m := t.common.Model
	e := &NoIdleEvaluator[T]{rows: t.newRows(fallback), ends: make([]T, m.Jobs+1), starts: vectors[T](1), positions: vectors[T](1)}
	for job := range m.Jobs {
		e.last = append(e.last, T(m.Job(job)[m.Machines-1]))
	}
	return e
}

// Cost returns the cost of an order, which may be partial but not empty.
func (e *NoIdleEvaluator[T]) Cost(order []int) (cost int64) {
	e.InsertionCosts(order[:len(order)-1], order[len(order)-1], len(order)-1, e.headCosts[:1])
	return e.headCosts[0]
}

// InsertionCosts sets costs[k] to the cost of partial with item at position
// first+k, for some leading k, and returns how many.
func (e *NoIdleEvaluator[T]) InsertionCosts(partial []int, item, first int, costs []int64) int {
	e.follow(partial)
	if e.Objective.Tardy() {
		costs = costs[:min(len(costs), max(1, cellsPerCall/e.Jobs)*lanes[T]())]
	}
	e.joinRows(item, first, costs)
	switch {
	case e.Objective.Tardy():
		e.tardiness(partial, item, first, costs)
	case e.Objective != model.Makespan:
		e.flowtimes(partial, item, first, costs)
	}
	return len(costs)
}

// flowtimes replaces makespans by flowtimes. Counted from the last machine's start,
// the item at position k delays each later job by its own time, and ends itself after
// the work of the first k jobs.
func (e *NoIdleEvaluator[T]) flowtimes(partial []int, item, first int, costs []int64) {
	last, terms, byPosition := e.last, e.terms[:len(e.last)], e.costs[:len(partial)+1]
	time, own := int64(last[item]), int64(terms[item][1])
	var work, weight, flowtime int64
	for position, job := range partial {
		byPosition[position] = own*work - time*weight
		work += int64(last[job])
		weight += int64(terms[job][1])
		flowtime += int64(terms[job][1]) * work
	}
	byPosition[len(partial)] = own*work - time*weight
	weight += own
	for k, part := range byPosition[first:][:len(costs)] {
		costs[k] = weight*(costs[k]-work) + flowtime + part
	}
}

// tardiness replaces makespans by tardiness, with a lane for each position.
func (e *NoIdleEvaluator[T]) tardiness(partial []int, item, first int, costs []int64) {
	var work T
	for position, job := range partial {
		work += e.last[job]
		e.ends[position+1] = work
	}
	time := e.last[item]
	for done := 0; done < len(costs); done += lanes[T]() {
		block := costs[done:min(done+lanes[T](), len(costs))]
		for lane, makespan := range block {
			position := first + done + lane
			e.starts[lane], e.positions[lane] = T(makespan)-work-time, T(position)
			e.stream[lane] = e.starts[lane] + e.ends[position] + time
		}
		e.backToBack(&e.starts[0], &e.positions[0], fill[T](int64(time)), &e.ends[1], len(partial), &e.stream[lanes[T]()])
		e.sumStream(0, item, e.order.At(0), len(partial), &e.noCosts[0], &e.costs[0])
		copy(block, e.costs)
	}
}
