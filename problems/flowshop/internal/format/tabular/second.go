package tabular

import (
	"slices"
	"strings"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/sheet"
)

// findSecondTable returns the empty column after which another table stands beside
// the first, or 0, and the cells of that table.
func findSecondTable(t *table) (gap int, second sheet.Range) {
	for position := 2; position < len(t.fields); position++ {
		left, right := t.fields[:position], t.fields[position:]
		gap = left[position-1].index + 1
		if right[0].index != gap && slices.ContainsFunc(left[1:], holdsTimes) && isSecondTable(t, left, right) {
			second = t.extent()
			second.Left += right[0].index
			return gap, second
		}
	}
	return 0, second
}

// dropSecondTable returns the grid to the left of a gap, and its layout.
func dropSecondTable(grid *sheet.Grid, gap int, second sheet.Range, search layout.Options, account *sheet.Account) (*sheet.Grid, layout.Layout, error) {
	left, err := grid.LeftOf(gap)
	if err != nil {
		return grid, layout.Layout{}, err
	}
	l, err := layout.Find(left, search)
	if err != nil {
		return left, l, err
	}
	for column := gap; column < grid.Width(); column++ {
		account.Warn(grid.ColumnPart(column), "")
	}
	account.Warnf("the cells %s, after an empty column, are taken for a second table and left out; give --range %s if so, or a range that holds them if not",
		second, newTable(left, l, nil).extent())
	return left, l, nil
}

// holdsTimes reports whether a field has numbers, and no heading against their being times.
func holdsTimes(f *field) bool {
	return f.Values > 0 && (f.Kind == heading.Unknown || f.Kind == heading.Station || f.Kind == heading.Time || f.Kind == heading.OneJob)
}

// isSecondTable reports whether the fields on the right have labels or rows of
// their own, and do not just go on after a column that is left empty for the eye.
func isSecondTable(t *table, left, right []*field) bool {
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
	case kind == heading.Job, kind == heading.Machine && right[0].Words > 0, 2*repeated > len(right):
		return len(right) > 1
	}
	return hasEmptyRow(left) || hasTimes && right[0].Words > 0 && (hasEmptyRow(right) || t.header < 0)
}
