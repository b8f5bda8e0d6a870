package flowshop

import (
	"cmp"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

// withModel returns the New function of a component that works on flowshops only.
func withModel(build func(env framework.Env, m *model.Model) (any, error)) func(framework.Env) (any, error) {
	return func(env framework.Env) (any, error) {
		m, err := model.Of(env.Problem())
		if err != nil {
			return nil, err
		}
		return build(env, m)
	}
}

// byPriority sorts the jobs by the rule that suits an objective: most work first
// for the makespan, least work per weight for flowtimes, earliest due date for all
// that read due dates, and by family for the setup time. Ties keep the order of
// the instance.
func byPriority(m *model.Model, objective model.Objective) framework.Order {
	keys := make([]float64, m.Jobs)
	for job := range keys {
		switch work := workOf(m, job); {
		case objective == model.Makespan:
			keys[job] = -float64(work)
		case objective.Tardy():
			keys[job] = float64(m.Due[job])
		case objective == model.SetupTime:
			keys[job] = float64(m.SetupClass(job))
		case objective.Weighted():
			keys[job] = -float64(m.Weights[job]) / float64(max(work, 1))
		default:
			keys[job] = float64(work)
		}
	}
	return sortedBy(keys)
}

func workOf(m *model.Model, job int) (work int64) {
	for _, time := range m.Job(job) {
		work += time
	}
	return work
}

// sortedBy returns the jobs by ascending keys, and else in the order of the instance.
func sortedBy(keys []float64) framework.Order {
	order := framework.Identity(len(keys))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(keys[a], keys[b]) })
	return order
}

// bySlope sorts the jobs by Palmer's index, Σ (m-1-2i)·p over the machines i from 0.
func bySlope(m *model.Model) framework.Order {
	keys := make([]float64, m.Jobs)
	for job := range keys {
		for machine, time := range m.Job(job) {
			keys[job] += float64(float64(m.Machines-1-2*machine) * float64(time))
		}
	}
	return sortedBy(keys)
}
