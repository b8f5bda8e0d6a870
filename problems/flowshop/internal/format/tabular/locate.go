package tabular

import (
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// locate returns the table as it stands in the grid, with a record for each row.
func locate(grid *sheet.Grid, options Options, account *sheet.Account) (*table, error) {
	if options.Columns != nil && options.Rows == draft.Machines {
		return tableOfGivenRows(grid, options.Columns, account)
	}
	search := layout.Options{EndsWithData: options.Range.Bottom > 0}
	l, err := layout.Find(grid, search)
	if err == nil && options.Range.Right == 0 && len(options.Columns) != grid.Width() {
		if gap, second := findSecondTable(newTable(grid, l, nil)); gap > 0 {
			grid, l, err = dropSecondTable(grid, gap, second, search, account)
		}
	}
	var given Columns
	if options.Columns != nil {
		given, err = placeColumns(grid, newTable(grid, l, nil).fields, options)
		if err == nil && !hasTitledTimes(grid, l, given) {
			for _, r := range given {
				search.Numeric = append(search.Numeric, r.isNumeric())
			}
			l, err = layout.Find(grid, search)
		}
	}
	if err != nil {
		return nil, err
	}
	accountForLayout(grid, l, account)
	return newTable(grid, l, given), nil
}

// newTable returns the table of a layout. given holds the role of each column, or is nil.
func newTable(grid *sheet.Grid, l layout.Layout, given Columns) *table {
	t := &table{grid: grid, header: l.Header, last: l.Last, records: l.Body, fields: fieldsOf(l.Titles), hasGivenRoles: given != nil}
	for column, r := range given {
		if column == len(t.fields) {
			t.fields = append(t.fields, &field{index: column})
		}
		t.fields[column].given = r
	}
	t.count()
	return t
}

func fieldsOf(titles []string) (fields []*field) {
	for column, title := range titles {
		title = text.Clean(title)
		if column == 0 {
			title = strings.TrimPrefix(title, "# ")
		}
		fields = append(fields, &field{index: column, title: title, Heading: heading.Of(title)})
	}
	return fields
}

// hasTitledTimes reports whether the header has a word above each of the user's
// columns of times, and so is the header beyond doubt.
func hasTitledTimes(grid *sheet.Grid, l layout.Layout, given Columns) bool {
	for column, r := range given {
		if r == times && (l.Body == nil || l.Header < 0 || grid.Text(l.Header, column) == "" || layout.IsValue(grid.Text(l.Header, column))) {
			return false
		}
	}
	return true
}

// tableOfGivenRows returns the table whose rows are machines, and have the given roles.
func tableOfGivenRows(grid *sheet.Grid, given Columns, account *sheet.Account) (*table, error) {
	switch {
	case slices.Contains(given, machineName):
		return nil, errLongRows
	case len(given) != grid.Len():
		return nil, fmt.Errorf("with --rows machines, --columns gives the role of each row that is not empty; it has %s, but there are %s",
			text.Count(len(given), "role"), text.Count(grid.Len(), "row"))
	}
	l := layout.Layout{Titles: make([]string, grid.Width()), Header: slices.Index(given, jobName), Last: grid.Len() - 1}
	for row, r := range given {
		switch r {
		case unused:
			account.Use(grid.RowPart(row), "")
		case jobName:
			l.Titles = grid.Row(row)
		default:
			l.Body = append(l.Body, row)
		}
	}
	return newTable(grid, l, nil), nil
}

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
