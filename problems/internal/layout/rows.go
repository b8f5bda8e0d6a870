package layout

import (
	"slices"
	"strings"

	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
)

// headRows is how far down a header is looked for.
const headRows = 100

// rows tells what sort of cells the rows of a grid hold.
type rows struct{ *sheet.Grid }

func (g rows) tally(row int) Tally { return g.tallyOf(row, nil) }

// tallyOf counts a row's cells: all, or those of the numeric columns.
func (g rows) tallyOf(row int, numeric []bool) Tally {
	var t Tally
	for column := range g.Length(row) {
		if numeric == nil || numeric[column] {
			t.Add(g.Text(row, column))
		}
	}
	if t.Values > 0 && g.Follows(row) && g.isUnitsAndDashes(row) && !g.hasNumber(row-1) {
		return Tally{Words: t.Filled()} // A row of units under the header.
	}
	return t
}

// isUnitsAndDashes reports whether a row holds nothing but units and dashes.
func (g rows) isUnitsAndDashes(row int) bool {
	for column := range g.Length(row) {
		if cell := g.Text(row, column); strings.Trim(cell, "-–—") != "" && !heading.IsUnit(cell) {
			return false
		}
	}
	return true
}

// isLabelledData reports whether a row has a label such as "Ready" or "Due" and
// then only values or dates. Such a row is never a header, a title or a note.
func (g rows) isLabelledData(row int) bool {
	cells := slices.DeleteFunc(g.Row(row), func(cell string) bool { return cell == "" })
	if len(cells) < 2 || IsValue(cells[0]) || isComment(cells[0]) || slices.ContainsFunc(cells[1:], func(cell string) bool { return !IsValue(cell) && !date.Is(cell) }) {
		return false
	}
	fact, _, weak := heading.FactOf(cells[0])
	if fact == heading.NoFact { // "Due,2027-01-04" by itself is a note.
		return heading.Of(cells[0]).Kind == heading.Due && g.Follows(row) && g.Length(row) > 2
	}
	return fact != heading.Copies || !weak
}

func (g rows) hasNumber(row int) bool {
	return slices.ContainsFunc(g.Row(row), number.IsTime)
}

// Likeness says how much a grid looks like a table of times: 2 if its first
// rows hold a block of numbers, 1 if they hold any number, and else 0.
func Likeness(grid *sheet.Grid) int {
	some, blocks := 0, 0
	for row := range min(grid.Len(), headRows) {
		values := rows{grid}.tally(row).Values
		some, blocks = max(some, min(values, 1)), blocks+min(values/2, 1)
	}
	return some + min(blocks/2, 1)
}

// stackedTitles returns the titles in a row, completed from the rows of words
// right above it, and the first of these rows.
func (g rows) stackedTitles(row int) (titles []string, top int) {
	const tallest = 3
	titles = g.Row(row)
	for top = row; row-top+1 < tallest && g.Follows(top); top-- {
		above := g.tally(top - 1)
		if above.Values > 0 || isComment(g.Text(top-1, 0)) || slices.ContainsFunc(g.Row(top-1), date.Is) || above.Words == 1 && !isUnits(titles) {
			break
		}
		titles = mergeTitles(g.Row(top-1), titles)
	}
	return titles, top
}

func isUnits(cells []string) bool {
	units, dashes, others := 0, 0, 0
	for _, cell := range cells {
		if heading.IsUnit(cell) {
			units++
		} else if strings.Trim(cell, "-–—") == "" {
			dashes += len(cell)
		} else {
			others++
		}
	}
	return units+dashes > 0 && units >= others
}

// mergeTitles makes one row of titles from two: a row of units below the names,
// or a row of groups above them.
func mergeTitles(upper, lower []string) []string {
	units := isUnits(lower)
	for column, above := range upper {
		below := lower[column]
		switch kind := heading.Of(below).Kind; {
		case above == "":
		case heading.IsUnit(below):
			lower[column] = above + " (" + strings.Trim(below, "()[]") + ")"
		case units, below == "", kind == heading.Time && heading.Of(above).Kind != heading.Time:
			lower[column] = above
		}
	}
	return lower
}
