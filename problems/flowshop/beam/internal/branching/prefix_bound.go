package branching

import (
	"cmp"
	"math/bits"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

// A node's bound takes as long as scoring all its children without vectors. So it is computed only
// in shops small enough for a proof: up to these numbers of operations, and of jobs.
const (
	maxBoundedTimes = 1 << 16 // for the root
	maxBoundedJobs  = 40      // for all other nodes
)

// bounds holds what the lower bounds of the prefix tree need. They leave out
// setups, release times and blocking, which can only delay a job.
type bounds struct {
	// shortest holds the jobs by their time per weight on each machine. It is nil if
	// the shop is too large for bounds, or if their sums could overflow.
	shortest [][]int
	// proved is the result of [Tree.Bound].
	proved int64
}

func newBounds(s *instance) (b bounds) {
	if len(s.Times) > maxBoundedTimes || s.Objective.Tardy() && s.MeanWeight()*float64(s.Jobs)*float64(s.Horizon) > 1<<62 {
		return b
	}
	for machine := range s.Machines {
		order := framework.Identity(s.Jobs)
		slices.SortFunc(order, func(a, b int) int {
			return compareRatios(s.Job(a)[machine], s.WeightOf(a), s.Job(b)[machine], s.WeightOf(b))
		})
		b.shortest = append(b.shortest, order)
	}
	return b
}

// compareRatios compares a/b with c/d exactly. Anything over 0 is infinite.
func compareRatios(a, b, c, d int64) int {
	if b == 0 || d == 0 {
		return cmp.Compare(d, b)
	}
	leftHigh, leftLow := bits.Mul64(uint64(a), uint64(d))
	rightHigh, rightLow := bits.Mul64(uint64(c), uint64(b))
	return cmp.Or(cmp.Compare(leftHigh, rightHigh), cmp.Compare(leftLow, rightLow))
}

func (t *prefixTree[T]) Bound() int64 { return t.bounds.proved }

// ruleOutByBound rules out the nodes of a complete level that cannot beat the known
// cost. The least bound of the others holds for every order.
func (t *prefixTree[T]) ruleOutByBound() {
	if t.bounds.shortest == nil || t.depth > 0 && t.Jobs > maxBoundedJobs {
		return
	}
	workers := t.settings.Workers
	least := slices.Repeat([]int64{t.settings.Known}, workers.Threads)
	workers.Ranges(t.nodes, func(worker, first, end int) {
		scratch, lowest := make([]int64, t.Jobs), least[worker]
		for node := first; node < end; node++ {
			var bound int64
			if t.Objective == model.Makespan {
				bound = t.makespanBound(node, scratch)
			} else {
				bound = t.sumBound(node, scratch)
			}
			t.prefixes[node].ruledOut, lowest = bound >= t.settings.Known, min(lowest, bound)
		}
		least[worker] = lowest
	})
	if !workers.Stopped() {
		t.bounds.proved = max(t.bounds.proved, slices.Min(least))
	}
}

// makespanBound returns the largest, over the machines, of the front, plus the open
// work, plus the least time that an open job needs on the later machines.
func (t *prefixTree[T]) makespanBound(node int, tails []int64) (bound int64) {
	clear(tails)
	for machine, free := range slices.Backward(t.front(node)) {
		end, tail := int64(free), t.Horizon
		for lane := range members(t.set(node)) {
			time := t.Job(t.jobs[lane])[machine]
			end, tail = end+time, min(tail, tails[lane])
			tails[lane] += time
		}
		bound = max(bound, end+tail)
	}
	return bound
}

// sumBound is the bound of Ignall and Schrage: for each machine, the open jobs run there by least
// time per weight, and never wait on later machines. It counts only the jobs that are due by the
// node's end, whose tardiness is linear, and stops once it reaches the known cost.
func (t *prefixTree[T]) sumBound(node int, counted []int64) (bound int64) {
	charges, bound := t.guide.charges, t.prefixes[node].cost
	tails := bound
	clear(counted)
	for lane := range members(t.set(node)) {
		if job := t.jobs[lane]; charges[job].due <= t.end(node) {
			counted[job], tails = 1, tails-charges[job].weight*charges[job].due
		}
	}
	for machine := t.Machines - 1; machine >= 0 && bound < t.settings.Known; machine-- {
		free, sum := int64(t.front(node)[machine]), tails
		for _, job := range t.bounds.shortest[machine] {
			time, weight := t.Times[job*t.Machines+machine]*counted[job], charges[job].weight*counted[job]
			free += time
			sum += weight * free
			tails += weight * time
		}
		bound = max(bound, sum)
	}
	return bound
}
