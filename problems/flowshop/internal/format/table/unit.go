package table

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/heading"
	"example.com/mh/problems/flowshop/internal/format/number"
	"example.com/mh/problems/flowshop/internal/format/text"
)

// findUnit looks at every time for the unit. Numbers without a unit share that of
// the others, if these have just one. Due dates in hours or days say nothing about
// the times, which are often in a finer unit.
func (t *table) findUnit(n *notation) error {
	var coarsest number.Unit
	var bare, clock, coarse Cell
	var timesHaveUnit bool
	for cell, f := range t.numbers {
		content := cell.Text()
		value, unit, err := n.measure(content, f.Unit)
		switch isClock := strings.Contains(content, ":"); {
		case err != nil || f.role == weight:
			continue
		case isClock && strings.Count(content, ":") == 1 && f.suggestsSeconds():
			return t.badCell(cell, f, errors.New("may be hours and minutes or minutes and seconds; write it as h:mm:ss"))
		case isClock && clock.grid == nil:
			clock = cell
		case unit == 0 && value.Units != 0 && bare.grid == nil:
			bare = cell
		}
		if unit > coarsest {
			coarsest, coarse = unit, cell
		}
		if unit != 0 {
			n.unit, timesHaveUnit = min(cmp.Or(n.unit, unit), unit), timesHaveUnit || f.role == machine
		}
	}
	switch mixed := coarsest != n.unit; {
	case bare.grid != nil && (clock.grid != nil || mixed || n.unit > number.Minutes && !timesHaveUnit && !t.titleMentions(n.unit)):
		other := cmp.Or(clock, coarse)
		return fmt.Errorf(`%s: %s has no unit, but %s at %s has one; give the unit in the heading, as in "Saw (min)"`, bare, text.Quote(bare.Text()), text.Quote(other.Text()), other)
	case mixed && coarsest >= number.Days:
		return fmt.Errorf("%s: %s is in %s and other times are in %s, but mh cannot know how long the shop works in a day; use one unit", coarse, text.Quote(coarse.Text()), coarsest, n.unit)
	case clock.grid != nil:
		t.draft.Notef("durations such as %s are read as h:mm or h:mm:ss; all times are in %s", text.Quote(clock.Text()), n.unit)
	case mixed:
		t.draft.Notef("the units differ; all times are converted to %s", n.unit)
	case n.unit != 0:
		t.draft.Notef("times are in %s", n.unit)
	}
	t.draft.Unit = n.unit.String()
	return nil
}

// titleMentions reports whether the rows above the table say "in hours" or "(hours)".
func (t *table) titleMentions(unit number.Unit) bool {
	for row := range max(t.header, 0) {
		line := strings.Join(t.grid.cells(row), " ")
		if line = strings.TrimRight(line, " ."); heading.Of(line).Unit == unit {
			return true
		}
	}
	return false
}

// suggestsSeconds reports whether a title hints that 1:30 is a minute and a half.
func (f *field) suggestsSeconds() bool {
	return f.Unit == number.Minutes || f.Unit == number.Seconds || strings.Contains(f.title, "m:ss") && !strings.Contains(f.title, "h:m")
}
