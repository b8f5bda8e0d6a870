package gantt

import (
	"time"

	"example.com/mh/problems/internal/schedule"
)

const day = 24 * time.Hour

// A division cuts the wall clock into hours, days, months or the like.
type division struct {
	// floor returns the start of the period that holds a moment.
	floor func(time.Time) time.Time
	// longest is more than any period, and less than any two.
	longest time.Duration
	// layouts label a period. The first that fits is used.
	layouts []string
}

func every(length time.Duration, layouts ...string) division {
	// Truncate counts from a Monday's midnight.
	return division{func(t time.Time) time.Time { return t.Truncate(length) }, length, layouts}
}

func months(layouts ...string) division {
	return division{func(t time.Time) time.Time { return time.Date(t.Year(), t.Month(), 1, 0, 0, 0, 0, time.UTC) }, 32 * day, layouts}
}

func years() division {
	return division{func(t time.Time) time.Time { return time.Date(t.Year(), 1, 1, 0, 0, 0, 0, time.UTC) }, 367 * day, []string{"2006"}}
}

// A period is one of a division in which the shop is open at some time.
type period struct {
	start time.Time
	x     float64
}

// periods skips the closed ones, so that a long closure takes no time.
func (d *drawing) periods(a axis, by division) (all []period) {
	c := d.Calendar
	end := c.EndAt(int64(a.to))
	for start := by.floor(c.StartAt(int64(a.from))); start.Before(end); {
		next := by.floor(start.Add(by.longest))
		from, to := c.Working(start), c.Working(next)
		if min(to, a.to) > max(from, a.from) {
			all = append(all, period{start, a.startX(from)})
		}
		if start = next; c.StartAt(int64(to)).After(next) {
			start = by.floor(c.StartAt(int64(to)))
		}
	}
	return all
}

// divisions returns the upper and the lower row of labels that suit an axis.
func (d *drawing) divisions(a axis) (upper, lower division) {
	const hourLabel = 46.0
	c := d.Calendar
	switch perDay := (a.right - a.left) / float64(max(1, len(d.periods(a, every(day))))); {
	case perDay >= 100:
		first := c.StartAt(int64(a.from))
		perSecond := a.scale * (c.Working(first.Add(time.Second)) - c.Working(first))
		length := 12 * time.Hour
		for _, minutes := range []int{360, 240, 120, 60, 30, 15, 5, 1} {
			if float64(60*minutes)*perSecond >= hourLabel {
				length = time.Duration(minutes) * time.Minute
			}
		}
		return every(day, schedule.ShortDay, "Mon 2", "2"), every(length, "15:04")
	case perDay >= 17:
		if lower = every(day, "2"); perDay >= 44 {
			lower.layouts = []string{"Mon 2", "2"}
		}
		return months("January 2006", "Jan"), lower
	case perDay >= 4:
		return months("January 2006", "Jan 2006", "Jan"), every(7*day, "2")
	}
	return years(), months("Jan")
}

// calendarGrid is the grid of a plan with dates. A label follows its line.
func (d *drawing) calendarGrid(a axis, top, bottom float64) {
	upper, lower := d.divisions(a)
	if periods := d.periods(a, lower); float64(len(periods)) < (a.right-a.left)/6 {
		for index, p := range periods {
			// An hour that starts before the shop opens is not where its label would be.
			if opens := d.Calendar.StartAt(int64(max(a.from, d.Calendar.Working(p.start)))); lower.longest >= day || !opens.After(p.start) {
				d.line("grid", p.x, top-14, p.x, bottom)
				d.periodLabel("faint small", top-5, a.right+margin/2, periods[index:], lower.layouts)
			}
		}
	}
	periods := d.periods(a, upper)
	for index, p := range periods {
		d.line("divide", p.x, top-30, p.x, bottom)
		d.periodLabel("day", top-19, pageWidth-margin/2, periods[index:], upper.layouts)
	}
	d.printf("\n")
}

// periodLabel labels the first of some periods, if there is room before the next.
func (d *drawing) periodLabel(class string, y, right float64, periods []period, layouts []string) {
	room := right - periods[0].x
	if len(periods) > 1 {
		room = periods[1].x - periods[0].x
	}
	for _, layout := range layouts {
		if label := periods[0].start.Format(layout); textWidth(label, 10.5)+3 <= room {
			d.text(class, periods[0].x+3, y, label)
			return
		}
	}
}

// findClosedTime sets the pauses of the shop, and the further time in which each
// lane is closed. A plan of many years has too many of them to draw.
func (d *drawing) findClosedTime() {
	const longestPlan = 3 * 365 * day
	c := d.Calendar
	until := c.StartAt(int64(d.horizon))
	if until.Sub(c.From) > longestPlan {
		return
	}
	var everywhere []schedule.Span
	for index := range d.lanes {
		l := &d.lanes[index]
		closed := c.Closed(l.machine, l.number, until)
		for _, span := range closed {
			if from, to := c.Working(span.From), c.Working(span.To); to > from {
				l.closed = append(l.closed, [2]float64{from, to})
			}
		}
		if index == 0 {
			everywhere = closed
		}
		everywhere = common(everywhere, closed)
	}
	for _, span := range everywhere {
		d.pauses = append(d.pauses, pause{at: c.Working(span.From), length: span.To.Sub(span.From)})
	}
}

// common returns the time that lies in both of two sorted lists of spans.
func common(a, b []schedule.Span) (both []schedule.Span) {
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
func (d *drawing) nearestDayStart(working float64) float64 {
	midnight := d.Calendar.StartAt(int64(working)).Truncate(day)
	before, after := d.Calendar.Working(midnight), d.Calendar.Working(midnight.Add(day))
	if working-before <= after-working {
		return before
	}
	return after
}
