package branching

import (
	"cmp"
	"math/bits"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/beam/internal/lanes"
	"example.com/mh/problems/flowshop/beam/internal/pass"
)

// list adds to a shortlist the children of a parent whose bits are set in hits, for one group of
// lanes. A child's key is offset plus its score.
func (o *openSets) list(list *pass.Shortlist, parent, offset, side, group int, hits uint64, scores *lanes.Scores) {
	for ; hits != 0; hits &= hits - 1 {
		lane := bits.TrailingZeros64(hits) & 63
		list.Add(offset+int(scores[lane]), parent, side<<sideShift|o.jobs[group*lanes.Group+lane])
	}
}

// A branch is side<<sideShift | job: the job that a child adds, and the end of the order that gets
// it.
const sideShift = 14

func split(branch int) (side, job int) { return branch >> sideShift, branch & (1<<sideShift - 1) }

// offsetOf returns what a node adds to the key of each of its children. score is the node's score
// less that of the level's best node, on the scale of the lanes.
func offsetOf(score float64) int {
	if offset := float64(score) + pass.MaxKey/2; offset > 0 {
		return int(min(offset, pass.MaxKey-lanes.Top))
	}
	return 0
}

// arrange returns the order that branches lead to: side 0 grows from the start
// and side 1 from the end. The other jobs keep the order that they have in jobs.
func arrange(branches, jobs []int) []int {
	order, placed := make([]int, len(jobs)), make([]bool, len(jobs))
	first, end := 0, len(jobs)
	for _, branch := range branches {
		side, job := split(branch)
		placed[job] = true
		if side == 0 {
			order[first], first = job, first+1
		} else {
			order[end-1], end = job, end-1
		}
	}
	for _, job := range jobs {
		if !placed[job] {
			order[first], first = job, first+1
		}
	}
	return order
}

// ranked returns the indices of keys by ascending key, with ties by index.
func ranked[K cmp.Ordered](keys []K) []int {
	order := framework.Identity(len(keys))
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), a-b) })
	return order
}
