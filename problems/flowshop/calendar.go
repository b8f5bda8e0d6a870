package flowshop

import (
	"time"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/schedule"
)

// A Calendar ties the working times of a [Schedule] to the wall clock. There are
// no time zones: every time.Time is in UTC, which stands for the shop's clock.
type Calendar struct {
	clock *calendar.Clock
}

// A Span is the time from From to just before To.
type Span struct{ From, To time.Time }

// From returns the start of the plan.
func (c *Calendar) From() time.Time { return c.clock.From }

// StartAt returns the moment at which work goes on at a working time, which must
// not be negative. It is never a closing time.
func (c *Calendar) StartAt(working int64) time.Time { return c.clock.StartAt(working) }

// EndAt returns the moment at which a working time, not negative, is reached.
// Unless that is 0, it is never an opening time.
func (c *Calendar) EndAt(working int64) time.Time { return c.clock.EndAt(working) }

// Closed returns the spans, from the start of the plan until a moment, in which
// a machine is closed. Number tells parallel machines apart, from 0.
func (c *Calendar) Closed(machine, number int, until time.Time) []Span {
	var spans []Span
	for _, period := range c.clock.Closed(machine, number, until) {
		spans = append(spans, Span(period))
	}
	return spans
}

// Times holds the times of an [Operation] on the wall clock.
type Times struct {
	SetupStart, SetupEnd, Start, End, Leave time.Time
}

// Times returns when the job at a position is on a machine. The schedule must
// have a calendar.
func (s *Schedule) Times(position, machine int) Times {
	// Of the job's earlier operations, only those that end with this one bear on its times.
	operations, first := s.Jobs[position].Operations, machine
	for first > 0 && operations[first-1].End == operations[machine].End {
		first--
	}
	var route []schedule.Operation
	for _, o := range operations[first : machine+1] {
		route = append(route, schedule.Operation{SetupStart: o.SetupStart, SetupEnd: o.SetupEnd, Start: o.Start, End: o.End, Leave: o.Leave})
	}
	return Times(schedule.TimesOf(s.Calendar.clock, route, len(route)-1))
}
