package tabular

import (
	"slices"
	"strings"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// accountForLayout enters the header, and the rows of titles and notes.
func accountForLayout(grid *sheet.Grid, l layout.Layout, account *sheet.Account) {
	const mostNoted = 5
	for row := l.Top; row <= l.Header; row++ {
		account.Use(grid.RowPart(row), "")
	}
	for index, row := range l.Skipped {
		cells := slices.DeleteFunc(grid.Row(row), isNone)
		if values := count(cells, layout.IsValue); 2*values > len(cells) && values > 1 && !strings.HasPrefix(cells[0], "# ") {
			account.Warn(grid.RowPart(row), "row %d holds numbers, but is taken for a title and left out; give --range %d:%d if so, or move it below the header",
				grid.RowNumber(row), grid.RowNumber(l.Top), grid.RowNumber(l.Last))
		} else if index < mostNoted {
			account.Carry(grid.RowPart(row), "skipped row %d, a title or note: %s", grid.RowNumber(row), text.Quote(text.Clean(strings.Join(grid.Row(row), " "))))
		} else {
			account.Carry(grid.RowPart(row), "")
		}
	}
	if len(l.Skipped) > mostNoted {
		account.Notef("skipped %d more rows of titles or notes", len(l.Skipped)-mostNoted)
	}
}

// accountForFields enters what each field was taken for.
func accountForFields(t *table, doubts *doubts) {
	for _, f := range t.fields {
		switch {
		case f.role == total:
		case f.role == times:
			doubts.note(f, "")
		case f.role == quantity && !t.isPerPiece():
			doubts.note(f, "left out %s; each time is for the whole job, unless --per-piece is given", t.describe(f))
		case f.role == weight && f.Kind == heading.Priority:
			doubts.note(f, "weights: %s; a larger number counts for more", t.describe(f))
		case f.role != unused:
			doubts.note(f, "%s: %s", f.role, t.describe(f))
		case f.Filled() == 0:
			doubts.note(f, "left out %s, which is empty", t.describe(f))
		case f.evidence == byFlag:
			doubts.note(f, "left out %s", t.describe(f))
		default:
			doubts.note(f, "left out %s, which holds no processing times (first: %s)", t.describe(f), text.Quote(t.at(t.records[0], f).Text()))
		}
	}
}

// accountForJobs enters the records that are read as jobs, unless they are doubted.
// Rows that follow each other share an entry.
func accountForJobs(t *table, account *sheet.Account) {
	entered := map[sheet.Part]bool{}
	for _, entry := range account.Entries {
		entered[entry.Part] = true
	}
	var run *sheet.Part
	for _, record := range t.records {
		switch part := t.recordPart(record); {
		case entered[part]:
		case run != nil && !t.transposed && part.Row == max(run.Row, run.LastRow)+1:
			run.LastRow = part.Row
		default:
			account.Use(part, "")
			run = &account.Entries[len(account.Entries)-1].Part
		}
	}
}
