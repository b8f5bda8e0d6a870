package tabular

import (
	"errors"
	"fmt"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// A builder stores the cells of a table, whose roles are settled, in a shop.
type builder struct {
	table    *table
	notation notation
	// unit is that of the shop: the finest in the table, or none.
	unit  number.Unit
	draft *draft.Draft
}

// newBuilder gives a shop its unit and its size.
func newBuilder(t *table, n notation, d *draft.Draft, jobs, machines int) (*builder, error) {
	unit, err := findUnit(t, n, &d.Account)
	if err != nil {
		return nil, err
	}
	d.Unit = unit.String()
	return &builder{table: t, notation: n, unit: unit, draft: d}, d.Resize(jobs, machines)
}

// isNone reports whether a cell is empty or a dash.
func isNone(cell string) bool { return cell == "" || number.IsDash(cell) }

// storeTime stores a processing time. A dash means that the job skips the machine.
func (b *builder) storeTime(index, record int, f *field) error {
	if number.IsDash(b.table.at(record, f).Text()) {
		b.draft.Times.SetAbsent(index)
		return nil
	}
	return b.store(&b.draft.Times, index, record, f)
}

// storeOptional stores a cell that may be empty and, in most roles, a calendar date.
func (b *builder) storeOptional(index, record int, f *field) error {
	series, dates := b.seriesOf(f.role)
	switch cell := b.table.at(record, f); {
	case cell.Text() == "" && cell.IsMerged():
		return fmt.Errorf("%s: the cell is merged with one that holds something else; unmerge them", b.table.where(cell, f))
	case isNone(cell.Text()):
	case dates != nil && !number.IsTime(cell.Text()) && date.Is(cell.Text()):
		dates.Set(index, len(series.Values), cell.Text(), b.table.where(cell, f))
	default:
		return b.store(series, index, record, f)
	}
	series.SetAbsent(index)
	return nil
}

// store puts the value of a cell into a series, in the instance's unit.
func (b *builder) store(series *number.Series, index, record int, f *field) error {
	cell := b.table.at(record, f)
	value, unit, err := b.notation.measure(cell.Text(), f)
	switch {
	case value.Units < 0 && f.role != due:
		err = number.ErrNegative
	case err != nil || unit == 0 || value.Units == 0:
	case f.role == weight || f.role == quantity:
		err = number.ErrSyntax
	default:
		value, err = value.Times(unit.In(b.unit))
	}
	if err == nil {
		err = series.Set(index, value)
	}
	if err != nil {
		return badCell(b.table, cell, f, err)
	}
	return nil
}

func badCell(t *table, cell sheet.Cell, f *field, cause error) error {
	where, content := t.where(cell, f), cell.Text()
	switch formula, uncomputed := strings.CutPrefix(content, sheet.Uncomputed); {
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
