// Package layout finds the header and the body of a table among the titles and
// notes around it. It does not know what the columns mean.
package layout

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/sheet"
)

// A Layout says which rows of a grid are the header, the body and the notes of its table.
type Layout struct {
	// Titles holds the title of each column. They are empty if there is no header.
	Titles []string
	// Top is the first row of the header, and Header its last, or -1 if there is none.
	Top, Header int
	// Body holds the rows of data, and Last is the row at which they end.
	Body []int
	Last int
	// Skipped holds the rows of titles, comments and notes.
	Skipped []int
}

// Options hold what the user has said about a table.
type Options struct {
	// Numeric is set for each column that holds numbers or dates. It may be nil.
	Numeric []bool
	// EndsWithData is set if the last rows cannot be notes.
	EndsWithData bool
}

// Find returns the layout of the table in a grid.
func Find(grid *sheet.Grid, options Options) (Layout, error) {
	g := rows{grid}
	titles, top, body, err := headerSearch{g, options.Numeric}.findHeader()
	if err != nil {
		return Layout{}, err
	}
	l := Layout{Titles: titles, Top: top, Header: body - 1, Last: g.Len() - 1}
	if titles == nil {
		body = g.skipCounts(body)
		l.Titles, l.Top, l.Header = make([]string, g.Width()), body, -1
	}
	for l.Last >= body && !options.EndsWithData && g.isRemark(l.Last, body) {
		l.Last--
	}
	for row := range g.Len() {
		switch {
		case row >= body && row <= l.Last && !isComment(g.Text(row, 0)), row < l.Top && g.tally(row).Filled() > 2 && g.isLabelledData(row):
			l.Body = append(l.Body, row)
		case row < l.Top || row >= body:
			l.Skipped = append(l.Skipped, row)
		}
	}
	switch {
	case l.Body == nil:
		return Layout{}, ErrNoTimes
	case g.isMisaligned(l):
		return Layout{}, fmt.Errorf("row %d has more words than the rows below it have cells; put a heading of several words in quotes, or separate the columns by commas", g.RowNumber(l.Header))
	case l.Titles[0] != "" && slices.Index(l.Titles, "") == g.Width()-1 && g.isIndexed(l):
		l.Titles = slices.Insert(l.Titles[:g.Width()-1], 0, "") // R writes no title above the names of rows.
	}
	return l, nil
}

// Titles returns the titles of a grid's columns, or nil. The grid may lack its later rows.
func Titles(grid *sheet.Grid) []string {
	titles, _, _, _ := headerSearch{rows: rows{grid}}.findHeader()
	return titles
}

// skipCounts returns the first row after one or two that hold nothing but the
// number of the rows or the columns below them.
func (g rows) skipCounts(body int) int {
	first := body
	for first < min(body+2, g.Len()-1) && g.Length(first) == 1 {
		first++
	}
	below := 0
	for row := first; row < g.Len() && g.Length(row) > 1; row++ {
		below++
	}
	for row := body; row < first; row++ {
		if count := g.Text(row, 0); below == 0 || count != strconv.Itoa(below) && count != strconv.Itoa(g.tally(first).Values) {
			return body
		}
	}
	return first
}

// isMisaligned reports whether spaces have cut the header into too many titles.
func (g rows) isMisaligned(l Layout) bool {
	return g.Separator == ' ' && l.Header >= 0 && !slices.ContainsFunc(l.Body, func(row int) bool { return g.Length(row) >= g.Length(l.Header) })
}

// isIndexed reports whether the first column labels the rows while the first
// title belongs to a machine.
func (g rows) isIndexed(l Layout) bool {
	var labels []string
	for _, row := range l.Body {
		labels = append(labels, g.At(row, 0).Text())
	}
	first, last := l.Header+1, l.Body[len(l.Body)-1]
	return heading.Corner(g.Text(l.Header, 0)) == heading.Unknown && g.Length(last) == g.Length(first) &&
		(!IsValue(g.Text(first, 0)) || IsCount(labels, 3))
}

// isRemark reports whether a row at the end is a note rather than a job without
// its times.
func (g rows) isRemark(row, body int) bool {
	if label := g.Text(row, 0); g.Length(row) == 2 && g.Length(body) > 2 && strings.HasSuffix(label, ":") && !strings.HasSuffix(g.Text(body, 0), ":") {
		return true // "Jobs:,3"
	}
	if g.tally(row).Values > 0 || g.tally(row).Words > 2 || g.isLabelledData(row) {
		return false
	}
	line := strings.TrimSpace(strings.Join(g.Row(row), " "))
	if strings.Count(line, " ") >= 2 || strings.ContainsAny(line, ":*#") || heading.Of(line).Kind >= heading.Total {
		return true
	}
	for ; row > body && g.tally(row).Values == 0; row-- {
		if !g.Follows(row) {
			return true
		}
	}
	return false
}
