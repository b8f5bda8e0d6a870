package shoptest

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"time"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/jobshop/internal/shop"
)

// A wall is a shop's wall clock, on which a moment is the time since the start of the
// plan. Without a calendar, a tick is a nanosecond and nothing ever closes.
type wall struct {
	clock *calendar.Clock
	// closed holds when each resource is, until the schedule has ended.
	closed [][]calendar.Period
}

func newWall(s *shop.Shop, entries []Entry) wall {
	w := wall{clock: s.Clock, closed: make([][]calendar.Period, len(s.Resources))}
	var end int64
	for _, e := range entries {
		end = max(end, e.End)
	}
	for index, r := range s.Resources {
		if s.Clock != nil {
			w.closed[index] = s.Clock.Closed(r.Centre, r.Number, s.Clock.StartAt(end).Add(time.Hour))
		}
	}
	return w
}

// length returns how long some ticks last.
func (w wall) length(ticks int64) time.Duration {
	if w.clock == nil {
		return time.Duration(ticks)
	}
	length, _ := w.clock.Wait(0, ticks)
	return length
}

func (w wall) start(working int64) time.Duration {
	if w.clock == nil {
		return time.Duration(working)
	}
	return w.clock.StartAt(working).Sub(w.clock.From)
}

func (w wall) period(e Entry) (start, end time.Duration) {
	if w.clock == nil || e.End == e.Start {
		return w.start(e.Start), w.start(e.End)
	}
	return w.start(e.Start), w.clock.EndAt(e.End).Sub(w.clock.From)
}

func (w wall) release(order shop.Order) time.Duration {
	switch {
	case w.clock != nil && !order.ReleaseAt.IsZero():
		return order.ReleaseAt.Sub(w.clock.From)
	case order.Release > 0:
		return w.start(order.Release)
	}
	return 0
}

// working returns the first working time that is not before a moment in whole seconds.
func (w wall) working(moment time.Duration) int64 {
	if w.clock == nil {
		return int64(moment)
	}
	return int64(math.Ceil(w.clock.Working(w.clock.From.Add(moment))))
}

// open returns for how long, between two moments, some resources are all open.
func (w wall) open(resources []int, from, to time.Duration) time.Duration {
	var closed [][2]time.Duration
	for _, resource := range resources {
		periods := w.closed[resource]
		next := sort.Search(len(periods), func(k int) bool { return periods[k].To.Sub(w.clock.From) > from })
		for ; next < len(periods) && periods[next].From.Sub(w.clock.From) < to; next++ {
			closed = append(closed, [2]time.Duration{periods[next].From.Sub(w.clock.From), periods[next].To.Sub(w.clock.From)})
		}
	}
	slices.SortFunc(closed, func(a, b [2]time.Duration) int { return cmp.Compare(a[0], b[0]) })
	var open time.Duration
	for _, period := range closed {
		open += max(0, period[0]-from)
		from = max(from, min(period[1], to))
	}
	return open + to - from
}
