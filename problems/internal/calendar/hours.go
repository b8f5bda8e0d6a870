// Package calendar does the arithmetic of opening hours: how much open time lies
// before a moment, and at which moment some open time is used up.
package calendar

import (
	"cmp"
	"math"
	"slices"
)

// Never stands for any moment that an int64 cannot hold.
const Never int64 = math.MaxInt64

// A Span is the time from From to just before To.
type Span struct{ From, To int64 }

// Hours are the spans in which something is open, on an axis of time that starts
// at 0. From some moment on, they repeat with a period. They never change.
type Hours struct {
	spans []Span
	// before[k] is the open time before spans[k], and its last entry all of it.
	before []int64
	// The spans end by cycle+period, and those after cycle repeat for ever.
	cycle, period int64
	// openAtCycle and openPerPeriod are the open time before cycle and in a period.
	openAtCycle, openPerPeriod int64
}

// NewHours takes the open spans up to cycle+period, in order and without
// overlap. What lies after cycle repeats, and must hold some open time.
func NewHours(spans []Span, cycle, period int64) *Hours {
	h := &Hours{spans: spans, before: make([]int64, len(spans)+1), cycle: cycle, period: period}
	for k, span := range spans {
		h.before[k+1] = h.before[k] + span.To - span.From
	}
	h.openAtCycle = h.listed(cycle)
	h.openPerPeriod = h.before[len(spans)] - h.openAtCycle
	return h
}

// Elapsed returns the open time between 0 and a moment that is not negative.
func (h *Hours) Elapsed(moment int64) int64 {
	if moment < h.cycle+h.period {
		return h.listed(moment)
	}
	periods := (moment - h.cycle) / h.period
	return periods*h.openPerPeriod + h.listed(moment-periods*h.period)
}

// listed is Elapsed within the spans that are listed.
func (h *Hours) listed(moment int64) int64 {
	low, high := 0, len(h.spans)
	for low < high {
		if middle := (low + high) / 2; h.spans[middle].To <= moment {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low == len(h.spans) {
		return h.before[low]
	}
	return h.before[low] + max(0, moment-h.spans[low].From)
}

// Start returns the moment at which work goes on after some open time: the last
// one with that much elapsed. It is never a closing time.
func (h *Hours) Start(open int64) int64 { return h.after(open).From }

// SpanFrom returns the open time that follows a moment, up to the next closing or
// perhaps less.
func (h *Hours) SpanFrom(moment int64) Span { return h.after(h.Elapsed(moment)) }

// after returns the rest of the listed span in which work goes on after some open time.
func (h *Hours) after(open int64) Span {
	var periods int64
	if open >= h.before[len(h.spans)] {
		periods = (open - h.openAtCycle) / h.openPerPeriod
		if periods >= (Never-h.cycle)/h.period-2 {
			return Span{Never, Never}
		}
		open -= periods * h.openPerPeriod
	}
	next, _ := slices.BinarySearch(h.before, open+1)
	span, shift := h.spans[next-1], periods*h.period
	return Span{shift + span.From + open - h.before[next-1], shift + span.To}
}

// End returns the moment at which some open time, more than 0, is used up: the
// first one with that much elapsed. It is never an opening time.
func (h *Hours) End(open int64) int64 {
	last := h.Start(open - 1)
	if last == Never {
		return Never
	}
	return last + 1
}

// Work returns when work of some duration starts and ends, if it may start at
// earliest and pauses while closed. Nil Hours are always open.
func (h *Hours) Work(earliest, duration int64) (start, end int64) {
	if h == nil {
		return earliest, earliest + duration
	}
	open := h.Elapsed(earliest)
	start = h.Start(open)
	if duration == 0 {
		return start, start
	}
	return start, h.End(open + duration)
}

// LongestWait bounds the closed time that passes, from any moment on, before
// some open time is used up and work can go on. It stops at [Never].
func (h *Hours) LongestWait(open int64) int64 {
	closedPerPeriod, periods := h.period-h.openPerPeriod, open/h.openPerPeriod+2
	if closedPerPeriod > 0 && periods >= (Never-h.cycle)/closedPerPeriod {
		return Never
	}
	return h.cycle - h.openAtCycle + periods*closedPerPeriod
}

// RegularWait is [Hours.LongestWait] for the moments from regular on, after which the
// hours are the same in every period.
func (h *Hours) RegularWait(open int64) (wait, regular int64) {
	return h.LongestWait(open) - (h.cycle - h.openAtCycle), h.cycle
}

// Intersect returns the hours in which both are open. Either may be nil, for always
// open; otherwise they must come from one calendar. It reports false if from some
// moment on they never are.
func Intersect(a, b *Hours) (both *Hours, ok bool) {
	if a == nil || b == nil || a == b {
		return cmp.Or(a, b), true
	}
	closed := without([]Span{{0, b.cycle + b.period}}, b.spans)
	both = NewHours(without(a.spans, closed), a.cycle, a.period)
	return both, both.openPerPeriod > 0
}

// Grain returns the longest time of which every opening and closing is a multiple.
func (h *Hours) Grain() int64 {
	grain := GCD(h.cycle, h.period)
	for _, span := range h.spans {
		grain = GCD(grain, GCD(span.From, span.To))
	}
	return grain
}

// Scaled turns hours in seconds into ticks, of which their grain must be a whole
// number. It reports false if they do not fit.
func (h *Hours) Scaled(scale Scale) (*Hours, bool) {
	ticks := func(seconds int64) int64 {
		value, _ := multiplyDivide(seconds, scale.Ticks, scale.Seconds)
		return value
	}
	if ticks(h.cycle+h.period) > Never/4 {
		return nil, false
	}
	spans := make([]Span, len(h.spans))
	for index, span := range h.spans {
		spans[index] = Span{ticks(span.From), ticks(span.To)}
	}
	return NewHours(spans, ticks(h.cycle), ticks(h.period)), true
}

// GCD returns the greatest common divisor of two numbers, whatever their signs.
func GCD(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}
