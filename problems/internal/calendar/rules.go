package calendar

import (
	"cmp"
	"slices"
)

// Lengths of time in seconds.
const (
	Day  = 24 * 60 * 60
	Week = 7 * Day
	// Century is how far from its start a plan may run, and a closure may lie.
	Century = 36525 * Day
)

// firstMonday is 1970-01-05, in Unix seconds.
const firstMonday = 4 * Day

// Rules say when a machine is open.
type Rules struct {
	// Shifts are in seconds since Monday 00:00, and each is at most a week long.
	// Without any, the machine is always open.
	Shifts []Span
	// Open holds hours beyond the shifts, and Closed those that are taken from both.
	// They are in Unix seconds of the wall clock.
	Open, Closed []Span
}

// since returns the rules on an axis that starts at a moment, and runs forwards
// if direction is 1 and backwards if it is -1. The shifts are then those of the
// first week. All lists are in order, and without overlap.
func (r *Rules) since(moment, direction int64) Rules {
	moved := func(span Span, origin int64) Span {
		a, b := direction*(span.From-origin), direction*(span.To-origin)
		return Span{min(a, b), max(a, b)}
	}
	dated := func(spans []Span) (all []Span) {
		for _, span := range spans {
			span = moved(span, moment)
			all = append(all, Span{max(span.From, 0), span.To})
		}
		return merged(all)
	}
	var shifts []Span
	for _, shift := range r.Shifts {
		shift = moved(shift, moment-firstMonday)
		from := (shift.From%Week + Week) % Week
		to := from + shift.To - shift.From
		shifts = append(shifts, Span{from, min(to, Week)}, Span{0, to - Week})
	}
	if shifts == nil {
		shifts = []Span{{0, Week}}
	}
	return Rules{Shifts: merged(shifts), Open: dated(r.Open), Closed: dated(r.Closed)}
}

// open returns the open spans of the first weeks, for rules that came from since.
func (r *Rules) open(weeks int64) []Span {
	spans := make([]Span, 0, weeks*int64(len(r.Shifts)))
	for week := range weeks {
		for _, shift := range r.Shifts {
			spans = append(spans, Span{week*Week + shift.From, week*Week + shift.To})
		}
	}
	return without(merged(append(spans, r.Open...)), r.Closed)
}

// merged sorts spans, joins those that touch, and drops empty ones, in place.
func merged(spans []Span) []Span {
	slices.SortFunc(spans, func(a, b Span) int { return cmp.Compare(a.From, b.From) })
	joined := spans[:0]
	for _, span := range spans {
		switch last := len(joined) - 1; {
		case span.To <= span.From:
		case last >= 0 && span.From <= joined[last].To:
			joined[last].To = max(joined[last].To, span.To)
		default:
			joined = append(joined, span)
		}
	}
	return joined
}

// without returns the parts of spans that lie outside holes. Both are merged.
func without(spans, holes []Span) []Span {
	var rest []Span
	for _, span := range spans {
		for len(holes) > 0 && holes[0].From < span.To {
			if holes[0].From > span.From {
				rest = append(rest, Span{span.From, holes[0].From})
			}
			span.From = max(span.From, holes[0].To)
			if holes[0].To > span.To {
				break
			}
			holes = holes[1:]
		}
		if span.From < span.To {
			rest = append(rest, span)
		}
	}
	return rest
}
