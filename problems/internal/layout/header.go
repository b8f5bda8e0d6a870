package layout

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

// ErrNoTimes refuses a table without a row of numbers.
var ErrNoTimes = errors.New("the table has no row with processing times")

// A headerSearch looks for the header of a grid. If the user has said which
// columns are numeric, only these tell a header from a job.
type headerSearch struct {
	rows
	numeric []bool
}

// tally leaves out the dates in a row with values: a job may have them or not.
func (g headerSearch) tally(row int) Tally {
	t := g.tallyOf(row, g.numeric)
	for column := 0; t.Values > 0 && t.Words > 0 && column < g.Length(row); column++ {
		if cell := g.Text(row, column); (g.numeric == nil || g.numeric[column]) && !IsValue(cell) && date.Is(cell) {
			t.Words--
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
		return g.Row(first), first, first + 1, nil
	}
	for row := first - 1; row >= 0; row-- {
		if !g.couldBeHeader(row, typical) || g.holdsFamilies(row) || g.standsBelowHeader(row) {
			continue
		}
		for g.Follows(row) && g.couldBeHeader(row-1, typical) && g.isHeaderAbove(row-1, row) {
			row--
		}
		titles, top = g.stackedTitles(row)
		return titles, top, row + 1, nil
	}
	for body < first && g.tally(body).Values == 0 || isComment(g.Text(body, 0)) && body < first {
		body++
	}
	return nil, body, body, nil
}

// standsBelowHeader reports whether a row has values, and a row of words above it
// is at least as full and as much like a header. It is then a job with many words.
func (g rows) standsBelowHeader(row int) bool {
	t, known := g.tally(row), g.knownHeadings(row)
	for above := row - 1; above >= 0 && t.Values > 0; above-- {
		if other := g.tally(above); other.Values == 0 && other.Words >= t.Filled() && g.knownHeadings(above) >= min(known, 2) {
			return true
		}
	}
	return false
}

func (g rows) knownHeadings(row int) (count int) {
	for _, cell := range g.Row(row) {
		if kind := heading.Of(cell).Kind; kind != heading.Unknown && kind != heading.Time {
			count++
		}
	}
	return count
}

// holdsFamilies reports whether a row of words is labelled "Family" below a header
// of jobs, and is not itself the header.
func (g rows) holdsFamilies(row int) bool {
	for above := row; heading.Of(g.Text(row, 0)).Kind == heading.Family && g.Follows(above); above-- {
		if g.Length(above-1) >= g.Length(row) && (g.Text(above-1, 0) == "" || heading.Corner(g.Text(above-1, 0)) != heading.Unknown) {
			return true
		}
	}
	return false
}

// explainNoTimes points at a cell that may be meant as a time.
func (g rows) explainNoTimes() error {
	for row := 1; row < min(g.Len(), headRows); row++ {
		for column := 1; column < g.Length(row); column++ {
			if cell := g.At(row, column); strings.IndexFunc(cell.Text(), unicode.IsDigit) == 0 {
				return fmt.Errorf("%w; %s: %s is not a number", ErrNoTimes, cell, text.Quote(cell.Text()))
			}
		}
	}
	return ErrNoTimes
}

// isHeaderAbove reports whether the lower of two rows of words is data: the customers
// of a table with a column for each job, or a job whose times are all words.
func (g rows) isHeaderAbove(upper, lower int) bool {
	isFull := g.tally(upper).Filled() >= g.tally(lower).Filled()-1 && g.tally(upper).Filled() > 1
	corner := slices.IndexFunc(g.Row(upper), func(cell string) bool { return cell != "" })
	return isFull && g.Text(lower, corner) != "" && g.knownHeadings(upper) > g.knownHeadings(lower) && !isUnits(g.Row(lower)) &&
		!slices.ContainsFunc(g.Row(lower), func(cell string) bool { return heading.Of(cell).Kind == heading.Time })
}

// firstFullRow returns the first row with as many values as is usual, or -1.
func (g headerSearch) firstFullRow() (row int, typical Tally) {
	var tallies, withValues []Tally
	for row := 0; row < g.Len() && len(withValues) < headRows; row++ {
		tallies = append(tallies, g.tally(row))
		if isComment(g.Text(row, 0)) || g.isLabelledData(row) {
			tallies[row] = Tally{}
		} else if tallies[row].Values > 0 {
			withValues = append(withValues, tallies[row])
		}
	}
	if withValues == nil {
		return -1, Tally{}
	}
	slices.SortStableFunc(withValues, func(a, b Tally) int { return a.Values - b.Values })
	typical = withValues[len(withValues)/2]
	for row, t := range tallies {
		if t.Words > typical.Words && t.Words >= t.Values && g.precedesHeader(row, typical) {
			continue // "Week,12,Plant,7"
		}
		if t.Values >= typical.Values || t.Values > 1 && t.Filled() >= typical.Filled()-1 && g.isNumericHeader(row) {
			return row, typical
		}
	}
	return -1, Tally{}
}

// precedesHeader reports whether an unmistakable header follows soon after a row.
func (g headerSearch) precedesHeader(row int, typical Tally) bool {
	const farthest = 10
	for below := row + 1; below < min(g.Len(), row+farthest); below++ {
		if t := g.tally(below); t.Values == 0 && t.Words >= typical.Filled() && heading.Corner(g.Text(below, 0)) != heading.Unknown {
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
func (g headerSearch) couldBeHeader(row int, typical Tally) bool {
	t := g.tally(row)
	if g.isLabelledData(row) {
		return false
	}
	if t.Filled() == 1 && typical.Filled() > 1 {
		return t.Words == 1 && row+1 < g.Len() && g.Follows(row+1) && g.headsColumn(row, typical)
	}
	if t.Values > 0 && t.Words <= max(t.Values, typical.Words) {
		return false
	}
	return 2*t.Filled() >= typical.Values || g.Follows(row) && g.couldBeHeader(row-1, typical) && isUnits(g.Row(row))
}

// headsColumn reports whether the only word in a row is a heading, and not a title
// that happens to stand right above the times.
func (g headerSearch) headsColumn(row int, typical Tally) bool {
	column := g.Length(row) - 1
	word := g.Text(row, column)
	// "Jobs" may be the title of a bare matrix, but "job" heads its ids.
	if heading.Corner(word) != heading.Unknown && !strings.HasSuffix(strings.ToLower(word), "s") {
		var ids []string
		for below := row + 1; below < min(g.Len(), headRows); below++ {
			ids = append(ids, g.Text(below, column))
		}
		if Distinct(ids) == len(ids) {
			return true
		}
	}
	kind := heading.Of(word).Kind
	return typical.Values < 3 && (column > 0 && g.Length(row) == g.Length(row+1) || kind == heading.Time || kind == heading.Station)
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
	for g.Text(row, corner) == "" && g.Text(row+1, corner) == "" {
		corner++
	}
	title, below := g.Text(row, corner), g.Text(row+1, corner)
	var numbers []string
	for _, cell := range g.Row(row)[corner+1 : max(g.Length(row), corner+1)] {
		if kind := heading.Of(cell).Kind; number.Is(cell) || kind == heading.Unknown {
			numbers = append(numbers, cell)
		}
	}
	if row > 0 && g.tally(row-1).Values == 0 && g.tally(row-1).Words >= len(numbers) && len(numbers) > 1 {
		return false // The row above is the header.
	}
	switch {
	case g.numeric != nil && Rising(numbers) == nil:
		return false
	case title == "":
		return IsCount(numbers, 2) || !IsValue(below)
	case IsValue(title):
		return false
	case heading.Corner(title) != heading.Unknown && !heading.Of(title).Weak:
		return true
	}
	return IsValue(below) && IsCount(numbers, 2)
}

// countsMachines reports whether a row has a heading such as "Due", and numbers
// that count up from 0 or 1, as in "Work,Due,1,2,3".
func (g rows) countsMachines(row int) bool {
	cells := g.Row(row)
	return IsCount(slices.DeleteFunc(slices.Clone(cells), IsWord), 2) && slices.ContainsFunc(cells[1:], func(cell string) bool {
		h := heading.Of(cell)
		return h.Kind.IsJobData() && !h.Weak
	})
}
