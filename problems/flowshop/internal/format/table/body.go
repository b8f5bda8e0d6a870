package table

import (
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/heading"
	"example.com/mh/problems/flowshop/internal/format/text"
)

// findBody finds the records and fields of a table that is not transposed.
func (t *table) findBody() error {
	g := t.grid
	titles, top, body, err := g.findHeader()
	if err != nil {
		return err
	}
	if t.header = body - 1; titles == nil {
		t.header, titles = -1, make([]string, g.width)
	}
	end := g.Len()
	for end > body && t.isRemark(end-1, body) {
		end--
	}
	var skipped []int
	for row := range g.Len() {
		if row < top || row >= end || row >= body && isComment(g.cell(row, 0)) {
			skipped = append(skipped, row)
		} else if row >= body {
			t.records = append(t.records, row)
		}
	}
	if t.records == nil {
		return errNoTimes
	}
	if t.isMisaligned() {
		return fmt.Errorf("%s has more words than the rows below it have cells; put a heading of several words in quotes, or separate the columns by commas", t.line(t.header, true))
	}
	t.noteSkipped(skipped)
	if titles[0] != "" && slices.Index(titles, "") == g.width-1 && t.isIndexed(body) {
		titles = slices.Insert(titles, 0, "") // R writes no title above the names of rows.
	}
	for column := range g.width {
		title := text.Clean(titles[column])
		if column == 0 {
			title = strings.TrimPrefix(title, "# ")
		}
		t.fields = append(t.fields, &field{index: column, title: title, Heading: heading.Of(title)})
	}
	t.count()
	return nil
}

// isMisaligned reports whether spaces have cut the header into too many titles.
func (t *table) isMisaligned() bool {
	g := t.grid
	return g.Separator == ' ' && t.header >= 0 && !slices.ContainsFunc(t.records, func(row int) bool { return g.length(row) >= g.length(t.header) })
}

// isIndexed reports whether the first column labels the rows while the first
// title belongs to a machine.
func (t *table) isIndexed(body int) bool {
	first := t.grid.cell(body, 0)
	return heading.Corner(t.grid.cell(t.header, 0)) == heading.Unknown && t.grid.length(t.records[len(t.records)-1]) == t.grid.length(body) &&
		(!isValue(first) || isCount(t.texts(&field{}), 3))
}

// isRemark reports whether a row at the end is a note rather than a job without
// its times.
func (t *table) isRemark(row, body int) bool {
	g := t.grid
	if label := g.cell(row, 0); g.length(row) == 2 && g.length(body) > 2 && strings.HasSuffix(label, ":") && !strings.HasSuffix(g.cell(body, 0), ":") {
		return true // "Jobs:,3"
	}
	if g.tally(row).values > 0 || g.tally(row).words > 2 {
		return false
	}
	line := strings.TrimSpace(strings.Join(g.cells(row), " "))
	if strings.Count(line, " ") >= 2 || strings.ContainsAny(line, ":*#") || heading.Of(line).Kind >= heading.Total {
		return true
	}
	for ; row > body && g.tally(row).values == 0; row-- {
		if !g.follows(row) {
			return true
		}
	}
	return false
}

func (t *table) noteSkipped(rows []int) {
	const mostNoted = 5
	for _, row := range rows[:min(len(rows), mostNoted)] {
		t.draft.Notef("skipped row %d, a title or note: %s", t.grid.number(row), text.Quote(text.Clean(strings.Join(t.grid.cells(row), " "))))
	}
	if len(rows) > mostNoted {
		t.draft.Notef("skipped %d more rows of titles or notes", len(rows)-mostNoted)
	}
}
