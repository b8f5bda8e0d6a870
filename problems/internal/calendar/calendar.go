package calendar

import (
	"errors"
	"slices"
	"time"
)

// maxSpans bounds the open spans that are listed for all machines together.
const maxSpans = 1 << 21

// A Calendar ties the wall clock to working time: the time since the start of
// the plan in which any machine is open. Its times are in UTC, which stands for
// the wall clock. It never changes.
type Calendar struct {
	// From is the start of the plan.
	From time.Time
	// future and past are when any machine is open, in seconds after and before From.
	future, past *Hours
	// open is when each of the rules is, in seconds after From.
	open map[*Rules]*Hours
}

// New takes the rules of all machines, each distinct one once. Their dates lie
// within a [Century] of from.
func New(from time.Time, all []*Rules) (*Calendar, error) {
	c := &Calendar{From: from}
	past, _, err := hoursOf(all, from.Unix(), -1)
	if err != nil {
		return nil, err
	}
	c.past = past
	c.future, c.open, err = hoursOf(all, from.Unix(), 1)
	return c, err
}

// hoursOf returns when any of the rules is open, and when each is, on the axis of
// [Rules.since]. All of them repeat weekly from the same week on.
func hoursOf(all []*Rules, from, direction int64) (anyOpen *Hours, each map[*Rules]*Hours, err error) {
	moved := make([]Rules, len(all))
	var weeks, shifts int64
	for index, rules := range all {
		moved[index] = rules.since(from, direction)
		shifts += int64(len(moved[index].Shifts))
		for _, span := range slices.Concat(moved[index].Open, moved[index].Closed) {
			weeks = max(weeks, (span.To+Week-1)/Week)
		}
	}
	if shifts*(weeks+1) > maxSpans {
		return nil, nil, errors.New("there are more than two million shifts between the start of the plan and the furthest closed day; leave out the closed days that are years away")
	}
	each = map[*Rules]*Hours{}
	var union []Span
	for index, rules := range all {
		spans := moved[index].open(weeks + 1)
		each[rules], union = NewHours(spans, weeks*Week, Week), append(union, spans...)
	}
	return NewHours(merged(union), weeks*Week, Week), each, nil
}

// Working returns the seconds of working time from the start of the plan to a
// moment. They are negative for an earlier moment.
func (c *Calendar) Working(moment time.Time) int64 {
	since := moment.Unix() - c.From.Unix()
	if since < 0 {
		return -c.past.Elapsed(-since)
	}
	return c.future.Elapsed(since)
}

// Own returns when one of the rules is open, in seconds of working time, or nil
// if it is open during all of it.
func (c *Calendar) Own(rules *Rules) *Hours {
	open, working := c.open[rules], c.future.Elapsed
	if slices.Equal(open.spans, c.future.spans) {
		return nil
	}
	spans := make([]Span, len(open.spans))
	for index, span := range open.spans {
		spans[index] = Span{working(span.From), working(span.To)}
	}
	return NewHours(merged(spans), c.future.openAtCycle, c.future.openPerPeriod)
}
