package table

import (
	"slices"
	"strings"

	"example.com/mh/problems/internal/heading"
)

// dropSecondTable leaves out a table that stands beside the first, after an empty column.
func (t *table) dropSecondTable() error {
	for position := 2; position < len(t.fields); position++ {
		left, right := t.fields[:position], t.fields[position:]
		gap := left[position-1].index + 1
		if right[0].index == gap || !slices.ContainsFunc(left[1:], holdsTimes) || !t.isSecondTable(left, right) {
			continue
		}
		second := t.extent()
		second.Left += right[0].index
		grid, err := t.grid.leftOf(gap)
		if err != nil {
			return err
		}
		t.grid = grid
		if err := t.findBody(nil); err != nil {
			return err
		}
		t.draft.Warnf("the cells %s, after an empty column, are taken for a second table and left out; give --range %s if so, or a range that holds them if not",
			second, t.extent())
		return nil
	}
	return nil
}

// holdsTimes reports whether a field has numbers, and no heading against their being times.
func holdsTimes(f *field) bool {
	return f.values > 0 && (f.Kind == heading.Unknown || f.Kind == heading.Station || f.Kind == heading.Time || f.Kind == heading.OneJob)
}

// isSecondTable reports whether the fields on the right have labels or rows of
// their own, and do not just go on after a column that is left empty for the eye.
func (t *table) isSecondTable(left, right []*field) bool {
	repeated, hasTimes := 0, false
	for _, f := range right {
		if f.title != "" && slices.ContainsFunc(left, func(other *field) bool { return strings.EqualFold(f.title, other.title) }) {
			repeated++
		}
		hasTimes = hasTimes || holdsTimes(f)
	}
	hasEmptyRow := func(fields []*field) bool {
		return slices.ContainsFunc(t.records, func(record int) bool {
			return !slices.ContainsFunc(fields, func(f *field) bool { return t.at(record, f).Text() != "" })
		})
	}
	switch kind := right[0].Kind; {
	case kind == heading.Job && !hasTimes:
		return repeated > 0 && len(right) > 1 && !slices.Equal(t.texts(left[0]), t.texts(right[0]))
	case kind == heading.Job, kind == heading.Machine && right[0].words > 0, 2*repeated > len(right):
		return len(right) > 1
	}
	return hasEmptyRow(left) || hasTimes && right[0].words > 0 && (hasEmptyRow(right) || t.header < 0)
}

// extent returns the cells of the table, with the titles above it.
func (t *table) extent() Range {
	offset := t.Range.offset()
	return Range{Top: t.grid.number(0), Left: offset + 1, Bottom: t.grid.number(t.last), Right: offset + t.grid.width}
}
