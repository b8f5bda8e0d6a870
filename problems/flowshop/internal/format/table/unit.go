package table

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// unitOf returns the unit of a field's numbers that name none: that of its
// heading, or else --unit.
func (t *table) unitOf(f *field) number.Unit {
	if f.role == weight || f.role == quantity {
		return 0
	}
	return cmp.Or(f.Unit, t.Unit)
}

// A unitSurvey holds the first cell of each sort that bears on the table's unit.
type unitSurvey struct {
	// bare has no unit, and bareTime is such a processing time. clock is written
	// as h:mm, and coarse is in the coarsest unit.
	bare, bareTime, clock, coarse Cell
	finest, coarsest              number.Unit
	timesHaveUnit                 bool
}

func (t *table) surveyUnits(n *notation) (s unitSurvey, err error) {
	for cell, f := range t.numbers {
		content := cell.Text()
		value, unit, err := n.measure(content, t.unitOf(f))
		switch isClock := strings.Contains(content, ":"); {
		case err != nil || f.role == weight || f.role == quantity:
			continue
		case isClock && strings.Count(content, ":") == 1 && f.suggestsSeconds():
			return s, t.badCell(cell, f, errors.New("may be hours and minutes or minutes and seconds; write it as h:mm:ss"))
		case isClock:
			s.clock = cmp.Or(s.clock, cell)
		case unit == 0 && value.Units != 0:
			if s.bare = cmp.Or(s.bare, cell); f.role == times {
				s.bareTime = cmp.Or(s.bareTime, cell)
			}
		}
		if unit > s.coarsest {
			s.coarsest, s.coarse = unit, cell
		}
		if unit != 0 {
			s.finest, s.timesHaveUnit = min(cmp.Or(s.finest, unit), unit), s.timesHaveUnit || f.role == times
		}
	}
	return s, nil
}

// findUnit sets the instance's unit to the finest in the table. Numbers without a
// unit share that of the others, if these have just one. Due dates in hours or
// days say nothing about the times, which are often in a finer unit.
func (t *table) findUnit(n *notation) error {
	s, err := t.surveyUnits(n)
	if err != nil {
		return err
	}
	n.unit, t.draft.Unit = s.finest, s.finest.String()
	switch mixed := s.coarsest != s.finest; {
	case mixed && s.coarsest >= number.Days:
		return fmt.Errorf("%s: %s is in %s and other times are in %s, but mh cannot know how long the shop works in a day; use one unit",
			s.coarse, text.Quote(s.coarse.Text()), s.coarsest, n.unit)
	case s.bare.grid != nil && (s.clock.grid != nil || mixed || n.unit > number.Minutes && !s.timesHaveUnit && !t.titleMentions(n.unit)):
		other := cmp.Or(s.clock, s.coarse)
		return fmt.Errorf("%s: %s has no unit, but %s at %s has one; give --unit %s or whichever unit it is in",
			s.bare, text.Quote(s.bare.Text()), text.Quote(other.Text()), other, n.unit)
	case s.bareTime.grid != nil && s.timesHaveUnit && !t.titleMentions(n.unit):
		t.draft.Warnf("%s: %s has no unit, and is taken to be in %s like the other times; give --unit %[3]s or whichever unit it is in",
			s.bareTime, text.Quote(s.bareTime.Text()), n.unit)
	case s.clock.grid != nil:
		t.draft.Notef("durations such as %s are read as h:mm or h:mm:ss; all times are in %s", text.Quote(s.clock.Text()), n.unit)
	case mixed:
		t.draft.Notef("the units differ; all times are converted to %s", n.unit)
	case n.unit != 0:
		t.draft.Notef("times are in %s", n.unit)
	}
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
