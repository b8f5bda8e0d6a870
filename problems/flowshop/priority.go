package flowshop

import (
	"cmp"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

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

// byMoore applies Moore's rule to the shop as if it were one machine. A job
// occupies that for some percentage of its share of the stages' work, and ends its
// own work later. The jobs come by due date. Whenever one would be late, the one
// so far that occupies the machine longest is given up, and moves to the end.
func byMoore(m *model.Model, byDueDate framework.Order, percent int64) framework.Order {
	shares, busiest := stageShares(m)
	occupies := func(job int) (time float64) {
		for machine, work := range m.Job(job) {
			time += float64(float64(work) * shares[machine])
		}
		return float64(time*busiest) * float64(percent) / 100
	}
	type kept struct {
		time float64
		job  int
	}
	var longestLast []kept
	var clock float64
	givenUp := make([]float64, m.Jobs)
	for _, job := range byDueDate {
		if m.ReleaseOf(job)+workOf(m, job) > m.Due[job] {
			givenUp[job] = 1
			continue
		}
		next := kept{occupies(job), job}
		place, _ := slices.BinarySearchFunc(longestLast, next, func(a, b kept) int { return cmp.Compare(a.time, b.time) })
		if longestLast = slices.Insert(longestLast, place, next); clock+float64(workOf(m, job)) > float64(m.Due[job]) {
			longest := longestLast[len(longestLast)-1]
			longestLast, clock, givenUp[longest.job] = longestLast[:len(longestLast)-1], clock-longest.time, 1
		}
		clock += next.time
	}
	order := slices.Clone(byDueDate)
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(givenUp[a], givenUp[b]) })
	return order
}

// stageShares returns a weight for each stage, such that the weighted times of all
// jobs sum to 1, and the work of one machine in the busiest stage.
func stageShares(m *model.Model) (shares []float64, busiest float64) {
	shares = make([]float64, m.Machines)
	var total float64
	for machine := range shares {
		var work float64
		for job := range m.Jobs {
			work += float64(m.Job(job)[machine])
		}
		load := work / float64(m.Copies(machine))
		shares[machine], busiest = load/float64(m.Copies(machine)), max(busiest, load)
		total += float64(shares[machine] * work)
	}
	for machine := range shares {
		shares[machine] /= max(total, 1)
	}
	return shares, busiest
}
