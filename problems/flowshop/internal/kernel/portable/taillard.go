package portable

import (
	"example.com/mh/problems/flowshop/internal/kernel/cached"
	"example.com/mh/problems/flowshop/internal/model"
)

// taillard is the splicer for the makespan (Taillard, 1990). It also keeps the
// tails of every suffix, so it schedules only the jobs that changed.
type taillard struct {
	*heads
	mirror *model.Model
	// tails counts jobs and machines from the end.
	tails table
	// alone[k] is the makespan of the last k jobs alone, with their release times.
	alone []int64
}

func newTaillard(m, mirror *model.Model, order *cached.Order) *taillard {
	return &taillard{newHeads(m, order), mirror, newTable(m), make([]int64, m.Jobs+1)}
}

func (t *taillard) splice(first int, middle []piece, end int) int64 {
	makespan, later := t.begin(first, middle), len(t.order.Jobs)-end
	if later == 0 {
		return makespan
	}
	t.extendTails(later)
	if t.Setups != nil && t.previous != model.None {
		for machine := range t.front {
			t.front[machine] += t.Setup(machine, t.previous, t.order.Jobs[end])
		}
	}
	makespan, tails := t.alone[later], t.tails.row(later)
	for machine, free := range t.front {
		makespan = max(makespan, free+tails[len(tails)-1-machine])
	}
	return makespan
}

// extendTails brings the tails of the last count jobs up to date.
func (t *taillard) extendTails(count int) {
	jobs := t.order.Jobs
	for ; t.order.Tails < count; t.order.Tails++ {
		k, next := t.order.Tails, model.None
		if k > 0 {
			next = jobs[len(jobs)-k]
		}
		job := jobs[len(jobs)-1-k]
		length := step(t.mirror, t.classic, t.tails.row(k+1), t.tails.row(k), next, job)
		t.alone[k+1] = max(t.alone[k], t.ReleaseOf(job)+length)
	}
}
