package orderbook

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/jobshop/internal/shop"
)

// accountForColumns records what becomes of each column, and finds those that are carried.
func (t *table) accountForColumns(account *sheet.Account) {
	var used, carried []string
	for index := range t.Width() {
		column := input.Column{Index: index}
		if headed := slices.IndexFunc(t.Columns, func(c input.Column) bool { return c.Index == index }); headed >= 0 {
			column = t.Columns[headed]
		}
		part, sample := t.ColumnPart(index), t.sample(index)
		switch reader := t.byRole[column.Role]; {
		case reader != nil && reader.Index == index:
			account.Use(part, "")
			used = append(used, describe(column))
		case sample == "" || column.Role == ignoredColumn:
			account.Carry(part, "")
		case column.Title == "":
			account.Warn(part, "%s: column %d, which holds %s, has no heading and is left out", t.Where, t.ColumnNumber(index), text.Quote(sample))
		default:
			t.carried = append(t.carried, column)
			if doubt := doubtAbout(column, reader, sample); doubt != "" {
				account.Warn(part, "%s: the column %s %s; give %s if it is only for the work lists", t.Where, text.Quote(column.Title), doubt, mapFlag(column.Title, noteColumn))
			} else {
				account.Carry(part, "")
				carried = append(carried, column.Title)
			}
		}
	}
	note := fmt.Sprintf("%s: read %s", t.Where, strings.Join(used, ", "))
	if carried != nil {
		note += "; carried " + text.List(carried) + " to the work lists"
	}
	account.Notef("%s", note)
}

// describe returns a heading, and its role if it is not named after that.
func describe(column input.Column) string {
	if strings.HasSuffix(strings.ToLower(column.Role), input.Phrase(column.Title)) {
		return text.Quote(column.Title)
	}
	return text.Quote(column.Title) + " as " + column.Role
}

// sample returns a column's first number or date, or else its first text.
func (t *table) sample(column int) (first string) {
	const mostTexts = 200
	seen := map[string]bool{}
	for _, row := range t.Rows {
		switch cell := t.Text(row, column); {
		case cell == "" || seen[cell] || number.IsDash(cell):
		case isAmount(cell):
			return cell
		case len(seen) == mostTexts:
			return first
		default:
			first, seen[cell] = cmp.Or(first, cell), true
		}
	}
	return first
}

func isAmount(cell string) bool { return number.IsTime(cell) || date.Is(cell) }

// doubtAbout returns why a column that is not read may bear on the plan, or "". reader is
// the column that is read in its role, if there is one.
func doubtAbout(column input.Column, reader *input.Column, sample string) string {
	switch what := heading.Unmodelled(column.Title); {
	case column.Role == noteColumn, column.Kind == heading.Name:
		return ""
	case what != "":
		return "asks for " + what + ", which mh does not model, so the plan ignores it"
	case reader != nil && isAmount(sample):
		return fmt.Sprintf("does not bear on the plan, since %s is read as %q", text.Quote(reader.Title), column.Role)
	case reader == nil && column.Role != "":
		return "does not bear on the plan, since this sheet has no use for it"
	case isAmount(sample), column.BearsOnPlan, column.Kind == heading.Priority, strings.Contains(strings.ToLower(column.Title), "tool"):
		return fmt.Sprintf("holds %s, but has no role in the plan; %s gives it one", text.Quote(sample), mapFlag(column.Title, anyRole))
	}
	return ""
}

// keepEntries accounts for the rows, and keeps only those that are entries. key is the
// column that says whose they are.
func (t *table) keepEntries(key string, account *sheet.Account) {
	for _, index := range t.Content() {
		if index < t.Header {
			t.AccountForTitle(account, index)
		}
	}
	var entries []int
	for position, index := range t.Rows {
		r := row{t, index}
		isGroupTitle := position+1 < len(t.Rows) && row{t, t.Rows[position+1]}.text(key) == ""
		switch first := t.Filled(index)[0]; {
		case r.text(key) == t.byRole[key].Title && t.Text(index, first) == t.Text(t.Header, first):
			account.Use(t.RowPart(index), "")
		case r.text(machineColumn) == "" && r.text(productColumn) == "" && heading.Of(t.Text(index, first)).Kind == heading.Total:
			account.Use(t.RowPart(index), "%s: left out row %d, a total", t.Where, t.RowNumber(index))
		case t.has(machineColumn) && len(t.Filled(index)) == 1 && (r.text(key) == "" || !isGroupTitle):
			account.Warn(t.RowPart(index), `%s: %s stands alone in its row, which is left out; a line of help starts with "# "`,
				t.Entry(index, first).Where, text.Quote(t.Text(index, first)))
		default:
			entries = append(entries, index)
		}
	}
	t.Rows = entries
	part := t.RowPart(t.Header)
	part.LastRow = t.RowNumber(t.Len() - 1)
	account.Use(part, "")
}

// carriedBy returns the texts that some rows have for the work lists: the first under each heading.
func carriedBy(rows []row) []shop.Text {
	var texts []shop.Text
	for _, r := range rows {
		for _, column := range r.table.carried {
			value := r.table.Text(r.index, column.Index)
			if value != "" && !slices.ContainsFunc(texts, func(t shop.Text) bool { return t.Heading == column.Title }) {
				texts = append(texts, shop.Text{Heading: column.Title, Value: value})
			}
		}
	}
	return texts
}
