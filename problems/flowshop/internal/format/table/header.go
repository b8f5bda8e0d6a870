package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

var errNoTimes = errors.New("the table has no row with processing times")

// A headerSearch looks for the header of a grid. If the user has given the roles
// of the columns, only those of numbers tell a header from a job.
type headerSearch struct {
	*Grid
	roles Columns
}

// tally leaves out the dates in a row with values: a job may have them or not.
func (g headerSearch) tally(row int) tally {
	t := g.tallyOf(row, g.roles)
	for column := 0; t.values > 0 && t.words > 0 && column < g.length(row); column++ {
		if cell := g.cell(row, column); (g.roles == nil || g.roles[column].isNumeric()) && !isValue(cell) && date.Is(cell) {
			t.words--
		}
	}
	return t
}

// findHeader returns the title of each column, or nil if there are none, and the
// rows from which they come: from top up to, but without, body.
func (g headerSearch) findHeader() (titles []string, top, body int, err error) {
	first, typical := g.firstFullRow()
	if first < 0 {
		return nil, 0, 0, g.explainNoTimes()
	}
	if g.isNumericHeader(first) {
		return g.cells(first), first, first + 1, nil
	}
	for row := first - 1; row >= 0; row-- {
		if !g.couldBeHeader(row, typical) || g.holdsFamilies(row) || g.standsBelowHeader(row) {
			continue
		}
		for g.follows(row) && g.couldBeHeader(row-1, typical) && g.isHeaderAbove(row-1, row) {
			row--
		}
		titles, top = g.stackedTitles(row)
		return titles, top, row + 1, nil
	}
	for body < first && g.tally(body).values == 0 || isComment(g.cell(body, 0)) && body < first {
		body++
	}
	return nil, body, body, nil
}

// standsBelowHeader reports whether a row has values, and a row of words above it
// is at least as full and as much like a header. It is then a job with many words.
func (g *Grid) standsBelowHeader(row int) bool {
	t, known := g.tally(row), g.knownHeadings(row)
	for above := row - 1; above >= 0 && t.values > 0; above-- {
		if other := g.tally(above); other.values == 0 && other.words >= t.filled() && g.knownHeadings(above) >= min(known, 2) {
			return true
		}
	}
	return false
}

func (g *Grid) knownHeadings(row int) (count int) {
	for _, cell := range g.cells(row) {
		if kind := heading.Of(cell).Kind; kind != heading.Unknown && kind != heading.Time {
			count++
		}
	}
	return count
}

// holdsFamilies reports whether a row of words is labelled "Family" below a header
// of jobs, and is not itself the header.
func (g *Grid) holdsFamilies(row int) bool {
	for above := row; heading.Of(g.cell(row, 0)).Kind == heading.Family && g.follows(above); above-- {
		if g.length(above-1) >= g.length(row) && (g.cell(above-1, 0) == "" || heading.Corner(g.cell(above-1, 0)) != heading.Unknown) {
			return true
		}
	}
	return false
}

// explainNoTimes points at a cell that may be meant as a time.
func (g *Grid) explainNoTimes() error {
	for row := 1; row < min(g.Len(), headRows); row++ {
		for column := 1; column < g.length(row); column++ {
			if cell := g.At(row, column); strings.IndexFunc(cell.Text(), unicode.IsDigit) == 0 {
				return fmt.Errorf("%w; %s: %s is not a number", errNoTimes, cell, text.Quote(cell.Text()))
			}
		}
	}
	return errNoTimes
}

// isHeaderAbove reports whether the lower of two rows of words is data: the customers
// of a table with a column for each job, or a job whose times are all words.
func (g *Grid) isHeaderAbove(upper, lower int) bool {
	isFull := g.tally(upper).filled() >= g.tally(lower).filled()-1 && g.tally(upper).filled() > 1
	corner := slices.IndexFunc(g.cells(upper), func(cell string) bool { return cell != "" })
	return isFull && g.cell(lower, corner) != "" && g.knownHeadings(upper) > g.knownHeadings(lower) && !isUnits(g.cells(lower)) &&
		!slices.ContainsFunc(g.cells(lower), func(cell string) bool { return heading.Of(cell).Kind == heading.Time })
}

