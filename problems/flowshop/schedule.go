package flowshop

import (
	"slices"
	"time"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/format/planning"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
)

// A Schedule gives the times of every operation of an order. They count working
// time: that in which any machine is open.
type Schedule struct {
	// Decimals gives the scale of all times: 1234 with 2 decimals is 12.34.
	Decimals int
	// Unit is the user's unit of time, where the instance gives one.
	Unit string
	// Machines holds the user's names of the machines, or else M1, M2 and so on.
	Machines []string
	// Parallel holds how many identical machines each of Machines stands for. It is
	// nil if that is one for all.
	Parallel []int
	// Ready holds when each of Machines is first free, or is nil.
	Ready []int64
	// Jobs is in the sequence of the order, after any frozen jobs.
	Jobs []ScheduledJob
	// Calendar is nil unless the plan has a starting date.
	Calendar *Calendar
}

// A ScheduledJob is one job of a [Schedule].
type ScheduledJob struct {
	// Index is the job's position in the instance's file, from 0.
	Index int
	// Name is the user's name of the job, or else its number from 1.
	Name string
	// Family is empty if the instance has no families.
	Family string
	// Frozen is set if the job keeps the place that it had in an earlier plan.
	Frozen bool
	// Release is 0 if the instance has no release times.
	Release int64
	// Due is nil if the job has no due date, and negative if it is overdue.
	Due *int64
	// ReleaseAt and DueAt are the same on the wall clock. Each is zero without a
	// calendar or such a date, and DueAt also for a negative number.
	ReleaseAt, DueAt time.Time
	// DueIsDay is set if the due date names no time of day. DueAt is then the
	// midnight that ends that day.
	DueIsDay bool
	// Weight is exact decimal text, or empty if the instance has no weights.
	Weight string
	// Operations is by machine.
	Operations []Operation
}

// End returns the job's completion time.
func (j *ScheduledJob) End() int64 { return j.Operations[len(j.Operations)-1].End }

// Tardiness returns how long after its due date the job ends, or 0 if it is not late.
func (j *ScheduledJob) Tardiness() int64 {
	if j.Due == nil {
		return 0
	}
	return max(0, j.End()-*j.Due)
}

// An Operation is the stay of one job on one machine.
type Operation struct {
	// A setup starts as soon as the job before has left. SetupStart and SetupEnd
	// are equal where there is none.
	SetupStart, SetupEnd int64
	// Start and End are a processing time apart, and any time between them in which
	// the machine is closed while others work.
	Start, End int64
	// Leave is when the job frees the machine. It is after End if it is blocked.
	Leave int64
	// Number tells which of several parallel machines does it, from 0.
	Number int
	// Skipped is set if the job does not visit the machine. All times are then the
	// end of the job's operation before, or its release time.
	Skipped bool
}

// Schedule starts every operation of an order as early as the rules allow.
func (p *Problem) Schedule(order framework.Order) Schedule {
	m, jobs := p.whole, p.expand(order)
	schedule := Schedule{Decimals: m.Decimals, Unit: m.Unit, Machines: machineNames(m.Shop), Ready: slices.Clone(m.Ready)}
	if m.HasParallel() {
		schedule.Parallel = slices.Clone(m.Parallel)
	}
	if p.dates != nil {
		schedule.Calendar = &Calendar{p.dates}
	}
	for position, job := range jobs {
		scheduled := describeJob(m.Shop, job)
		scheduled.Frozen = position < p.replan.frozen
		if p.dates != nil {
			schedule.Calendar.addDates(&scheduled)
		}
		schedule.Jobs = append(schedule.Jobs, scheduled)
	}
	m.Schedule(jobs, func(position, machine int, o model.Operation) {
		schedule.Jobs[position].Operations[machine] = Operation{
			SetupStart: o.SetupStart, SetupEnd: o.SetupEnd, Start: o.Start, End: o.End, Leave: o.Leave, Number: o.Number,
		}
	})
	for _, job := range schedule.Jobs {
		end := job.Release
		for machine := range job.Operations {
			if m.Skipped(job.Index, machine) {
				job.Operations[machine] = Operation{SetupStart: end, SetupEnd: end, Start: end, End: end, Leave: end, Skipped: true}
			}
			end = job.Operations[machine].End
		}
	}
	return schedule
}

func describeJob(s *shop.Shop, job int) ScheduledJob {
	scheduled := ScheduledJob{Index: job, Name: s.JobName(job), Release: s.ReleaseOf(job), Operations: make([]Operation, s.Machines)}
	if s.Family != nil {
		scheduled.Family = s.FamilyNames[s.Family[job]]
	}
	if s.Due != nil && s.Due[job] != shop.NoDue {
		scheduled.Due = new(s.Due[job])
	}
	if s.Weights != nil {
		scheduled.Weight = decimal(s.Weights[job], s.WeightDecimals)
	}
	return scheduled
}

// addDates gives a job its dates as the file has them, or else from its times.
func (c *Calendar) addDates(job *ScheduledJob) {
	switch release := c.dates.Release; {
	case release != nil && !release[job.Index].IsZero():
		job.ReleaseAt = release[job.Index].Time
	case job.Release > 0:
		job.ReleaseAt = c.StartAt(job.Release)
	}
	switch due := c.dates.Due; {
	case due != nil && !due[job.Index].IsZero():
		job.DueAt, job.DueIsDay = planning.Deadline(due[job.Index].Date), !due[job.Index].HasTime
	case job.Due != nil && *job.Due >= 0:
		job.DueAt = c.EndAt(*job.Due)
	}
}

func machineNames(s *shop.Shop) []string {
	names := make([]string, s.Machines)
	for machine := range names {
		names[machine] = s.MachineName(machine)
	}
	return names
}
