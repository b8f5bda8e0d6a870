package export

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strings"
	"unicode"

	"example.com/mh/internal/support/table"
	"example.com/mh/problems/internal/schedule"
)

// renderCSV writes a row for each operation. A byte-order mark, without which
// Excel garbles accents, comes first only if a name needs it.
func renderCSV(s *schedule.Schedule, _ []byte) ([]byte, error) {
	var content bytes.Buffer
	isWide := func(name string) bool {
		return strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII })
	}
	if isWide(s.Unit) || slices.ContainsFunc(s.Machines, func(m schedule.Machine) bool { return isWide(m.Name) }) ||
		s.AnyJob(func(job schedule.Job) bool { return isWide(job.Name) || isWide(job.Family) }) ||
		isWide(string(JSON(s.Past))) {
		content.WriteString("\ufeff")
	}
	writer, columns := csv.NewWriter(&content), columnsOf(s).ofOperations()
	cells := make([]string, len(columns))
	// The buffer gets its full size at once: growing by doubling would take three times the memory.
	last, longest := lastRow(s), 0
	for index, c := range columns {
		cells[index] = c.title
		longest += min(len(c.cell(last)), 32) + 1
	}
	content.Grow(len(s.Operations) * longest)
	_ = writer.Write(cells) // A Buffer does not fail.
	for _, o := range s.Operations {
		r := rowOf(s, o)
		for index, c := range columns {
			cells[index] = c.cell(r)
			if c.kind == asName {
				cells[index] = table.Inert(cells[index])
			}
		}
		_ = writer.Write(cells)
	}
	writer.Flush()
	return content.Bytes(), writer.Error()
}
