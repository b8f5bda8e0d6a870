package vector

import (
	"cmp"
	"unsafe"
)

// maxFlowtimeJobs bounds the table of a [FlowtimeEvaluator] and the length of its calls. At that size it
// is hardly faster any more.
const maxFlowtimeJobs = 500

// A FlowtimeEvaluator is an [Evaluator] that is faster for the flowtime on one group of machines. It costs
// a run of insertions in one call of a routine, which needs no heads and adds up the costs in registers.
type FlowtimeEvaluator[T Lane] struct {
	*Evaluator[T]
	routine flowtimeInsert[T]
	// table holds each job's times in two forms: two vectors with two lanes for each machine, and then a
	// whole vector for each machine.
	table     []T
	selectors []T
}

// SuitsFlowtimeEvaluator reports whether a [FlowtimeEvaluator] can cost the model.
func (t *Tables[T]) SuitsFlowtimeEvaluator() bool {
	return t.Jobs <= maxFlowtimeJobs && t.Machines <= maxPerGroup && size[T]() == 2 && t.common.plainSum && t.Release == nil
}

// FlowtimeEvaluator returns a new evaluator. [Tables.SuitsFlowtimeEvaluator] must be true.
func (t *Tables[T]) FlowtimeEvaluator() *FlowtimeEvaluator[T] {
	return &FlowtimeEvaluator[T]{t.Evaluator(), t.common.flowtimeInsert[t.Machines-1], t.flowtimeTable(), newSelectors[T]()}
}

func (t *Tables[T]) flowtimeTable() []T {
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
func (e *FlowtimeEvaluator[T]) InsertionCosts(partial []int, item, first int, costs []int64) int {
	count, last := len(partial), first+len(costs)-1
	_ = e.costs[count+lanes[T]()] // The routine checks no bounds, and a faulty component may pass too many jobs.
	e.routine(&e.table[0], item, unsafe.SliceData(partial), count, count, first, last, &e.selectors[0], &e.others[0], &e.costs[0])
	return copy(costs, e.costs)
}

// ReinsertionCosts is InsertionCosts for the job at from, and the order without it.
func (e *FlowtimeEvaluator[T]) ReinsertionCosts(order []int, from, first int, costs []int64) int {
	last := first + len(costs) - 1
	_, _ = order[first], order[last] // A faulty component may list moves past either end.
	e.routine(&e.table[0], order[from], &order[0], len(order)-1, from, first, last, &e.selectors[0], &e.others[0], &e.costs[0])
	return copy(costs, e.costs)
}
