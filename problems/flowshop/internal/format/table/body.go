package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/text"
)

// locate finds the header, the records and the fields of the table as it stands in
// the grid, with a record for each row.
func (t *table) locate() error {
	if t.Columns != nil && t.Rows == draft.Machines {
		return t.takeRows()
	}
	err := t.findBody(nil)
	if err == nil && t.Range.Right == 0 && len(t.Columns) != t.grid.width {
		err = t.dropSecondTable()
	}
	if t.Columns != nil {
		if t.given, err = t.placeColumns(); err == nil && t.hasTitledTimes() {
			err = t.findBody(nil)
		} else if err == nil {
			err = t.findBody(t.given)
		}
	}
	t.noteSkipped()
	return err
}

// hasTitledTimes reports whether the header has a word above each of the user's
// columns of times, and so is the header beyond doubt.
func (t *table) hasTitledTimes() bool {
	for column, r := range t.given {
		if r == times && (t.fields == nil || t.header < 0 || t.grid.cell(t.header, column) == "" || isValue(t.grid.cell(t.header, column))) {
			return false
		}
	}
	return true
}

// takeRows takes the rows for what --columns says, which lists them if they are machines.
func (t *table) takeRows() error {
	g := t.grid
	switch {
	case slices.Contains(t.Columns, machineName):
		return errLongRows
	case len(t.Columns) != g.Len():
		return fmt.Errorf("with --rows machines, --columns gives the role of each row that is not empty; it has %s, but there are %s",
			text.Count(len(t.Columns), "role"), text.Count(g.Len(), "row"))
	}
	t.given, t.header, t.last = t.Columns, slices.Index(t.Columns, jobName), g.Len()-1
	for row, r := range t.given {
		if r != unused && r != jobName {
			t.records = append(t.records, row)
		}
	}
	titles := make([]string, g.width)
	if t.header >= 0 {
		titles = g.cells(t.header)
	}
	t.makeFields(titles)
	return nil
}

// findBody tells the header and the records from the titles and notes around them,
// with the help of the columns' roles unless these are nil.
func (t *table) findBody(roles Columns) error {
	g := t.grid
	t.records, t.fields, t.skipped = nil, nil, nil
	titles, top, body, err := headerSearch{g, roles}.findHeader()
	if err != nil {
		return err
	}
	if t.header = body - 1; titles == nil {
		body = t.skipCounts(body)
		t.header, titles, top = -1, make([]string, g.width), body
	}
	for t.last = g.Len() - 1; t.last >= body && t.Range.Bottom == 0 && t.isRemark(t.last, body); {
		t.last--
	}
	for row := range g.Len() {
		switch {
		case row >= body && row <= t.last && !isComment(g.cell(row, 0)), row < top && g.tally(row).filled() > 2 && g.isLabelledData(row):
			t.records = append(t.records, row)
		case row < top || row >= body:
			t.skipped = append(t.skipped, row)
		}
	}
	if t.records == nil {
		return errNoTimes
	}
	if t.isMisaligned() {
		return fmt.Errorf("%s has more words than the rows below it have cells; put a heading of several words in quotes, or separate the columns by commas", t.line(t.header, true))
	}
	if titles[0] != "" && slices.Index(titles, "") == g.width-1 && t.isIndexed(body) {
		titles = slices.Insert(titles, 0, "") // R writes no title above the names of rows.
	}
	t.makeFields(titles)
	return nil
}

func (t *table) makeFields(titles []string) {
	for column := range t.grid.width {
		title := text.Clean(titles[column])
		if column == 0 {
			title = strings.TrimPrefix(title, "# ")
		}
		t.fields = append(t.fields, &field{index: column, title: title, Heading: heading.Of(title)})
	}
	if t.Rows != draft.Machines {
		for column := t.grid.width; column < len(t.given); column++ {
			t.fields = append(t.fields, &field{index: column})
		}
	}
	t.count()
}

// skipCounts returns the first row after one or two that hold nothing but the
// number of the rows or the columns below them.
func (t *table) skipCounts(body int) int {
	g, first := t.grid, body
	for first < min(body+2, g.Len()-1) && g.length(first) == 1 {
		first++
	}
	rows := 0
	for row := first; row < g.Len() && g.length(row) > 1; row++ {
		rows++
	}
	for row := body; row < first; row++ {
		if count := g.cell(row, 0); rows == 0 || count != strconv.Itoa(rows) && count != strconv.Itoa(g.tally(first).values) {
			return body
		}
	}
	return first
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
	if g.tally(row).values > 0 || g.tally(row).words > 2 || g.isLabelledData(row) {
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

func (t *table) noteSkipped() {
	const mostNoted = 5
	rows := t.skipped
	for _, row := range rows[:min(len(rows), mostNoted)] {
		t.draft.Notef("skipped row %d, a title or note: %s", t.grid.number(row), text.Quote(text.Clean(strings.Join(t.grid.cells(row), " "))))
	}
	if len(rows) > mostNoted {
		t.draft.Notef("skipped %d more rows of titles or notes", len(rows)-mostNoted)
	}
}
