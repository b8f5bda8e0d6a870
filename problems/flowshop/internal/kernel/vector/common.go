package vector

import (
	"math"
	"unsafe"

	"example.com/mh/problems/flowshop/internal/kernel/cached"
	"example.com/mh/problems/flowshop/internal/model"
)

// cellsPerCall bounds the vector operations that one call schedules.
const cellsPerCall = 1 << 21

// common is what the tables of every kind of evaluator hold. It never changes.
type common[T Lane] struct {
	*model.Model
	routines[T]
	// terms holds each job's due date, as [fill] writes it, and its weight.
	terms [][2]uint32
	// plainSum is set for the flowtime, which needs no due dates or weights.
	plainSum bool
	// leading and single hold the masks of upTo and only.
	leading, single []T
	// noCosts is zeros: the cost before the first job, for each lane.
	noCosts [vectorSize / 2]int64
}

func newCommon[T Lane](m *model.Model) *common[T] {
	c := &common[T]{
		Model: m, routines: newRoutines[T](), plainSum: m.Objective == model.Flowtime,
		leading: masks[T](func(mask, lane int) bool { return lane <= mask }),
		single:  masks[T](func(mask, lane int) bool { return lane == mask }),
	}
	for job := range m.Jobs {
		c.terms = append(c.terms, [2]uint32{fill[T](m.DueOf(job)), uint32(m.WeightOf(job))})
	}
	return c
}

// upTo points at the mask that sets lanes 0 to last. The masks for -1 to the
// number of lanes follow each other in memory.
func (c *common[T]) upTo(last int) *T { return &c.leading[(1+last)*lanes[T]()] }

// only points at the mask that sets one lane. Its masks lie in memory as those of upTo do.
func (c *common[T]) only(lane int) *T { return &c.single[(1+lane)*lanes[T]()] }

func masks[T Lane](set func(mask, lane int) bool) []T {
	all := vectors[T](lanes[T]() + 2)
	for index := range all {
		if set(index/lanes[T]()-1, index%lanes[T]()) {
			all[index] = ^T(0)
		}
	}
	return all
}

// clamp returns a time as a lane, or the largest lane if it is larger.
func clamp[T Lane](time int64) T { return T(min(time, int64(^T(0)))) }

// fill returns a clamped time in 32 bits: twice over if lanes have 16. Broadcasting 32 bits from
// memory is the processor's fastest way to put one time in all lanes.
func fill[T Lane](time int64) uint32 {
	return uint32(clamp[T](time)) * (math.MaxUint32 / uint32(^T(0)))
}

func newStream[T Lane](jobs int) []T {
	return vectors[T](streamMargin + jobs + 5*lanes[T]())[streamMargin*lanes[T]():]
}

// stepAt points at a step of a stream, which may lie in its margin.
func stepAt[T Lane](stream []T, step int) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(&stream[0]), step*vectorSize))
}

// jobCost returns what a job adds to a cost that is a sum.
func (c *common[T]) jobCost(job int, completion T) int64 {
	due, weight := T(c.terms[job][0]), c.terms[job][1]
	return int64(max(completion, due)-due) * int64(weight)
}

// totals is the part of an evaluator that turns completion times into costs.
type totals[T Lane] struct {
	*common[T]
	order cached.Order
	// blocksPerCall bounds the blocks of candidates that one call costs.
	blocksPerCall int
	// headCosts[k] is the cost of the first k jobs, unless that is a makespan.
	headCosts []int64
	// Scratch space of the routines.
	stream []T
	costs  []int64
}

func newTotals[T Lane](c *common[T]) totals[T] {
	return totals[T]{
		common: c, order: cached.NewOrder(c.Jobs), blocksPerCall: max(1, cellsPerCall/len(c.Times)),
		headCosts: make([]int64, c.Jobs+lanes[T]()), stream: newStream[T](c.Jobs), costs: make([]int64, c.Jobs+lanes[T]()),
	}
}

// recordHeads takes the completion times of the jobs from order.Heads on. It fills their headCosts,
// and raises order.Heads past them.
func (t *totals[T]) recordHeads(completions []T) {
	from := t.order.Heads
	t.order.Heads += len(completions)
	jobs, costs, cost := t.order.Jobs[from:][:len(completions)], t.headCosts[from+1:][:len(completions)], t.headCosts[from]
	switch {
	case t.plainSum:
		for index, completion := range completions {
			cost += int64(completion)
			costs[index] = cost
		}
	case t.Objective != model.Makespan:
		for index, completion := range completions {
			cost += t.jobCost(jobs[index], completion)
			costs[index] = cost
		}
	}
}

// sumStream sets each lane's cost to its entry of before, plus the cost of job and count later
// jobs, whose completion times are in the stream from step on.
func (t *totals[T]) sumStream(step, job int, later *int, count int, before, costs *int64) {
	stream := &t.stream[step*lanes[T]()]
	if t.plainSum {
		t.sum(stream, 1+count, before, costs)
	} else {
		t.weightedSum(stream, &t.terms[0], job, later, count, before, costs)
	}
}

// swaps is a block of count candidates, of which lane k exchanges the positions from and first+k.
type swaps struct {
	from, first, count int
	// start is the first position that any lane changes, where the streams begin.
	start int
}

func newSwaps(from, first, count int) swaps { return swaps{from, first, count, min(from, first)} }

// cell returns the index in a stream of a position in a lane.
func (*totals[T]) cell(s swaps, position, lane int) int {
	return (position-s.start)*lanes[T]() + lane
}

// costSwaps reads the costs of a block from the stream of its completion times.
func (t *totals[T]) costSwaps(s swaps, costs []int64) {
	jobs := t.order.Jobs
	if t.Objective == model.Makespan {
		for lane := range costs {
			costs[lane] = int64(t.stream[t.cell(s, len(jobs)-1, lane)])
		}
		return
	}
	t.sumStream(0, jobs[s.start], &jobs[s.start+1], len(jobs)-s.start-1, &t.noCosts[0], &t.costs[0])
	for lane := range costs {
		costs[lane] = t.headCosts[s.start] + t.costs[lane]
	}
	if t.plainSum {
		return
	}
	// The two exchanged jobs were costed by each other's due dates and weights.
	for lane := range costs {
		job, partner := jobs[s.from], jobs[s.first+lane]
		left, taken := t.stream[t.cell(s, s.from, lane)], t.stream[t.cell(s, s.first+lane, lane)]
		costs[lane] += t.jobCost(partner, left) - t.jobCost(job, left) + t.jobCost(job, taken) - t.jobCost(partner, taken)
	}
}
