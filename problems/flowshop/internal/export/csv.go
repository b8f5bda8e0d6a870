package export

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strings"
	"unicode"

	"example.com/mh/internal/table"
	"example.com/mh/problems/flowshop/internal/export/schedule"
)

// renderCSV writes a row for each operation. A byte-order mark, without which
// Excel garbles accents, comes first only if a name needs it.
func renderCSV(doc Document) ([]byte, error) {
	s := doc.Schedule
	var content bytes.Buffer
	isWide := func(name string) bool {
		return strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII })
	}
	if isWide(s.Unit) || slices.ContainsFunc(s.Machines, isWide) ||
		slices.ContainsFunc(s.Jobs, func(job schedule.Job) bool { return isWide(job.Name) }) {
		content.WriteString("\ufeff")
	}
	writer, columns := csv.NewWriter(&content), operationColumns(s)
	cells := make([]string, len(columns))
	for index, c := range columns {
		cells[index] = c.title
	}
	// The last row has the longest numbers. Growing by doubling would hold a large table thrice.
	rows, longest := len(s.Jobs)*len(s.Machines), 0
	for _, c := range columns {
		longest += min(len(c.cell(rowAt(s, rows-1, len(s.Machines)))), 32) + 1
	}
	content.Grow(rows * longest)
	err := writer.Write(cells)
	for index := 0; err == nil && index < rows; index++ {
		for position, c := range columns {
			if cells[position] = c.cell(rowAt(s, index, len(s.Machines))); c.isName {
				cells[position] = table.Inert(cells[position])
			}
		}
		err = writer.Write(cells)
	}
	writer.Flush()
	return content.Bytes(), err
}
