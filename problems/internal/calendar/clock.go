package calendar

import (
	"math/bits"
	"slices"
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
func (c *Clock) StartAt(ticks int64) time.Time {
	seconds, fraction := c.scale.split(ticks)
	return c.after(c.calendar.future.Start(seconds)).Add(fraction)
}

// EndAt returns the moment at which a working time, not negative, is reached.
// Unless that is 0, it is never an opening time.
func (c *Clock) EndAt(ticks int64) time.Time {
	if seconds, fraction := c.scale.split(ticks); seconds > 0 && fraction == 0 {
		return c.after(c.calendar.future.End(seconds))
	}
	return c.StartAt(ticks)
}

// after returns the moment some seconds, at most two centuries, after the start.
func (c *Clock) after(seconds int64) time.Time {
	return c.From.Add(time.Duration(min(seconds, 2*Century)) * time.Second)
}

// Working returns the working time at a moment, in ticks.
func (c *Clock) Working(moment time.Time) float64 {
	return float64(c.calendar.Working(moment)) * float64(c.scale.Ticks) / float64(c.scale.Seconds)
}

// Wait lets some ticks pass on the wall clock, after a moment that is given as the time
// since the start of the plan. It returns the moment then reached, at most two centuries
// after the start, and the first working time that is not before it.
func (c *Clock) Wait(since time.Duration, ticks int64) (reached time.Duration, working int64) {
	const latest = 2 * Century * time.Second
	seconds, fraction := c.scale.split(ticks)
	reached = min(since, latest)
	reached += min(time.Duration(seconds)*time.Second+fraction, latest-reached)

	seconds = int64(reached / time.Second)
	open := time.Duration(c.calendar.future.Elapsed(seconds)) * time.Second
	if rest := reached % time.Second; rest > 0 && c.calendar.future.SpanFrom(seconds).From == seconds {
		open += rest
	}
	working, rest := multiplyDivide(int64(open), c.scale.Ticks, c.scale.Seconds*int64(time.Second))
	return reached, working + min(rest, 1)
}

// Pauses reports whether the whole shop closes between two working times.
func (c *Clock) Pauses(from, to int64) bool {
	start, end := c.StartAt(from), c.EndAt(to)
	return to > from && c.calendar.Working(end)-c.calendar.Working(start) < end.Unix()-start.Unix()
}

// WithinCentury reports whether a working time is reached at most 100 years after
// the start of the plan.
func (c *Clock) WithinCentury(ticks int64) bool { return !c.EndAt(ticks).After(c.after(Century)) }

// Closed returns the periods, from the start of the plan until a moment, in which
// a machine is closed. Number tells its copies apart, from 0.
func (c *Clock) Closed(machine, number int, until time.Time) []Period {
	open, end := c.calendar.open[c.rules[machine][number]], until.Unix()-c.From.Unix()
	spans := slices.Clone(open.spans)
	repeating := without(open.spans, []Span{{0, open.cycle}})
	for shift := open.period; open.cycle+shift < end; shift += open.period {
		for _, span := range repeating {
			spans = append(spans, Span{span.From + shift, span.To + shift})
		}
	}
	var periods []Period
	for _, span := range without([]Span{{0, end}}, merged(spans)) {
		periods = append(periods, Period{c.after(span.From), c.after(span.To)})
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

// A Scale says that so many Ticks of a shop's times make so many Seconds.
type Scale struct{ Ticks, Seconds int64 }

// split returns some ticks, not negative, as whole seconds and a rest.
func (s Scale) split(ticks int64) (seconds int64, fraction time.Duration) {
	seconds, rest := multiplyDivide(ticks, s.Seconds, s.Ticks)
	nanoseconds, _ := multiplyDivide(rest, int64(time.Second), s.Ticks)
	return min(seconds, 2*Century), time.Duration(nanoseconds)
}

// multiplyDivide returns the quotient of a·b by c, at most [Never], and the rest.
func multiplyDivide(a, b, c int64) (quotient, rest int64) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	if high >= uint64(c) {
		return Never, 0
	}
	q, r := bits.Div64(high, low, uint64(c))
	return int64(min(q, uint64(Never))), int64(r)
}
