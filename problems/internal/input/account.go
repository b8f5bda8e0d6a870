package input

import (
	"fmt"
	"slices"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// remarks are the headings under which even numbers are meant for people only.
var remarks = []string{"note", "notes", "comment", "comments", "remark", "remarks", "reason", "description"}

// IsHarmless reports whether a heading, such as "Customer", bears on no plan.
func IsHarmless(title string) bool {
	h := heading.Of(title)
	return slices.Contains(remarks, Phrase(title)) || h.Kind == heading.Name || h.Kind == heading.Other && !h.BearsOnPlan
}

// Part returns the whole sheet, as an account names it.
func (s Sheet) Part() sheet.Part { return sheet.Part{Sheet: s.Sheet} }

// AccountForTable records what becomes of every row and column of a sheet that holds
// one table. Its entries are some rows, below a header that may be [Absent], and the
// reader takes the columns used from them. advice ends the warning about any other.
func (s Sheet) AccountForTable(account *sheet.Account, header int, rows, used []int, advice string) {
	for _, row := range s.Content() {
		if _, isEntry := slices.BinarySearch(rows, row); isEntry || row == header {
			account.Use(s.RowPart(row), "")
		} else {
			s.AccountForTitle(account, row)
		}
	}
	for column := range s.Width() {
		part, title := s.ColumnPart(column), ""
		name := fmt.Sprint(s.ColumnNumber(column))
		if header != Absent && s.Text(header, column) != "" {
			title = s.Text(header, column)
			name = text.Quote(title)
		}
		first := slices.IndexFunc(rows, func(row int) bool { return s.Text(row, column) != "" })
		switch {
		case slices.Contains(used, column):
			account.Use(part, "")
		case first < 0:
			account.Carry(part, "")
		case heading.Unmodelled(title) != "":
			account.Warn(part, "%s: the column %s is left out, since mh does not model %s", s.Where, name, heading.Unmodelled(title))
		case slices.Contains(remarks, Phrase(title)), IsHarmless(title) && !number.Is(s.Text(rows[first], column)):
			account.Carry(part, "%s: the column %s does not bear on the plan", s.Where, name)
		default:
			account.Warn(part, "%s: the column %s, which holds %s, is left out; %s, and one headed \"Note\" is passed over",
				s.Where, name, text.Quote(s.Text(rows[first], column)), advice)
		}
	}
}

// AccountForTitle records a row that belongs to no table. One cell is taken for a
// title, and several for data that are lost.
func (s Sheet) AccountForTitle(account *sheet.Account, row int) {
	filled := s.Filled(row)
	first := s.Entry(row, filled[0])
	if len(filled) == 1 {
		account.Carry(s.RowPart(row), "%s: %s is taken for a title", first.Where, text.Quote(first.Text))
	} else {
		account.Warn(s.RowPart(row), `%s: the row of %s is left out, since it stands above the table; a line of help starts with "# "`, first.Where, text.Quote(first.Text))
	}
}
