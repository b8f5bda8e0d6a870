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
