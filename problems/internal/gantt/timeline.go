package gantt

import (
	"math"
	"strings"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/schedule"
)

// A timeline is the time that a chart shows, from which its axes and grids are cut.
type timeline struct {
	*schedule.Schedule
	makespan int64
	// horizon is where the axis of the whole schedule ends.
	horizon float64
	// pauses holds when the whole shop is closed.
	pauses []pause
	// closed holds, by machine, the working times from and to which it is closed
	// while others work. It lacks the machines that never are.
	closed map[int][][2]float64
}

func newTimeline(s *schedule.Schedule) timeline {
	t := timeline{Schedule: s, makespan: s.Last().End(), closed: map[int][][2]float64{}}
	var latestDue int64
	for _, job := range s.Jobs {
		if job.Due != nil {
			latestDue = max(latestDue, *job.Due)
		}
	}
	// Due dates far beyond the end would squeeze the bars.
	t.horizon = max(1, float64(t.makespan), min(float64(latestDue), 1.2*float64(t.makespan)))
	return t
}

// findClosedTime sets the pauses of the shop, and the further time in which each
// machine is closed. A plan of many years has too many of them to draw.
func (t *timeline) findClosedTime() {
	const longestPlan = 3 * 365 * day
	c := t.Clock
	until := c.StartAt(int64(t.horizon))
	if until.Sub(c.From) > longestPlan {
		return
	}
	var everywhere []calendar.Period
	for machine, m := range t.Machines {
		if m.Role == schedule.Outside {
			continue
		}
		closed := c.Closed(m.Centre, m.Number, until)
		for _, span := range closed {
			if from, to := c.Working(span.From), c.Working(span.To); to > from {
				t.closed[machine] = append(t.closed[machine], [2]float64{from, to})
			}
		}
		if machine == 0 {
			everywhere = closed
		}
		everywhere = common(everywhere, closed)
	}
	for _, span := range everywhere {
		t.pauses = append(t.pauses, pause{at: c.Working(span.From), length: span.To.Sub(span.From)})
	}
}

// common returns the time that lies in both of two sorted lists of spans.
func common(a, b []calendar.Period) (both []calendar.Period) {
	for len(a) > 0 && len(b) > 0 {
		if a[0].To.After(b[0].To) {
			a, b = b, a
		}
		if span := a[0]; span.To.After(b[0].From) {
			if span.From.Before(b[0].From) {
				span.From = b[0].From
			}
			both = append(both, span)
		}
		a = a[1:]
	}
	return both
}

// nearestDayStart returns the working time nearest to one at which a day starts.
func (t *timeline) nearestDayStart(working float64) float64 {
	midnight := t.Clock.StartAt(int64(working)).Truncate(day)
	before, after := t.Clock.Working(midnight), t.Clock.Working(midnight.Add(day))
	if working-before <= after-working {
		return before
	}
	return after
}

// interval writes a stretch of time for a tip: with dates if there is a calendar.
func (t *timeline) interval(start, end int64) string {
	if t.Clock == nil {
		return t.Text(start) + " to " + t.Text(end)
	}
	from, to := schedule.Date{Time: t.Clock.StartAt(start)}, schedule.Date{Time: t.Clock.EndAt(end)}
	if start == end {
		to = from
	}
	return from.Text(schedule.ShortDay) + " to " + to.Text(schedule.ShortDay)
}

// axisHeight returns the room above a grid for its times.
func (t *timeline) axisHeight() float64 {
	if t.Clock != nil {
		return 34
	}
	return 22
}

// grid writes round times above top, and draws their lines from there to bottom.
func (t *timeline) grid(c *canvas, a axis, top, bottom float64) {
	if t.Clock != nil {
		t.calendarGrid(c, a, top, bottom)
		return
	}
	spacing := max(80, textWidth(t.Text(t.makespan), labelSize)+30)
	step := roundStep(spacing / a.scale)
	for tick := math.Ceil(a.from / step); tick*step <= a.to && tick*step < math.MaxInt64; tick++ {
		x, label := a.startX(tick*step), t.Text(int64(tick*step))
		if strings.Contains(label, ".") {
			label = strings.TrimSuffix(strings.TrimRight(label, "0"), ".")
		}
		c.line("grid", x, top-3, x, bottom)
		c.text("faint middle", x, top-7, label)
	}
	c.text("faint", margin, top-7, shorten(t.Unit, 11, a.left-margin-30))
	c.printf("\n")
}

// roundStep returns the least of 1, 2, 5, 10, 20, ... that is at least size.
func roundStep(size float64) float64 {
	for power := 1.0; ; power *= 10 {
		for _, factor := range []float64{1, 2, 5} {
			if factor*power >= size {
				return factor * power
			}
		}
	}
}
