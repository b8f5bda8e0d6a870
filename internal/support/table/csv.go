package table

import (
	"cmp"
	"encoding/csv"
	"strings"
)

// CSV returns the table with one line of headings, and unrounded numbers.
func (t Table) CSV() string {
	lines := [][]string{nil}
	for _, column := range t.Columns {
		lines[0] = append(lines[0], Inert(column.heading()))
	}
	for _, row := range t.Rows {
		line := make([]string, len(row))
		for i, cell := range row {
			line[i] = cmp.Or(cell.Exact, cell.Text)
			if !t.Columns[i].Numeric {
				line[i] = Inert(line[i])
			}
		}
		lines = append(lines, line)
	}
	var text strings.Builder
	_ = csv.NewWriter(&text).WriteAll(lines) // A Builder does not fail.
	return text.String()
}

// Inert keeps a spreadsheet from taking text for a formula.
func Inert(text string) string {
	if strings.IndexAny(strings.TrimLeft(text, " "), "=+-@\t\r") == 0 {
		return "'" + text
	}
	return text
}
