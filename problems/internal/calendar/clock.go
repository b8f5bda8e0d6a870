package calendar

import (
	"time"

	"example.com/mh/problems/internal/date"
)

// Layout is how messages and settings write a moment.
const Layout = "2006-01-02 15:04"

// A Clock turns the times of one shop, which count working time in ticks, into
// moments on the wall clock, and back. It never changes.
type Clock struct {
	// From is the start of the plan.
	From time.Time

	calendar *Calendar
	scale    Scale
	rules    [][]*Rules
}

// A Period is the time on the wall clock from From to just before To.
type Period struct{ From, To time.Time }

// Clock returns the clock of a shop in which copy n of machine m is open by
// rules[m][n]. Those must be among the rules that the calendar was made from.
func (c *Calendar) Clock(scale Scale, rules [][]*Rules) *Clock {
	return &Clock{From: c.From, calendar: c, scale: scale, rules: rules}
}

// StartAt returns the moment at which work goes on at a working time, which must
// not be negative. It is never a closing time.
func (c *Clock) StartAt(ticks int64) time.Time { return c.calendar.StartAt(ticks, c.scale) }

// EndAt returns the moment at which a working time, not negative, is reached.
// Unless that is 0, it is never an opening time.
func (c *Clock) EndAt(ticks int64) time.Time { return c.calendar.EndAt(ticks, c.scale) }

// Working returns the working time at a moment, in ticks.
func (c *Clock) Working(moment time.Time) float64 {
	return float64(c.calendar.Working(moment)) * float64(c.scale.Ticks) / float64(c.scale.Seconds)
}

// WithinCentury reports whether a working time is reached at most 100 years after
// the start of the plan.
func (c *Clock) WithinCentury(ticks int64) bool {
	return !c.EndAt(ticks).After(c.calendar.After(Century))
}

// Closed returns the periods, from the start of the plan until a moment, in which
// a machine is closed. Number tells its copies apart, from 0.
func (c *Clock) Closed(machine, number int, until time.Time) []Period {
	var periods []Period
	for _, span := range c.calendar.Closed(c.rules[machine][number], until.Unix()-c.From.Unix()) {
		periods = append(periods, Period{c.calendar.After(span.From), c.calendar.After(span.To)})
	}
	return periods
}

// Deadline returns the last moment that meets a due date: without a time of day,
// the end of its day.
func Deadline(due date.Date) time.Time {
	if due.HasTime {
		return due.Time
	}
	return due.AddDate(0, 0, 1)
}
