package flowshop

import (
	"cmp"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

// moore applies Moore's rule, which gives the fewest late jobs on one machine, to a whole shop. It
// takes the shop for one machine that each job occupies for the job's share. A job ends its total
// work after it starts there.
type moore struct {
	model     *model.Model
	byDueDate framework.Order
	// share and work are by job. The shares sum to the load of the busiest stage.
	share, work []float64
}

func newMoore(m *model.Model) *moore {
	loads := make([]float64, m.Machines)
	for job := range m.Jobs {
		for machine, time := range m.Job(job) {
			loads[machine] += float64(time) / float64(m.Copies(machine))
		}
	}
	r := &moore{model: m, byDueDate: byPriority(m, model.LateJobs), share: make([]float64, m.Jobs), work: make([]float64, m.Jobs)}
	var total float64
	for job := range m.Jobs {
		for machine, time := range m.Job(job) {
			// A busy stage counts for more.
			r.share[job] += float64(time) * loads[machine] / float64(m.Copies(machine))
		}
		r.work[job], total = float64(workOf(m, job)), total+r.share[job]
	}
	busiest := slices.Max(loads)
	for job, share := range r.share {
		r.share[job] = share * busiest / max(total, 1)
	}
	return r
}

// order takes the jobs by due date, with their shares stretched by a factor.
// Whenever one would be late, the job with the largest share so far is given up,
// and moves to the end.
func (r *moore) order(factor float64) framework.Order {
	m, givenUp := r.model, make([]int, len(r.share))
	var kept []int // by ascending share
	var clock float64
	for _, job := range r.byDueDate {
		latestStart := float64(m.Due[job]) - r.work[job]
		if float64(m.ReleaseOf(job)) > latestStart {
			givenUp[job] = 1
			continue
		}
		place, _ := slices.BinarySearchFunc(kept, job, func(a, b int) int { return cmp.Compare(r.share[a], r.share[b]) })
		kept = slices.Insert(kept, place, job)
		if float64(clock*factor) > latestStart {
			largest := kept[len(kept)-1]
			kept, clock, givenUp[largest] = kept[:len(kept)-1], clock-r.share[largest], 1
		}
		clock += r.share[job]
	}
	order := slices.Clone(r.byDueDate)
	slices.SortStableFunc(order, func(a, b int) int { return givenUp[a] - givenUp[b] })
	return order
}
