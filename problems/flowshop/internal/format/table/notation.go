package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// A notation is the way in which a table writes its numbers.
type notation struct {
	mark byte
	// unit is that of the instance: the finest in the table, or none.
	unit number.Unit
}

// measure returns the value of a cell, which may be negative, and its unit or else that of its field.
func (n *notation) measure(cell string, ofField number.Unit) (number.Number, number.Unit, error) {
	if whole, ok := number.Whole(cell); ok {
		return number.Number{Units: whole}, ofField, nil
	}
	if value, unit, ok := number.Clock(cell); ok {
		return value, unit, nil
	}
	digits, unit := number.CutUnit(cell)
	value, err := number.ParseSigned(digits, n.mark)
	return value, cmp.Or(unit, ofField), err
}

// isNone reports whether a cell is empty or a dash.
func isNone(cell string) bool { return cell == "" || number.IsDash(cell) }

// storeTime stores a processing time. A dash means that the job skips the machine.
func (t *table) storeTime(n *notation, index, record int, f *field) error {
	if number.IsDash(t.at(record, f).Text()) {
		t.draft.Times.SetAbsent(index)
		return nil
	}
	return t.store(n, &t.draft.Times, index, record, f)
}

// storeOptional stores a cell that may be empty and, in most roles, a calendar date.
func (t *table) storeOptional(n *notation, index, record int, f *field) error {
	series, dates := t.seriesOf(f.role)
	switch cell := t.at(record, f); {
	case cell.Text() == "" && cell.merge() != nil:
		return fmt.Errorf("%s: the cell is merged with one that holds something else; unmerge them", t.where(cell, f))
	case isNone(cell.Text()):
	case dates != nil && !number.IsTime(cell.Text()) && date.Is(cell.Text()):
		dates.Set(index, len(series.Values), cell.Text(), t.where(cell, f))
	default:
		return t.store(n, series, index, record, f)
	}
	series.SetAbsent(index)
	return nil
}

// store puts the value of a cell into a series, in the instance's unit.
func (t *table) store(n *notation, series *number.Series, index, record int, f *field) error {
	cell := t.at(record, f)
	value, unit, err := n.measure(cell.Text(), t.unitOf(f))
	switch {
	case value.Units < 0 && f.role != due:
		err = number.ErrNegative
	case err != nil || unit == 0 || value.Units == 0:
	case f.role == weight || f.role == quantity:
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

// where names a cell by its place and its field's title.
func (t *table) where(cell Cell, f *field) string {
	if f.title == "" {
		return cell.String()
	}
	return cell.String() + ", " + text.Quote(f.title)
}

func (t *table) badCell(cell Cell, f *field, cause error) error {
	where, content := t.where(cell, f), cell.Text()
	switch formula, uncomputed := strings.CutPrefix(content, Uncomputed); {
	case content == "" && f.role == times:
		return fmt.Errorf("%s: the time is missing; write 0 if the job passes the machine without work, or - if it skips it", where)
	case content == "":
		return fmt.Errorf("%s: the value is missing; %s are needed for every job or for none", where, f.role)
	case uncomputed:
		return fmt.Errorf("%s: the formula %s has no saved value, and mh cannot calculate it; recalculate the workbook in a spreadsheet program and save it", where, text.Quote("="+formula))
	case date.Is(content) && errors.Is(cause, number.ErrSyntax):
		return fmt.Errorf("%s: %s is a calendar date, not a number", where, text.Quote(content))
	case (f.role == due || f.role == release) && errors.Is(cause, number.ErrSyntax):
		return fmt.Errorf("%s: %s is not a number or a date such as 2027-01-04; leave the cell empty if the job has none", where, text.Quote(content))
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
	isPerPiece := t.isPerPiece()
	fields := slices.DeleteFunc(slices.Clone(t.fields), func(f *field) bool { return !f.role.isNumeric() || f.role == quantity && !isPerPiece })
	for _, record := range t.records {
		for _, f := range fields {
			if !yield(t.at(record, f), f) {
				return
			}
		}
	}
	for _, found := range t.facts {
		for _, f := range t.with(times) {
			if found.kind != heading.Copies && !yield(t.at(found.record, f), found.field(f)) {
				return
			}
		}
	}
}
