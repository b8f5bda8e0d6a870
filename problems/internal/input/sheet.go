package input

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// A Book is the sheets of one file, by their names.
type Book struct {
	// Name is that of the file, for messages.
	Name   string
	Sheets map[string]*sheet.Grid
	Map    Map
}

// Named returns the sheets whose names start with a word, or with its plural.
func (b Book) Named(word string) []Sheet {
	var found []Sheet
	for _, name := range slices.Sorted(maps.Keys(b.Sheets)) {
		trimmed := strings.TrimSpace(name)
		if len(trimmed) >= len(word) && strings.EqualFold(trimmed[:len(word)], word) {
			where := fmt.Sprintf("%s: sheet %s", b.Name, text.Quote(name))
			title := strings.Trim(strings.TrimLeft(trimmed[len(word):], "sS"), " -_:()")
			found = append(found, Sheet{Grid: b.Sheets[name], Where: where, Title: title, Map: b.Map})
		}
	}
	return found
}

// A Sheet is a grid of cells, from a workbook or from a file that a flag names.
type Sheet struct {
	*sheet.Grid
	// Where names it in messages.
	Where string
	// Title is what follows the first word of its name: "Paint" in "Changeovers Paint".
	Title string
	Map   Map
}

// Absent is the index of a row or a column that a sheet lacks. Such a column is empty.
const Absent = -1

// Text returns what a cell holds.
func (s Sheet) Text(row, column int) string {
	if column == Absent {
		return ""
	}
	return s.At(row, column).Text()
}

// Entry returns what a cell holds, with its place.
func (s Sheet) Entry(row, column int) Entry {
	return Entry{s.Text(row, column), s.Where + ", " + s.At(row, column).String()}
}

// Filled returns the columns of a row that are not empty. There is at least one.
func (s Sheet) Filled(row int) []int {
	var columns []int
	for column := range s.Width() {
		if s.Text(row, column) != "" {
			columns = append(columns, column)
		}
	}
	return columns
}

// Content returns the rows that are not lines of help, which start with "# ".
func (s Sheet) Content() []int {
	var rows []int
	for row := range s.Len() {
		if !strings.HasPrefix(s.Text(row, s.Filled(row)[0]), "# ") {
			rows = append(rows, row)
		}
	}
	return rows
}
