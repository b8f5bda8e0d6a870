package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/date"
	"example.com/mh/problems/flowshop/internal/format/number"
	"example.com/mh/problems/flowshop/internal/format/text"
)

// A notation is the way in which a table writes its numbers.
type notation struct {
	mark byte
	// unit is that of the instance: the finest in the table, or none.
	unit number.Unit
}

// measure returns the value of a cell, and its unit or else that of its field.
func (n *notation) measure(cell string, ofField number.Unit) (number.Number, number.Unit, error) {
	if whole, ok := number.Whole(cell); ok {
		return number.Number{Units: whole}, ofField, nil
	}
	if value, unit, ok := number.Clock(cell); ok {
		return value, unit, nil
	}
	digits, unit := number.CutUnit(cell)
	value, err := number.Parse(digits, n.mark)
	return value, cmp.Or(unit, ofField), err
}

// store puts the value of a cell into a series, in the instance's unit.
func (t *table) store(n *notation, series *number.Series, index, record int, f *field) error {
	cell := t.at(record, f)
	value, unit, err := n.measure(cell.Text(), f.Unit)
	switch {
	case err != nil || unit == 0:
	case f.role == weight:
		err = number.ErrSyntax
	default:
		value, err = value.Times(unit.In(n.unit))
	}
	if err == nil {
		err = series.Set(index, value)
	}
	if err != nil {
		return t.badCell(cell, f, err)
	}
	return nil
}

func (t *table) badCell(cell Cell, f *field, cause error) error {
	where, content := cell.String(), cell.Text()
	if f.title != "" {
		where += ", " + text.Quote(f.title)
	}
	switch formula, uncomputed := strings.CutPrefix(content, Uncomputed); {
	case strings.Trim(content, "-–—") == "" && f.role == machine:
		return fmt.Errorf("%s: the time is missing; write 0 if the job needs none there", where)
	case content == "":
		return fmt.Errorf("%s: the value is missing; %s are needed for every job or for none", where, f.role)
	case uncomputed:
		return fmt.Errorf("%s: the formula %s has no saved value; open the workbook in a spreadsheet program and save it", where, text.Quote("="+formula))
	case date.Is(content) && f.role != machine && f.role != weight:
		return fmt.Errorf(`%s: %s is a calendar date, but %s count from the start of the schedule in the unit of the times; convert them, or put "ignore" in the heading`,
			where, text.Quote(content), f.role)
	case date.Is(content):
		return fmt.Errorf("%s: %s is a calendar date, not a number", where, text.Quote(content))
	}
	return fmt.Errorf("%s: %s %w", where, text.Quote(content), cause)
}

// findMark looks at every number for the decimal mark.
func (t *table) findMark() (*notation, error) {
	var marks number.Marks[Cell]
	for cell := range t.numbers {
		digits, _ := number.CutUnit(cell.Text())
		marks.Observe(digits, cell)
	}
	mark, note, err := marks.Decide(t.grid.Separator)
	if note != "" && (t.grid.Separator != 0 || strings.HasPrefix(note, "commas")) {
		t.draft.Notef("%s", note)
	}
	return &notation{mark: mark}, err
}

// numbers yields every cell that is read as a number, with its field.
func (t *table) numbers(yield func(Cell, *field) bool) {
	fields := slices.Concat(t.with(machine), t.with(due), t.with(release), t.with(weight))
	for _, record := range t.records {
		for _, f := range fields {
			if !yield(t.at(record, f), f) {
				return
			}
		}
	}
}
