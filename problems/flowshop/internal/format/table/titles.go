package table

import (
	"slices"
	"strings"

	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/heading"
)

// stackedTitles returns the titles in a row, completed from the rows of words
// right above it, and the first of these rows.
func (g *Grid) stackedTitles(row int) (titles []string, top int) {
	const tallest = 3
	titles = g.cells(row)
	for top = row; row-top+1 < tallest && g.follows(top); top-- {
		above := g.tally(top - 1)
		if above.values > 0 || isComment(g.cell(top-1, 0)) || slices.ContainsFunc(g.cells(top-1), date.Is) || above.words == 1 && !isUnits(titles) {
			break
		}
		titles = mergeTitles(g.cells(top-1), titles)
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
