package replan

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"example.com/mh/internal/run/plan"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/jobshop/internal/shop"
)

// A timing turns the times of a plan into today's.
type timing struct {
	shop *shop.Shop
	// dated says that both the plan and the shop have dates.
	dated bool
	// perUnit and perSecond are today's ticks in the plan's unit, and in a second.
	perUnit, perSecond float64
}

func newTiming(s *shop.Shop, p plan.Plan) timing {
	t := timing{shop: s, perUnit: math.Pow10(s.Decimals), perSecond: ticksPerSecond(s)}
	t.dated = s.Clock != nil && len(p.Operations) > 0 && !p.Operations[0].StartAt.IsZero()
	if s.Unit != "" && p.Unit != "" {
		t.perUnit = t.perSecond * secondsIn(p.Unit)
	}
	return t
}

// ticksPerSecond takes a shop without a unit to count in seconds.
func ticksPerSecond(s *shop.Shop) float64 { return math.Pow10(s.Decimals) / secondsIn(s.Unit) }

// Duration returns the length of some ticks on the wall clock.
func Duration(s *shop.Shop, ticks int64) time.Duration {
	return time.Duration(math.Round(float64(ticks) * float64(time.Second) / ticksPerSecond(s)))
}

// ParseHold reads a length of time such as "4h", and returns its ticks.
func ParseHold(typed string, s *shop.Shop) (int64, error) {
	length, unit, err := number.Measure(strings.TrimSpace(typed), '.', number.UnitOf(s.Unit))
	switch {
	case err != nil || length.Units < 0:
		return 0, fmt.Errorf("--hold: %s is not a length of time like 4h or 90min", text.Quote(typed))
	case s.Unit == "" && unit != number.UnitOf(""):
		return 0, errors.New("--hold has a unit, and the shop's times have none; give theirs with --unit")
	}
	return whole(length.Float() * secondsIn(unit.String()) * ticksPerSecond(s)), nil
}

func secondsIn(unit string) float64 {
	return float64(max(number.UnitOf(unit), number.Seconds).In(number.Seconds))
}

// whole rounds some ticks up, but not for an error of floating point.
func whole(ticks float64) int64 {
	const slack, largest = 1e-3, 1 << 52
	return int64(min(max(math.Ceil(ticks-slack), -largest), largest))
}

// sharpened gives the dates of some operations the fractions of a second that only
// their working times have kept.
func (t timing) sharpened(operations []plan.Operation) []plan.Operation {
	if !t.dated {
		return operations
	}
	sharpen := func(moment *time.Time, working float64) {
		seconds := working * t.perUnit / t.perSecond
		if !moment.IsZero() {
			*moment = moment.Add(time.Duration((seconds - math.Round(seconds)) * float64(time.Second)).Round(time.Microsecond))
		}
	}
	operations = slices.Clone(operations)
	for index := range operations {
		o := &operations[index]
		sharpen(&o.StartAt, o.Start)
		sharpen(&o.EndAt, o.End)
		sharpen(&o.SetupEndAt, o.SetupEnd)
		sharpen(&o.WaitEndAt, o.WaitEnd)
	}
	return operations
}

// ticksAt returns today's working time at a moment.
func (t timing) ticksAt(moment time.Time) int64 {
	second := moment.Truncate(time.Second)
	before, after := t.shop.Clock.Working(second), t.shop.Clock.Working(second.Add(time.Second))
	return whole(before + (after-before)*moment.Sub(second).Seconds())
}

// moment takes a time that the plan gives both as a working time and as a date.
func (t timing) moment(working float64, at time.Time) Moment {
	if t.dated && !at.IsZero() {
		return Moment{t.ticksAt(at), at}
	}
	return Moment{Ticks: whole(working * t.perUnit)}
}

// began reports whether an operation was to start before today's plan.
func (t timing) began(o *plan.Operation) bool {
	return t.dated && o.StartAt.Before(t.shop.Clock.From)
}

// ended reports whether an operation was to be over by the start of today's plan.
func (t timing) ended(o *plan.Operation) bool {
	return t.began(o) && !o.EndAt.After(t.shop.Clock.From)
}

// open returns the ticks from one moment to another in which some resources are all open.
func (t timing) open(from, to time.Time, resources ...int) float64 {
	if !to.After(from) {
		return 0
	}
	var copies []calendar.Copy
	for _, resource := range resources {
		copies = append(copies, calendar.Copy{Machine: t.shop.Resources[resource].Centre, Number: t.shop.Resources[resource].Number})
	}
	seconds := t.shop.Clock.OpenTogether(calendar.Period{From: from, To: to}, copies)
	fraction := time.Duration(to.Nanosecond() - from.Nanosecond())
	return (float64(seconds) + fraction.Seconds()) * t.perSecond
}

// timeLeft returns what remains of an operation that is under way in a mode.
func (t timing) timeLeft(o *plan.Operation, mode shop.Mode) int64 {
	work := float64(mode.Time)
	if o.Work > 0 {
		work = o.Work * t.perUnit
	}
	return t.rest(work, calendar.Period{From: o.StartAt, To: o.EndAt}, slices.Collect(mode.Resources)...)
}

// rest returns what remains of some work that was planned for a period. Today's calendar
// may differ from the plan's both before and after the start, by a breakdown that is new or
// one that is no longer given. So it counts from both ends, and takes the longer.
func (t timing) rest(work float64, planned calendar.Period, resources ...int) int64 {
	from := t.shop.Clock.From
	return whole(min(work, max(work-t.open(planned.From, from, resources...), t.open(from, planned.To, resources...))))
}
