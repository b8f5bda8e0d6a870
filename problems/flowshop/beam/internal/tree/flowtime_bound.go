package tree

import (
	"cmp"
	"math/bits"
	"slices"

	"example.com/mh/framework"
)

// A bound costs as much as all children of a node do without vectors. It is
// worth that only where a proof is in reach.
const (
	maxBoundedTimes = 1 << 16 // for the root
	maxBoundedJobs  = 40      // for all other nodes
)

// shortestFirst sorts the jobs by their time per weight on each machine. It
// returns nil for a shop that is too large for bounds.
func shortestFirst(p *instance) [][]int {
	if len(p.Times) > maxBoundedTimes {
		return nil
	}
	orders := make([][]int, p.Machines)
	for machine := range orders {
		orders[machine] = framework.Identity(p.Jobs)
		slices.SortFunc(orders[machine], func(a, b int) int {
			return compareRatios(p.Job(a)[machine], p.WeightOf(a), p.Job(b)[machine], p.WeightOf(b))
		})
	}
	return orders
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

// ruleOutByBound rules out the nodes that cannot beat the known cost.
func (t *flowtime[T]) ruleOutByBound() {
	if t.shortest == nil || t.depth > 0 && t.Jobs > maxBoundedJobs {
		return
	}
	t.settings.Workers.Ranges(t.nodes, func(_, first, end int) {
		open := make([]int64, t.Jobs)
		for node := first; node < end; node++ {
			clear(open)
			for lane := range members(t.set(node)) {
				open[t.jobs[lane]] = 1
			}
			if t.hopeless(node, open) {
				t.scores[node] = ruledOut
			}
		}
	})
}

// hopeless applies the bound of Ignall and Schrage to each machine: it takes the
// open jobs (1 in open, else 0) by time per weight, and they never wait after it.
func (t *flowtime[T]) hopeless(node int, open []int64) bool {
	tails := t.prefixes[node].cost
	for machine := t.Machines - 1; machine >= 0; machine-- {
		free, bound := int64(t.front(node)[machine]), tails
		for _, job := range t.shortest[machine] {
			time, weight := t.Times[job*t.Machines+machine]*open[job], t.guide.jobWeights[job]*open[job]
			free += time
			bound += weight * free
			tails += weight * time
		}
		if bound >= t.settings.Known {
			return true
		}
	}
	return false
}
