// Package table writes one table for a terminal, a spreadsheet, a web page or a
// paper. Whatever a cell holds stays text in each of them.
package table

import (
	"strings"
	"unicode"
)

// A Table has rows of cells, and each row has one cell for each column.
type Table struct {
	Title   string
	Columns []Column
	Rows    [][]Cell
	// Summary says that the last row sums up the others.
	Summary bool
}

// A Column is headed by its Name. Adjacent columns with the same Group also share
// that as a heading, on a line above their names.
type Column struct {
	Group, Name string
	// Numeric columns are set flush right, and hold no text of the user's.
	Numeric bool
}

// A Cell is one entry.
type Cell struct {
	Text string
	// Exact, if set, replaces a rounded Text in a file for programs.
	Exact string
	// Best marks a winning entry.
	Best bool
}

// A Span is a run of columns with the same group.
type Span struct {
	Group        string
	First, Count int
}

// Spans returns the upper line of headings, or nil if no column has a group.
func (t Table) Spans() []Span {
	var spans []Span
	grouped := false
	for i, column := range t.Columns {
		grouped = grouped || column.Group != ""
		if i == 0 || column.Group != t.Columns[i-1].Group {
			spans = append(spans, Span{Group: column.Group, First: i})
		}
		spans[len(spans)-1].Count++
	}
	if !grouped {
		return nil
	}
	return spans
}

// heading names a column where there is only one line of headings.
func (c Column) heading() string {
	if c.Group == "" {
		return c.Name
	}
	return c.Group + " " + c.Name
}

// Printable replaces line breaks, terminal escapes and other control characters.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
