package tabular

import (
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// columnsFlag returns the flags that give each field the role that roleOf says.
func (t *table) columnsFlag(roleOf func(*field) role) string {
	columns, flag := make(Columns, t.grid.Width()), "--columns "
	if t.transposed {
		columns, flag = make(Columns, t.grid.Len()), "--rows machines --columns "
	}
	for _, f := range t.fields {
		if r := roleOf(f); f.index < len(columns) && (r == times || !slices.Contains(columns, r)) {
			columns[f.index] = r
		}
	}
	return flag + columns.String()
}

// columnsFlagWith returns the flags that keep every role but that of one field.
func (t *table) columnsFlagWith(changed *field, r role) string {
	return t.columnsFlag(func(f *field) role {
		if f == changed {
			return r
		}
		return f.role
	})
}

// leaveOut returns the way to leave out a record: a range, if it stands first in a
// table without a header, or if only records that are no jobs follow it.
func (t *table) leaveOut(record int) string {
	r := t.extent()
	switch after := func(other int) bool { return other > record }; {
	case !t.transposed && t.header < 0 && record == t.records[0] && len(t.records) > 1:
		r.Top = t.grid.RowNumber(t.records[1])
	case record <= t.records[0], slices.ContainsFunc(t.facts, func(found fact) bool { return after(found.record) }),
		slices.ContainsFunc(t.records, func(other int) bool { return after(other) && t.summaryKind(other) == heading.Unknown }):
		return "remove it"
	default:
		r = t.extentBefore(record)
	}
	return "give --range " + r.String()
}

// extent returns the cells of the table, with the titles above it.
func (t *table) extent() sheet.Range {
	return sheet.Range{Top: t.grid.RowNumber(0), Left: t.grid.ColumnNumber(0), Bottom: t.grid.RowNumber(t.last), Right: t.grid.ColumnNumber(t.grid.Width() - 1)}
}

// extentBefore returns the cells of the table up to, but without, a record.
func (t *table) extentBefore(record int) sheet.Range {
	r := t.extent()
	if t.transposed {
		r.Right = t.grid.ColumnNumber(record - 1)
	} else {
		r.Bottom = t.grid.RowNumber(record - 1)
	}
	return r
}

// addRemedy adds to a fault in a cell the flag that mends its likely cause.
func addRemedy(t *table, err error, record int, f *field) error {
	g := t.grid
	switch isRow := !t.transposed; {
	case isRow && t.header < 0 && record == t.records[0] && g.Length(record) <= 2 && g.Width() > g.Length(record):
		return fmt.Errorf("%w; if this row gives the sizes, %s to leave it out", err, t.leaveOut(record))
	case isRow && record > t.records[0] && (!g.Follows(record) || !slices.ContainsFunc(g.Row(record), layout.IsValue)):
		return fmt.Errorf("%w; if the table ends above this row, give --range %s to read it", err, t.extentBefore(record))
	case f.evidence != byFlag && 2*f.Values < len(t.records) && (f.role != times || len(t.with(times)) > 1):
		return fmt.Errorf("%w; or give %s to leave out %s", err, t.columnsFlagWith(f, unused), t.line(f.index, t.transposed))
	}
	return err
}

// sample returns the first values of the first fields, as in "column 1: 2, 1, 5".
func (t *table) sample() string {
	const mostFields, mostValues = 12, 3
	var samples []string
	for _, f := range t.fields[:min(len(t.fields), mostFields)] {
		values := t.texts(f)[:min(len(t.records), mostValues)]
		samples = append(samples, t.line(f.index, t.transposed)+": "+text.Quote(strings.Join(values, ", ")))
	}
	return strings.Join(samples, ", ")
}
