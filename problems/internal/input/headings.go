package input

import (
	"slices"
	"strings"

	"example.com/mh/problems/internal/heading"
)

// Roles holds, under the heading that the manual gives to a column or a row, all
// the headings that mean the same. Those are spelled as [Phrase] spells them.
type Roles map[string][]string

// Of returns the role of a heading, or "" if it has none.
func (r Roles) Of(title string) string {
	phrase := Phrase(title)
	for role, phrases := range r {
		if slices.Contains(phrases, phrase) {
			return role
		}
	}
	return ""
}

// A Table is a sheet with a row of headings.
type Table struct {
	Sheet
	// Columns holds those that have a heading, from left to right.
	Columns []Column
	// Header is the row of the headings, and Rows holds those below, without lines of help.
	Header int
	Rows   []int
}

// A Column is one column of a [Table].
type Column struct {
	Index int
	// Title is its heading as written, and Role is empty if that has none.
	Title, Role string
	// Heading is what else the title says, such as a unit of time.
	heading.Heading
}

// Table reads a sheet by its headings. They are in the first row in which a cell
// after the first has a role. It reports false if there is no such row.
func (s Sheet) Table(roles Roles) (Table, bool) {
	rows := s.Content()
	header := slices.IndexFunc(rows, func(row int) bool {
		return slices.ContainsFunc(s.Filled(row)[1:], func(column int) bool { return roles.Of(s.Text(row, column)) != "" })
	})
	if header < 0 {
		return Table{}, false
	}
	table := Table{Sheet: s, Header: rows[header], Rows: rows[header+1:]}
	for _, index := range s.Filled(rows[header]) {
		title := s.Text(rows[header], index)
		table.Columns = append(table.Columns, Column{index, title, roles.Of(title), heading.Of(title)})
	}
	return table, true
}

// Phrase returns a heading in small letters, without what it has in brackets and
// without a colon.
func Phrase(title string) string {
	return strings.Trim(strings.ToLower(WithoutBrackets(title)), " :")
}

// WithoutBrackets turns "Cut (min)" into "Cut".
func WithoutBrackets(title string) string {
	if open := strings.IndexAny(title, "(["); open > 0 {
		title = title[:open]
	}
	return strings.Join(strings.Fields(title), " ")
}
