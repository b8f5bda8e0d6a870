package flowshop

import (
	"time"

	"example.com/mh/problems/flowshop/internal/format/planning"
)

// A Calendar ties the working times of a [Schedule] to the wall clock. There are
// no time zones: every time.Time is in UTC, which stands for the shop's clock.
type Calendar struct {
	dates *planning.Dates
}

// A Span is the time from From to just before To.
type Span struct{ From, To time.Time }

// From returns the start of the plan.
func (c *Calendar) From() time.Time { return c.dates.From }

// StartAt returns the moment at which work goes on at a working time, which must
// not be negative. It is never a closing time.
func (c *Calendar) StartAt(working int64) time.Time { return c.dates.StartAt(working, c.dates.Scale) }

// EndAt returns the moment at which a working time, not negative, is reached.
// Unless that is 0, it is never an opening time.
func (c *Calendar) EndAt(working int64) time.Time { return c.dates.EndAt(working, c.dates.Scale) }

// Closed returns the spans, from the start of the plan until a moment, in which
// a machine is closed. Number tells parallel machines apart, from 0.
func (c *Calendar) Closed(machine, number int, until time.Time) []Span {
	d := c.dates
	var spans []Span
	for _, span := range d.Closed(d.Rules[machine][number], until.Unix()-d.From.Unix()) {
		spans = append(spans, Span{d.After(span.From), d.After(span.To)})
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
	c, operations := s.Calendar, s.Jobs[position].Operations
	o := operations[machine]
	t := Times{Start: c.StartAt(o.Start), End: c.EndAt(o.End)}
	if o.End == o.Start {
		t.Start = c.instant(operations[:machine+1])
		t.End = t.Start
	}
	t.SetupStart, t.SetupEnd, t.Leave = t.Start, t.Start, t.End
	if o.SetupEnd > o.SetupStart {
		t.SetupStart, t.SetupEnd = c.StartAt(o.SetupStart), c.EndAt(o.SetupEnd)
	}
	if o.Leave > o.End {
		t.Leave = c.StartAt(o.Leave)
	}
	return t
}

// instant returns the moment of the last of a job's operations, which takes no
// time. Right after work that ended at closing time, it does not wait for the
// shop to open again.
func (c *Calendar) instant(operations []Operation) time.Time {
	working := operations[len(operations)-1].End
	for _, earlier := range operations {
		if earlier.End == working && earlier.Start < working {
			return c.EndAt(working)
		}
	}
	return c.StartAt(working)
}
