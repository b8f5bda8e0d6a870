package flowshop

import (
	"slices"
	"time"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/schedule"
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
	shared := p.emptySchedule(jobs)
	s := Schedule{Decimals: m.Decimals, Unit: m.Unit, Ready: slices.Clone(m.Ready)}
	s.Machines, s.Parallel = stagesOf(shared)
	if p.dates != nil {
		s.Calendar = &Calendar{p.dates.Clock}
	}
	for position, job := range shared.Jobs {
		s.Jobs = append(s.Jobs, ScheduledJob{
			Index: job.Index, Name: job.Name, Family: job.Family, Frozen: position < p.replan.frozen,
			Release: job.Release, Due: job.Due, ReleaseAt: job.ReleaseAt, DueAt: job.DueAt.Time, DueIsDay: job.DueAt.IsDay,
			Weight: job.Weight, Operations: make([]Operation, m.Machines),
		})
	}
	m.Schedule(jobs, func(o schedule.Operation) {
		s.Jobs[o.Job].Operations[o.Step] = Operation{
			SetupStart: o.SetupStart, SetupEnd: o.SetupEnd, Start: o.Start, End: o.End, Leave: o.Leave, Number: shared.Machines[o.Machine].Number,
		}
	})
	for _, job := range s.Jobs {
		end := job.Release
		for machine := range job.Operations {
			if m.Skipped(job.Index, machine) {
				job.Operations[machine] = Operation{SetupStart: end, SetupEnd: end, Start: end, End: end, Leave: end, Skipped: true}
			}
			end = job.Operations[machine].End
		}
	}
	return s
}

// emptySchedule describes the machines and some jobs, still without operations.
func (p *Problem) emptySchedule(jobs []int) *schedule.Schedule {
	m := p.whole
	s := &schedule.Schedule{Instance: p.instance.Name, Decimals: m.Decimals, Unit: m.Unit, Listing: "sequence"}
	for stage := range m.Machines {
		for number := range m.Copies(stage) {
			s.Machines = append(s.Machines, schedule.Machine{
				Name: m.MachineName(stage), Centre: stage, Number: number, Copies: m.Copies(stage), Ready: m.ReadyOf(stage),
			})
		}
	}
	if p.dates != nil {
		s.Clock = p.dates.Clock
	}
	for _, index := range jobs {
		job := describeJob(m.Shop, index)
		if p.dates != nil {
			p.addDates(&job)
		}
		s.Jobs = append(s.Jobs, job)
	}
	return s
}

func describeJob(s *shop.Shop, index int) schedule.Job {
	job := schedule.Job{Index: index, Name: s.JobName(index), Release: s.ReleaseOf(index)}
	if s.Family != nil {
		job.Family = s.FamilyNames[s.Family[index]]
	}
	if s.Due != nil && s.Due[index] != shop.NoDue {
		job.Due = new(s.Due[index])
	}
	if s.Weights != nil {
		job.Weight = decimal(s.Weights[index], s.WeightDecimals)
	}
	return job
}

// addDates gives a job its dates as the file has them, or else from its times.
func (p *Problem) addDates(job *schedule.Job) {
	switch release := p.dates.Release; {
	case release != nil && !release[job.Index].IsZero():
		job.ReleaseAt = release[job.Index].Time
	case job.Release > 0:
		job.ReleaseAt = p.dates.StartAt(job.Release)
	}
	switch due := p.dates.Due; {
	case due != nil && !due[job.Index].IsZero():
		job.DueAt = schedule.Date{Time: calendar.Deadline(due[job.Index].Date), IsDay: !due[job.Index].HasTime}
	case job.Due != nil && *job.Due >= 0:
		job.DueAt.Time = p.dates.EndAt(*job.Due)
	}
}

// stagesOf returns the name of each stage and, if any has several machines, how many each has.
func stagesOf(s *schedule.Schedule) (names []string, copies []int) {
	for _, stage := range s.WorkCentres() {
		names = append(names, stage.Name)
		copies = append(copies, stage.Copies)
	}
	if !s.HasParallel() {
		return names, nil
	}
	return names, copies
}
