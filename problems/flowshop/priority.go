package flowshop

import (
	"cmp"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

// byPriority sorts the jobs by the rule that suits an objective: most work first
// for the makespan, least work per weight for flowtimes, and earliest due date for
// tardiness. Ties keep the order of the instance.
func byPriority(m *model.Model, objective model.Objective) framework.Order {
	keys := make([]float64, m.Jobs)
	for job := range keys {
		var work int64
		for _, time := range m.Job(job) {
			work += time
		}
		switch {
		case objective == model.Makespan:
			keys[job] = -float64(work)
		case objective.Tardy():
			keys[job] = float64(m.Due[job])
		case objective.Weighted():
			keys[job] = -float64(m.Weights[job]) / float64(max(work, 1))
		default:
			keys[job] = float64(work)
		}
	}
	order := framework.Identity(m.Jobs)
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	return order
}
