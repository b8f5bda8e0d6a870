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

// periods returns those of a division that lie on an axis. It jumps over a closure,
// so that a long one costs no more work than a short one.
func (t *timeline) periods(a axis, by division) (all []period) {
	c := t.Clock
	end := c.EndAt(int64(a.to))
	for start := by.floor(c.StartAt(int64(a.from))); start.Before(end); {
		next := by.floor(start.Add(by.longest))
		from, to := c.Working(start), c.Working(next)
		if min(to, a.to) > max(from, a.from) {
			all = append(all, period{start, a.startX(from)})
		}
		start = next
		if c.StartAt(int64(to)).After(next) {
			start = by.floor(c.StartAt(int64(to)))
		}
	}
	return all
}

// divisions returns the upper and the lower row of labels that suit an axis.
func (t *timeline) divisions(a axis) (upper, lower division) {
	const hourLabel = 46.0
	c := t.Clock
	switch perDay := (a.right - a.left) / float64(max(1, len(t.periods(a, every(day))))); {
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
		lower = every(day, "2")
		if perDay >= 44 {
			lower.layouts = []string{"Mon 2", "2"}
		}
		return months("January 2006", "Jan"), lower
	case perDay >= 4:
		return months("January 2006", "Jan 2006", "Jan"), every(7*day, "2")
	}
	return years(), months("Jan")
}

// calendarGrid is the grid of a plan with dates. A label follows its line.
func (t *timeline) calendarGrid(c *canvas, a axis, top, bottom float64) {
	upper, lower := t.divisions(a)
	if periods := t.periods(a, lower); float64(len(periods)) < (a.right-a.left)/6 {
		for index, p := range periods {
			// An hour that starts before the shop opens is not where its label would be.
			if opens := t.Clock.StartAt(int64(max(a.from, t.Clock.Working(p.start)))); lower.longest >= day || !opens.After(p.start) {
				c.line("grid", p.x, top-14, p.x, bottom)
				periodLabel(c, "faint small", top-5, a.right+margin/2, periods[index:], lower.layouts)
			}
		}
	}
	periods := t.periods(a, upper)
	for index, p := range periods {
		c.line("divide", p.x, top-30, p.x, bottom)
		periodLabel(c, "day", top-19, pageWidth-margin/2, periods[index:], upper.layouts)
	}
	c.printf("\n")
}

// periodLabel labels the first of some periods, if there is room before the next.
func periodLabel(c *canvas, class string, y, right float64, periods []period, layouts []string) {
	room := right - periods[0].x
	if len(periods) > 1 {
		room = periods[1].x - periods[0].x
	}
	for _, layout := range layouts {
		if label := periods[0].start.Format(layout); textWidth(label, 10.5)+3 <= room {
			c.text(class, periods[0].x+3, y, label)
			return
		}
	}
}
