package tabular

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// A notation is the way in which a table writes its numbers.
type notation struct {
	mark byte
	// bare is the unit of the times that name none, from --unit.
	bare number.Unit
}

// measure returns the value of a field's cell, which may be negative, and its unit:
// its own, that of the field's heading, or else --unit.
func (n notation) measure(cell string, f *field) (number.Number, number.Unit, error) {
	if f.role == weight || f.role == quantity {
		return number.Measure(cell, n.mark, 0)
	}
	return number.Measure(cell, n.mark, cmp.Or(f.Unit, n.bare))
}

// findMark looks at every number for the decimal mark.
func findMark(t *table, account *sheet.Account) (byte, error) {
	var marks number.Marks[sheet.Cell]
	for cell := range t.numbers {
		digits, _ := number.CutUnit(cell.Text())
		marks.Observe(digits, cell)
	}
	mark, note, err := marks.Decide(t.grid.Separator)
	if note != "" && (t.grid.Separator != 0 || strings.HasPrefix(note, "commas")) {
		account.Notef("%s", note)
	}
	return mark, err
}

// A unitSurvey holds the first cell of each sort that bears on the table's unit.
type unitSurvey struct {
	// bare has no unit, and bareTime is such a processing time. clock is written
	// as h:mm, and coarse is in the coarsest unit.
	bare, bareTime, clock, coarse sheet.Cell
	finest, coarsest              number.Unit
	timesHaveUnit                 bool
}

func surveyUnits(t *table, n notation) (s unitSurvey, err error) {
	for cell, f := range t.numbers {
		content := cell.Text()
		value, unit, err := n.measure(content, f)
		switch isClock := strings.Contains(content, ":"); {
		case err != nil || f.role == weight || f.role == quantity:
			continue
		case isClock && strings.Count(content, ":") == 1 && f.suggestsSeconds():
			return s, badCell(t, cell, f, errors.New("may be hours and minutes or minutes and seconds; write it as h:mm:ss"))
		case isClock:
			s.clock = cmp.Or(s.clock, cell)
		case unit == 0 && value.Units != 0:
			s.bare = cmp.Or(s.bare, cell)
			if f.role == times {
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

// findUnit returns the instance's unit, the finest in the table. Numbers without a
// unit share that of the others, if these have just one. Due dates in hours or
// days say nothing about the times, which are often in a finer unit.
func findUnit(t *table, n notation, account *sheet.Account) (number.Unit, error) {
	s, err := surveyUnits(t, n)
	if err != nil {
		return 0, err
	}
	var none sheet.Cell
	switch mixed := s.coarsest != s.finest; {
	case mixed && s.coarsest >= number.Days:
		return 0, fmt.Errorf("%s: %s is in %s and other times are in %s, but mh cannot know how long the shop works in a day; use one unit",
			s.coarse, text.Quote(s.coarse.Text()), s.coarsest, s.finest)
	case s.bare != none && (s.clock != none || mixed || s.finest > number.Minutes && !s.timesHaveUnit && !titleMentions(t, s.finest)):
		other := cmp.Or(s.clock, s.coarse)
		return 0, fmt.Errorf("%s: %s has no unit, but %s at %s has one; give --unit %s or whichever unit it is in",
			s.bare, text.Quote(s.bare.Text()), text.Quote(other.Text()), other, s.finest)
	case s.bareTime != none && s.timesHaveUnit && !titleMentions(t, s.finest):
		account.Warnf("%s: %s has no unit, and is taken to be in %s like the other times; give --unit %[3]s or whichever unit it is in",
			s.bareTime, text.Quote(s.bareTime.Text()), s.finest)
	case s.clock != none:
		account.Notef("durations such as %s are read as h:mm or h:mm:ss; all times are in %s", text.Quote(s.clock.Text()), s.finest)
	case mixed:
		account.Notef("the units differ; all times are converted to %s", s.finest)
	case s.finest != 0:
		account.Notef("times are in %s", s.finest)
	}
	return s.finest, nil
}

// titleMentions reports whether the rows above the table say "in hours" or "(hours)".
func titleMentions(t *table, unit number.Unit) bool {
	for row := range max(t.header, 0) {
		line := strings.Join(t.grid.Row(row), " ")
		line = strings.TrimRight(line, " .")
		if heading.Of(line).Unit == unit {
			return true
		}
	}
	return false
}

// suggestsSeconds reports whether a title hints that 1:30 is a minute and a half.
func (f *field) suggestsSeconds() bool {
	return f.Unit == number.Minutes || f.Unit == number.Seconds || strings.Contains(f.title, "m:ss") && !strings.Contains(f.title, "h:m")
}