// firstFullRow returns the first row with as many values as is usual, or -1.
func (g headerSearch) firstFullRow() (row int, typical tally) {
	var tallies, withValues []tally
	for row := 0; row < g.Len() && len(withValues) < headRows; row++ {
		if tallies = append(tallies, g.tally(row)); isComment(g.cell(row, 0)) || g.isLabelledData(row) {
			tallies[row] = tally{}
		} else if tallies[row].values > 0 {
			withValues = append(withValues, tallies[row])
		}
	}
	if withValues == nil {
		return -1, tally{}
	}
	slices.SortStableFunc(withValues, func(a, b tally) int { return a.values - b.values })
	typical = withValues[len(withValues)/2]
	for row, t := range tallies {
		if t.words > typical.words && t.words >= t.values && g.precedesHeader(row, typical) {
			continue // "Week,12,Plant,7"
		}
		if t.values >= typical.values || t.values > 1 && t.filled() >= typical.filled()-1 && g.isNumericHeader(row) {
			return row, typical
		}
	}
	return -1, tally{}
}

// precedesHeader reports whether an unmistakable header follows soon after a row.
func (g headerSearch) precedesHeader(row int, typical tally) bool {
	const farthest = 10
	for below := row + 1; below < min(g.Len(), row+farthest); below++ {
		if t := g.tally(below); t.values == 0 && t.words >= typical.filled() && heading.Corner(g.cell(below, 0)) != heading.Unknown {
			return true
		}
	}
	return false
}

func isComment(cell string) bool {
	rest, isMarked := strings.CutPrefix(cell, "# ")
	return isMarked && !strings.EqualFold(strings.TrimPrefix(rest, "of "), "machines")
}

// couldBeHeader reports whether a row is mostly words, and long enough.
func (g headerSearch) couldBeHeader(row int, typical tally) bool {
	t := g.tally(row)
	if g.isLabelledData(row) {
		return false
	}
	if t.filled() == 1 && typical.filled() > 1 {
		return t.words == 1 && row+1 < g.Len() && g.follows(row+1) && g.headsColumn(row, typical)
	}
	if t.values > 0 && t.words <= max(t.values, typical.words) {
		return false
	}
	return 2*t.filled() >= typical.values || g.follows(row) && g.couldBeHeader(row-1, typical) && isUnits(g.cells(row))
}

// headsColumn reports whether the only word in a row is a heading, and not a title
// that happens to stand right above the times.
func (g headerSearch) headsColumn(row int, typical tally) bool {
	column := g.length(row) - 1
	word := g.cell(row, column)
	// "Jobs" may be the title of a bare matrix, but "job" heads its ids.
	if heading.Corner(word) != heading.Unknown && !strings.HasSuffix(strings.ToLower(word), "s") {
		var ids []string
		for below := row + 1; below < min(g.Len(), headRows); below++ {
			ids = append(ids, g.cell(below, column))
		}
		if distinct(ids) == len(ids) {
			return true
		}
	}
	kind := heading.Of(word).Kind
	return typical.values < 3 && (column > 0 && g.length(row) == g.length(row+1) || kind == heading.Time || kind == heading.Station)
}

// isNumericHeader reports whether a row of numbers names the columns, as in
// "Job,1,2,3" or ",0,1,2".
func (g headerSearch) isNumericHeader(row int) bool {
	if row+1 == g.Len() {
		return false
	}
	if g.countsMachines(row) {
		return true
	}
	corner := 0
	for g.cell(row, corner) == "" && g.cell(row+1, corner) == "" {
		corner++
	}
	title, below := g.cell(row, corner), g.cell(row+1, corner)
	var numbers []string
	for _, cell := range g.cells(row)[corner+1 : max(g.length(row), corner+1)] {
		if kind := heading.Of(cell).Kind; number.Is(cell) || kind == heading.Unknown {
			numbers = append(numbers, cell)
		}
	}
	if row > 0 && g.tally(row-1).values == 0 && g.tally(row-1).words >= len(numbers) && len(numbers) > 1 {
		return false // The row above is the header.
	}
	switch {
	case g.roles != nil && rising(numbers) == nil:
		return false
	case title == "":
		return isCount(numbers, 2) || !isValue(below)
	case isValue(title):
		return false
	case heading.Corner(title) != heading.Unknown && !heading.Of(title).Weak:
		return true
	}
	return isValue(below) && isCount(numbers, 2)
}

// countsMachines reports whether a row has a heading such as "Due", and numbers
// that count up from 0 or 1, as in "Work,Due,1,2,3".
func (g *Grid) countsMachines(row int) bool {
	cells := g.cells(row)
	return isCount(slices.DeleteFunc(slices.Clone(cells), isWord), 2) && slices.ContainsFunc(cells[1:], func(cell string) bool {
		h := heading.Of(cell)
		return jobData[h.Kind] != unused && !h.Weak
	})
}
