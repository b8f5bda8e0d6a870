// Package schedule holds a flowshop's schedule as its tables and charts read it.
// Package flowshop imports those, so it copies its public Schedule into this one;
// the fields are explained there.
package schedule

import (
	"slices"
	"strconv"
	"time"

	"example.com/mh/framework"
)

// A Schedule gives the times of every operation. It has at least one job.
type Schedule struct {
	// Instance is the name of the instance.
	Instance string
	// Values holds what was minimised: one objective, or a list.
	Values []Value

	Decimals int
	Unit     string
	Machines []string
	Parallel []int
	Ready    []int64
	Jobs     []Job
	Calendar *Calendar
}

// A Value is the cost by one objective, as exact decimal text.
type Value struct{ Objective, Value string }

// A Job is one job, at its place in the sequence.
type Job struct {
	Index        int
	Name, Family string
	// Fingerprint is empty unless another job has the same name.
	Fingerprint      string
	Frozen           bool
	Release          int64
	Due              *int64
	ReleaseAt, DueAt time.Time
	DueIsDay         bool
	Weight           string
	Operations       []Operation
}

// An Operation is the stay of one job on one machine.
type Operation struct {
	SetupStart, SetupEnd int64
	Start, End           int64
	Leave                int64
	Number               int
	Skipped              bool
}

// HasSetup reports whether a setup comes before the operation.
func (o Operation) HasSetup() bool { return o.SetupEnd > o.SetupStart }

// Blocked reports whether the job stays on the machine after it is done.
func (o Operation) Blocked() bool { return o.Leave > o.End }

// Route returns the first and the last machine that the job visits.
func (j *Job) Route() (first, last int) {
	for last = len(j.Operations) - 1; j.Operations[last].Skipped; {
		last--
	}
	return slices.IndexFunc(j.Operations, func(o Operation) bool { return !o.Skipped }), last
}

// Start returns when the job's first operation starts.
func (j *Job) Start() int64 {
	first, _ := j.Route()
	return j.Operations[first].Start
}

// End returns the job's completion time.
func (j *Job) End() int64 { return j.Operations[len(j.Operations)-1].End }

// Tardiness returns how long after its due date the job ends, or 0.
func (j *Job) Tardiness() int64 {
	if j.Due == nil {
		return 0
	}
	return max(0, j.End()-*j.Due)
}

// AnyJob reports whether something holds for some job.
func (s *Schedule) AnyJob(holds func(Job) bool) bool { return slices.ContainsFunc(s.Jobs, holds) }

// AnyOperation reports whether something holds for some operation.
func (s *Schedule) AnyOperation(holds func(Operation) bool) bool {
	return s.AnyJob(func(job Job) bool { return slices.ContainsFunc(job.Operations, holds) })
}

// HasDueDates reports whether some job has a due date.
func (s *Schedule) HasDueDates() bool { return s.AnyJob(func(job Job) bool { return job.Due != nil }) }

// HasReleases reports whether some job is released after the start.
func (s *Schedule) HasReleases() bool { return s.AnyJob(func(job Job) bool { return job.Release > 0 }) }

// HasFamilies reports whether the jobs have families.
func (s *Schedule) HasFamilies() bool {
	return s.AnyJob(func(job Job) bool { return job.Family != "" })
}

// Late returns the positions of the jobs that are late.
func (s *Schedule) Late() (positions []int) {
	for position := range s.Jobs {
		if s.Jobs[position].Tardiness() > 0 {
			positions = append(positions, position)
		}
	}
	return positions
}

// Last returns the position of the job that ends last.
func (s *Schedule) Last() (last int) {
	for position := range s.Jobs {
		if s.Jobs[position].End() >= s.Jobs[last].End() {
			last = position
		}
	}
	return last
}

// Text writes a time exactly, in the user's unit.
func (s *Schedule) Text(time int64) string {
	return (&framework.Instance{Decimals: s.Decimals}).Value(time)
}

// Copies returns the number of identical machines that a machine stands for.
func (s *Schedule) Copies(machine int) int {
	if s.Parallel == nil {
		return 1
	}
	return s.Parallel[machine]
}

// CopyCount returns the number of machines, with each parallel one counted.
func (s *Schedule) CopyCount() (count int) {
	for machine := range s.Machines {
		count += s.Copies(machine)
	}
	return count
}

// CopyName names one of some parallel machines: "Welding 2".
func (s *Schedule) CopyName(machine, number int) string {
	if s.Copies(machine) == 1 {
		return s.Machines[machine]
	}
	return s.Machines[machine] + " " + strconv.Itoa(number+1)
}
