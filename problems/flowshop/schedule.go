package flowshop

import (
	"slices"
	"strconv"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

// A Schedule gives the times of every operation of an order.
type Schedule struct {
	// Decimals gives the scale of all times: 1234 with 2 decimals is 12.34.
	Decimals int
	// Unit is the user's unit of time, where the instance gives one.
	Unit string
	// Machines holds the user's names of the machines, or else M1, M2 and so on.
	Machines []string
	// Jobs is in the sequence of the order.
	Jobs []ScheduledJob
}

// A ScheduledJob is one job of a [Schedule].
type ScheduledJob struct {
	// Index is the job's position in the instance, from 0.
	Index int
	// Name is the user's name of the job, or else its number from 1.
	Name string
	// Release is 0 if the instance has no release times.
	Release int64
	// Due is nil if the instance has no due dates.
	Due *int64
	// Weight is exact decimal text, or empty if the instance has no weights.
	Weight string
	// Operations is by machine.
	Operations []Operation
}

// An Operation is the stay of one job on one machine.
type Operation struct {
	// A setup starts as soon as the job before has left. SetupStart and SetupEnd
	// are equal where there is none.
	SetupStart, SetupEnd int64
	// Start and End are a processing time apart.
	Start, End int64
	// Leave is when the job frees the machine. It is after End if it is blocked.
	Leave int64
}

// Schedule starts every operation of an order as early as the variant allows.
func (p *Problem) Schedule(order framework.Order) Schedule {
	m := p.model
	schedule := Schedule{Decimals: m.Decimals, Unit: m.Unit, Machines: machineNames(m)}
	before, after := make([]int64, m.Machines), make([]int64, m.Machines)
	m.Open(after, order)
	previous := model.None
	for _, job := range order {
		copy(before, after)
		m.Append(after, previous, job)
		scheduled := describeJob(m, job)
		scheduled.Operations = operations(m, previous, job, before, after)
		schedule.Jobs = append(schedule.Jobs, scheduled)
		previous = job
	}
	return schedule
}

// operations reads the times of a job from the fronts before and after it.
func operations(m *model.Model, previous, job int, before, after []int64) []Operation {
	all := make([]Operation, m.Machines)
	arrival := m.ReleaseOf(job)
	for machine, time := range m.Job(job) {
		ready, leave := before[machine], after[machine]
		if previous != model.None {
			ready += m.Setup(machine, previous, job)
		}
		start := leave - time
		if m.Variant == model.Blocking {
			start = max(arrival, ready)
		}
		all[machine] = Operation{SetupStart: before[machine], SetupEnd: ready, Start: start, End: start + time, Leave: leave}
		arrival = leave
	}
	return all
}

func describeJob(m *model.Model, job int) ScheduledJob {
	scheduled := ScheduledJob{Index: job, Name: strconv.Itoa(job + 1), Release: m.ReleaseOf(job)}
	if m.JobNames != nil {
		scheduled.Name = m.JobNames[job]
	}
	if m.Due != nil {
		scheduled.Due = new(m.Due[job])
	}
	if m.Weights != nil {
		scheduled.Weight = decimal(m.Weights[job], m.WeightDecimals)
	}
	return scheduled
}

func machineNames(m *model.Model) []string {
	if m.MachineNames != nil {
		return slices.Clone(m.MachineNames)
	}
	names := make([]string, m.Machines)
	for machine := range names {
		names[machine] = "M" + strconv.Itoa(machine+1)
	}
	return names
}
