package input

import (
	"cmp"
	"slices"
	"strings"

	"example.com/mh/problems/internal/heading"
)

// Roles holds, under the heading that the manual gives to a column or a row, all
// the headings that mean the same. Those are spelled as [Phrase] spells them.
type Roles map[string][]string

// Of returns the role of a heading, or "" if it has none. Spaces and punctuation make
// no difference.
func (r Roles) Of(title string) string {
	phrase := letters(Phrase(title))
	for role, phrases := range r {
		if slices.ContainsFunc(phrases, func(other string) bool { return strings.ReplaceAll(other, " ", "") == phrase }) {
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
	// Mapped is what --map makes of the title, or is empty.
	Mapped string
	// Heading is what else the title says, such as a unit of time.
	heading.Heading
}

// Table reads a sheet by its headings. They are in the first row in which a cell
// after the first has a role. It reports false if there is no such row.
func (s Sheet) Table(roles Roles) (Table, bool) {
	rows := s.Content()
	header := slices.IndexFunc(rows, func(row int) bool {
		return slices.ContainsFunc(s.Filled(row)[1:], func(column int) bool { return roles.Of(s.Map.Apply(s.Text(row, column))) != "" })
	})
	if header < 0 {
		return Table{}, false
	}
	return s.TableAt(rows, header, roles.Of), true
}

// TableAt returns the table that has its headings in rows[header], and its entries in
// the rows after that.
func (s Sheet) TableAt(rows []int, header int, roleOf func(title string) string) Table {
	table := Table{Sheet: s, Header: rows[header], Rows: rows[header+1:]}
	for _, index := range s.Filled(table.Header) {
		title := s.Text(table.Header, index)
		column := Column{Index: index, Title: title, Role: roleOf(title), Heading: heading.Of(title)}
		if mapped, ok := s.Map.find(title); ok {
			column.Role, column.Mapped = roleOf(mapped), mapped
			column.Unit = cmp.Or(heading.Of(mapped).Unit, column.Unit)
		}
		table.Columns = append(table.Columns, column)
	}
	return table
}

// Phrase returns a heading in small letters, without what it has in brackets and
// without a colon.
func Phrase(title string) string {
	return strings.Trim(strings.ToLower(WithoutBrackets(title)), " :")
}

// WithoutBrackets turns "Cut (min)" into "Cut".
func WithoutBrackets(title string) string {
	if open := strings.IndexAny(title, "([（"); open > 0 {
		title = title[:open]
	}
	return strings.Join(strings.Fields(title), " ")
}
