package schedule

import (
	"slices"
	"time"

	"example.com/mh/problems/internal/calendar"
)

// Times holds the times of an [Operation] on the wall clock.
type Times struct {
	SetupStart, SetupEnd, Start, End, Leave time.Time
}

// TimesOf returns the times of the operation at an index of a route.
func TimesOf(c *calendar.Clock, route []Operation, index int) Times {
	o := route[index]
	t := Times{Start: c.StartAt(o.Start), End: c.EndAt(o.End)}
	if o.End == o.Start {
		// An operation that takes no time, right after work that ended at closing
		// time, does not wait for the shop to open again.
		if slices.ContainsFunc(route[:index], func(work Operation) bool { return work.End == o.End && work.Start < o.End }) {
			t.Start = t.End
		}
		t.End = t.Start
	}
	t.SetupStart, t.SetupEnd, t.Leave = t.Start, t.Start, t.End
	if o.HasSetup() {
		t.SetupStart, t.SetupEnd = c.StartAt(o.SetupStart), c.EndAt(o.SetupEnd)
	}
	if o.Blocked() {
		t.Leave = c.StartAt(o.Leave)
	}
	return t
}

// TimesAt returns the times of the operation at an index of a job's route. The schedule must have a clock.
func (s *Schedule) TimesAt(job *Job, index int) Times {
	if job.Details != nil && !job.Details[index].SentAt.IsZero() {
		sent := job.Details[index].SentAt
		return Times{sent, sent, sent, sent, sent}
	}
	return TimesOf(s.Clock, job.Route, index)
}

// PeriodOf returns when a job starts and ends. The schedule must have a clock.
func (s *Schedule) PeriodOf(job *Job) calendar.Period {
	last := len(job.Route) - 1
	period := calendar.Period{From: s.TimesAt(job, 0).Start, To: s.TimesAt(job, last).End}
	if job.Details != nil && !job.Details[last].WaitEndAt.IsZero() {
		period.To = job.Details[last].WaitEndAt
	}
	return period
}

// Period says from when to when the plan runs. The schedule must have a clock.
func (s *Schedule) Period() string {
	return Date{Time: s.Clock.From}.Text(LongDay) + " to " + Date{Time: s.PeriodOf(s.Last()).To}.Text(LongDay)
}

// A Date is a moment or a whole day, as a person is to see it. It may be zero.
type Date struct {
	time.Time
	// IsDay says that Time is the midnight that ends the day meant.
	IsDay bool
}

// Shown returns the moment to show, which for a whole day is its start.
func (d Date) Shown() time.Time {
	if d.IsDay {
		return d.AddDate(0, 0, -1)
	}
	return d.Round(time.Second)
}

// The layouts in which people see days.
const (
	ShortDay = "Mon 2 Jan"
	LongDay  = "Mon 2 Jan 2006"
)

// Text writes the date with a layout for its day.
func (d Date) Text(day string) string {
	switch {
	case d.IsZero():
		return ""
	case d.IsDay:
		return d.Shown().Format(day)
	}
	return d.Shown().Format(day + " 15:04")
}
