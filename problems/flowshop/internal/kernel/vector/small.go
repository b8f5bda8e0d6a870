package vector

import (
	"cmp"
	"unsafe"
)

// maxSmallJobs is the size up to which it is faster to schedule the earlier jobs again than to keep heads.
const maxSmallJobs = 64

// A SmallEvaluator is an [Evaluator] that is faster for the flowtime of a small shop. It costs a run of
// insertions in one call of a routine, which keeps all that it needs in registers.
type SmallEvaluator[T Lane] struct {
	*Evaluator[T]
	routine smallInsert[T]
	// times holds each job's times in two forms: two vectors with two lanes for each machine, and then a
	// whole vector for each machine.
	times     []T
	selectors []T
}

// Small reports whether a [SmallEvaluator] suits the model.
func (t *Tables[T]) Small() bool {
	return t.Jobs <= maxSmallJobs && t.Machines <= maxPerGroup && size[T]() == 2 && t.common.plainSum && t.Release == nil
}

// SmallEvaluator returns a new evaluator. [Tables.Small] must be true.
func (t *Tables[T]) SmallEvaluator() *SmallEvaluator[T] {
	return &SmallEvaluator[T]{t.Evaluator(), t.common.smallInsert[t.Machines-1], t.smallTimes(), newSelectors[T]()}
}

func (t *Tables[T]) smallTimes() []T {
	perJob := 2 + t.Machines
	times := vectors[T](t.Jobs * perJob)
	for job := range t.Jobs {
		own := times[job*perJob*lanes[T]():]
		for machine, time := range t.Job(job) {
			own[2*machine], own[2*machine+1] = T(time), T(time)
			for lane := range lanes[T]() {
				own[(2+machine)*lanes[T]()+lane] = T(time)
			}
		}
	}
	return times
}

// newSelectors returns two shuffles for each step of a block. They pick from half a vector that holds
// four times for each of two machines: those of the previous job, the item, the next job, and a spare.
// At step k lane k takes the item, the lanes before it the previous job, and those after it the next.
func newSelectors[T Lane]() []T {
	const item, perMachine = 1, 4
	selectors := vectors[T](2 * lanes[T]())
	for index := range selectors {
		vector, lane := index/lanes[T](), index%lanes[T]()
		step, machine := vector/2, vector%2
		lowByte := 2 * (machine*perMachine + item + cmp.Compare(lane, step))
		selectors[index] = T(lowByte | (lowByte+1)<<8)
	}
	return selectors
}

// InsertionCosts sets costs[k] to the cost of partial with item at position first+k, and returns how many.
func (e *SmallEvaluator[T]) InsertionCosts(partial []int, item, first int, costs []int64) int {
	e.routine(&e.times[0], item, unsafe.SliceData(partial), len(partial), len(partial),
		first, first+len(costs)-1, &e.selectors[0], &e.others[0], &e.costs[0])
	return copy(costs, e.costs)
}

// ReinsertionCosts is InsertionCosts for the job at from, and the order without it.
func (e *SmallEvaluator[T]) ReinsertionCosts(order []int, from, first int, costs []int64) int {
	e.routine(&e.times[0], order[from], &order[0], len(order)-1, from,
		first, first+len(costs)-1, &e.selectors[0], &e.others[0], &e.costs[0])
	return copy(costs, e.costs)
}
