// Package schedule holds the schedule of any shop: a flat list of operations, with
// the jobs and machines that they refer to. Tables and charts read nothing else.
// Times count working time, which is the time in which any machine is open.
package schedule

import (
	"cmp"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/internal/run/plan"
	"example.com/mh/problems/internal/calendar"
)

// A Schedule gives the times of every operation. It has at least one job.
type Schedule struct {
	// Instance is the name of the instance.
	Instance string
	// Values holds what was minimised: one objective, or a list.
	Values []Value
	// Decimals gives the scale of all times: 1234 with 2 decimals is 12.34.
	Decimals int
	// Unit is the user's unit of time, or empty.
	Unit string
	// Clock ties the times to the wall clock. It is nil unless the plan has a starting date.
	Clock *calendar.Clock

	// Machines holds each copy of a machine apart. Copies stand next to each other.
	Machines []Machine
	// Jobs is in the order in which tables and charts list them. A job's index here
	// is its position. Listing names that order for people, such as "sequence".
	Jobs    []Job
	Listing string
	// Noun is the shop's word for a job, such as "order", or empty.
	Noun string
	// Operations is sorted by job, and then by step. [Schedule.SetOperations] sets it.
	Operations []Operation

	// Past holds what a later replan must know of the work before this plan.
	Past []plan.Fact
	// Tables is shown to people beside the lists.
	Tables []Table
}

// JobNoun returns the word for a job.
func (s *Schedule) JobNoun() string { return cmp.Or(s.Noun, "job") }

// A Value is the cost by one objective, as exact decimal text.
type Value struct{ Objective, Value string }

// SetOperations takes the operations in any order, and gives each job its route.
// Every job must have at least one. The schedule keeps the slice.
func (s *Schedule) SetOperations(operations []Operation) {
	slices.SortFunc(operations, func(a, b Operation) int { return cmp.Or(cmp.Compare(a.Job, b.Job), cmp.Compare(a.Step, b.Step)) })
	s.Operations = operations
	first := 0
	for index, o := range operations {
		if o.Job != operations[first].Job {
			first = index
		}
		s.Jobs[o.Job].Route = operations[first : index+1]
	}
}

// AnyJob reports whether something holds for some job.
func (s *Schedule) AnyJob(holds func(Job) bool) bool { return slices.ContainsFunc(s.Jobs, holds) }

// AnyOperation reports whether something holds for some operation.
func (s *Schedule) AnyOperation(holds func(Operation) bool) bool {
	return slices.ContainsFunc(s.Operations, holds)
}

// HasDueDates reports whether some job has a due date.
func (s *Schedule) HasDueDates() bool { return s.AnyJob(func(job Job) bool { return job.Due != nil }) }

// HasReleases reports whether some job is released after the start.
func (s *Schedule) HasReleases() bool { return s.AnyJob(func(job Job) bool { return job.Release > 0 }) }

// HasFamilies reports whether the jobs have families.
func (s *Schedule) HasFamilies() bool {
	return s.AnyJob(func(job Job) bool { return job.Family != "" })
}

// HasParallel reports whether some machine has several copies.
func (s *Schedule) HasParallel() bool { return len(s.WorkCentres()) < len(s.Machines) }

// WorkCentres returns the first copy of each machine.
func (s *Schedule) WorkCentres() []Machine {
	return slices.DeleteFunc(slices.Clone(s.Machines), func(m Machine) bool { return m.Number > 0 })
}

// Late returns the jobs that are late.
func (s *Schedule) Late() []Job {
	return slices.DeleteFunc(slices.Clone(s.Jobs), func(job Job) bool { return job.Tardiness() == 0 })
}

// Last returns the job that ends last.
func (s *Schedule) Last() *Job {
	last := &s.Jobs[0]
	for position := range s.Jobs {
		if s.Jobs[position].End() >= last.End() {
			last = &s.Jobs[position]
		}
	}
	return last
}

// Text writes a time exactly, in the user's unit.
func (s *Schedule) Text(time int64) string {
	return (&framework.Instance{Decimals: s.Decimals}).Value(time)
}
