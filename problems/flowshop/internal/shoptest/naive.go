package shoptest

import (
	"slices"

	"example.com/mh/problems/flowshop/internal/model"
)

// Starts returns the earliest start of every operation, by position and machine.
// It states each rule as "this starts at least so long after that", and delays
// operations until no rule is broken.
func Starts(m *model.Model, order []int) [][]int64 {
	starts := make([][]int64, len(order))
	for position, job := range order {
		starts[position] = make([]int64, m.Machines)
		if m.Release != nil {
			starts[position][0] = m.Release[job]
		}
	}
	for changed := true; changed; {
		changed = false
		for position := range order {
			for machine := range m.Machines {
				enforce(m, order, starts, position, machine, func(start *int64, earliest int64) {
					if *start < earliest {
						*start, changed = earliest, true
					}
				})
			}
		}
	}
	return starts
}

// enforce states the rules between one operation and those just before it.
func enforce(m *model.Model, order []int, starts [][]int64, position, machine int, atLeast func(*int64, int64)) {
	job, start := order[position], &starts[position][machine]
	if machine > 0 {
		upstream, time := &starts[position][machine-1], m.Job(job)[machine-1]
		atLeast(start, *upstream+time)
		if m.Variant == model.NoWait {
			atLeast(upstream, *start-time)
		}
	}
	if position == 0 {
		atLeast(start, m.ReadyOf(machine)+m.FirstSetup(machine, job))
		return
	}
	previous, before := order[position-1], starts[position-1]
	time, setup := m.Job(previous)[machine], m.Setup(machine, previous, job)
	atLeast(start, before[machine]+time+setup)
	if m.Variant == model.Blocking && machine+1 < m.Machines {
		atLeast(start, before[machine+1]+setup)
	}
	if m.Variant == model.NoIdle {
		atLeast(&before[machine], *start-time)
	}
}

// Cost returns the cost of the schedule of [Starts], for a simple model.
func Cost(m *model.Model, order []int) int64 {
	cost := m.BaseCost
	for position, starts := range Starts(m, order) {
		job := order[position]
		completion := starts[m.Machines-1] + m.Job(job)[m.Machines-1]
		switch m.Objective {
		case model.Makespan:
			cost = max(cost, completion)
		case model.Flowtime:
			cost += completion
		case model.WeightedFlowtime:
			cost += m.Weights[job] * completion
		case model.Tardiness:
			cost += max(0, completion-max(0, m.Due[job]))
		case model.WeightedTardiness:
			cost += m.Weights[job] * max(0, completion-max(0, m.Due[job]))
		}
	}
	return cost
}

// EachOrder calls visit with every order of the given number of jobs.
func EachOrder(jobs int, visit func(order []int)) {
	if jobs == 0 {
		visit(nil)
		return
	}
	EachOrder(jobs-1, func(partial []int) {
		for position := range jobs {
			visit(Inserted(partial, position, jobs-1))
		}
	})
}

// Inserted returns a copy of partial with job at a position.
func Inserted(partial []int, position, job int) []int {
	return slices.Insert(slices.Clone(partial), position, job)
}
