package vector

import "example.com/mh/problems/flowshop/internal/model"

// The regions of a RowEvaluator's scratch space, in vectors from its fronts. Each has
// room for the most machines, and the odd distance keeps them in different cache sets.
const (
	regionStarts  = 545
	regionTimes   = regionStarts
	regionSetups  = 2 * regionStarts
	regionLeaving = 3 * regionStarts
	regionsEnd    = 4 * regionStarts
)

// A RowEvaluator costs orders of the standard variant or with blocking, for one
// goroutine. Makespans come from rows of heads and tails. Sums start from the heads,
// with a lane for each candidate.
type RowEvaluator[T Lane] struct {
	rows[T]
	// Scratch space of the routines. inserted holds, for each lane, the front after its item.
	scratch, inserted, completions []T
	// These tell gatherRows which row each lane reads: successive in inserted, and for a block of
	// swaps jobRows in the times and setupRows in the setups.
	successive, jobRows, setupRows rowOffsets
}

// rowOffsets holds where each lane's row starts in a table, in half vectors.
type rowOffsets [vectorSize / 2]int

// Evaluator returns a new evaluator for any variant but no_idle.
func (t *RowTables[T]) Evaluator(fallback Fallback) *RowEvaluator[T] {
	e := &RowEvaluator[T]{
		rows: t.newRows(fallback), scratch: vectors[T](1 + regionsEnd), inserted: vectors[T](t.row),
		completions: make([]T, t.common.Jobs),
	}
	for lane := range lanes[T]() {
		e.successive[lane] = t.rowOffset(lane)
	}
	return e
}

// region returns the scratch space from a region's start on. The fronts are region 0.
func (e *RowEvaluator[T]) region(distance int) []T { return e.scratch[(1+distance)*lanes[T]():] }

// Cost returns the cost of an order, which may be partial but not empty.
func (e *RowEvaluator[T]) Cost(order []int) int64 {
	e.follow(order)
	e.extendHeads(len(order))
	if e.Objective == model.Makespan {
		return int64(e.heads[len(order)*e.row+e.Machines-1])
	}
	return e.headCosts[len(order)]
}

// extendHeads brings the heads of the first count jobs up to date, with their costs.
func (e *RowEvaluator[T]) extendHeads(count int) {
	from := e.order.Heads
	if count <= from {
		return
	}
	e.extend(count, 0)
	completions, last := e.completions[:count-from], e.heads[(from+1)*e.row+e.Machines-1:]
	for index := range completions {
		completions[index] = last[index*e.row]
	}
	e.recordHeads(completions)
}

// InsertionCosts sets costs[k] to the cost of partial with item at position
// first+k, for some leading k, and returns how many.
func (e *RowEvaluator[T]) InsertionCosts(partial []int, item, first int, costs []int64) int {
	e.follow(partial)
	if e.Objective == model.Makespan {
		e.joinRows(item, first, costs)
		e.includeSuffixes(first, costs)
		return len(costs)
	}
	count := min(len(costs), e.blocksPerCall*lanes[T]())
	e.extendHeads(first + count - 1)
	for done := 0; done < count; done += lanes[T]() {
		e.insertBlock(item, first+done, min(count-done, lanes[T]()), &e.costs[done])
	}
	return copy(costs, e.costs[:count])
}

// includeSuffixes raises makespans by the paths that start at the release time of
// a job after the item.
func (e *RowEvaluator[T]) includeSuffixes(first int, costs []int64) {
	if e.Release == nil {
		return
	}
	var longest int64
	for position, jobs := len(e.order.Jobs)-1, e.order.Jobs; position >= first; position-- {
		longest = max(longest, e.Release[jobs[position]]+int64(e.tails[(len(jobs)-position)*e.row]))
		if k := position - first; k < len(costs) {
			costs[k] = max(costs[k], longest)
		}
	}
}

// insertBlock costs count positions by scheduling all later jobs again.
func (e *RowEvaluator[T]) insertBlock(item, first, count int, costs *int64) {
	jobs, later := e.order.At(first), len(e.order.Jobs)-first
	e.rowInsert(e.base(), e.lastOffset(), item, jobs, &e.heads[first*e.row], count, &e.inserted[0], &e.stream[0])
	e.gatherRows(regionStarts, e.inserted, &e.successive)
	masked := min(later, lanes[T]())
	e.laneInsert(e.base(), e.lastMachine, &e.region(0)[0], jobs, masked, later-masked, e.upTo(0), &e.stream[lanes[T]()])
	e.sumStream(0, item, jobs, later, &e.headCosts[first], costs)
}

// gatherRows fills a region with a vector for each machine, from a row of a table
// for each lane.
func (e *RowEvaluator[T]) gatherRows(region int, table []T, rows *rowOffsets) {
	e.gather(&table[0], vectorSize/2, blocks[T](2*e.Machines), &rows[0], &e.region(region)[0])
}
