package general

import (
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/internal/calendar"
)

// A clock is [calendar.Hours.Work] for one copy of a machine. It remembers the open span
// that it last met, since most work lies within the same one.
type clock struct {
	hours *calendar.Hours
	open  calendar.Span
}

// newClocks returns a clock for each copy of a machine.
func newClocks(m *model.Model, machine int) []clock {
	clocks := make([]clock, m.Copies(machine))
	for number := range clocks {
		clocks[number].hours = m.HoursOf(machine, number)
		if clocks[number].hours == nil {
			clocks[number].open.To = calendar.Never
		}
	}
	return clocks
}

// end returns when work ends that may start at earliest. For no work, that is when
// the machine is next open.
func (c *clock) end(earliest, duration int64) int64 {
	if earliest >= c.open.From && earliest+duration < c.open.To {
		return earliest + duration
	}
	return c.lookUp(earliest, duration)
}

func (c *clock) lookUp(earliest, duration int64) int64 {
	_, end := c.hours.Work(earliest, duration)
	c.open = c.hours.SpanFrom(end)
	return end
}

// afterSetup returns when a machine that is free at some time has been set up.
func (c *clock) afterSetup(free, setup int64) int64 {
	if setup == 0 {
		return free
	}
	return c.end(free, setup)
}
