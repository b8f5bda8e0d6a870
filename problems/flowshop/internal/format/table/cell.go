package table

import (
	"slices"
	"strings"

	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
)

// isValue reports whether a cell holds a time, or stands in for one: a formula
// that was never computed, an error, "n/a".
func isValue(cell string) bool {
	if number.IsTime(cell) || number.IsDash(cell) {
		return true
	}
	const longestPlaceholder = 9
	return len(cell) <= longestPlaceholder && placeholders[strings.ToLower(cell)] || strings.HasPrefix(cell, Uncomputed)
}

// Uncomputed starts the text of a cell whose formula has no value that can be trusted.
const Uncomputed = "\x01="

var placeholders = map[string]bool{
	"?": true, "n/a": true, "na": true, "n.a.": true, "nan": true, "null": true, "tbd": true, "inf": true,
	"infinity": true, "#n/a": true, "#div/0!": true, "#value!": true, "#ref!": true, "#name?": true, "#num!": true, "#null!": true,
}

// A tally counts the cells of a row or a column.
type tally struct{ values, words int }

func (t tally) filled() int { return t.values + t.words }

func (t *tally) add(cell string) {
	switch {
	case cell == "":
	case isValue(cell):
		t.values++
	default:
		t.words++
	}
}

func (g *Grid) tally(row int) tally { return g.tallyOf(row, nil) }

// tallyOf counts a row's cells: all, or those that have a numeric role.
func (g *Grid) tallyOf(row int, roles Columns) tally {
	var t tally
	for column := range g.length(row) {
		if roles == nil || roles[column].isNumeric() {
			t.add(g.cell(row, column))
		}
	}
	if t.values > 0 && g.follows(row) && g.isUnitsAndDashes(row) && !g.hasNumber(row-1) {
		return tally{words: t.filled()} // A row of units under the header.
	}
	return t
}

// isUnitsAndDashes reports whether a row holds nothing but units and dashes.
func (g *Grid) isUnitsAndDashes(row int) bool {
	for column := range g.length(row) {
		if cell := g.cell(row, column); strings.Trim(cell, "-–—") != "" && !heading.IsUnit(cell) {
			return false
		}
	}
	return true
}

// isLabelledData reports whether a row has a label such as "Ready" or "Due" and
// then only values or dates. Such a row is never a header, a title or a note.
func (g *Grid) isLabelledData(row int) bool {
	cells := slices.DeleteFunc(g.cells(row), func(cell string) bool { return cell == "" })
	if len(cells) < 2 || isValue(cells[0]) || isComment(cells[0]) || slices.ContainsFunc(cells[1:], func(cell string) bool { return !isValue(cell) && !date.Is(cell) }) {
		return false
	}
	fact, _, weak := heading.FactOf(cells[0])
	if fact == heading.NoFact { // "Due,2027-01-04" by itself is a note.
		return heading.Of(cells[0]).Kind == heading.Due && g.follows(row) && g.length(row) > 2
	}
	return fact != heading.Copies || !weak
}

func (g *Grid) hasNumber(row int) bool {
	return slices.ContainsFunc(g.cells(row), number.IsTime)
}

// Likeness says how much the grid looks like a table of times: 2 if its first
// rows hold a block of numbers, 1 if they hold any number, and else 0.
func (g *Grid) Likeness() int {
	some, blocks := 0, 0
	for row := range min(g.Len(), headRows) {
		values := g.tally(row).values
		some, blocks = max(some, min(values, 1)), blocks+min(values/2, 1)
	}
	return some + min(blocks/2, 1)
}

// isCount reports whether at least that many cells count up from 0 or 1.
func isCount(cells []string, atLeast int) bool {
	return isRun(cells, atLeast) && (cells[0] == "0" || cells[0] == "1")
}

// isRun reports whether at least that many cells hold consecutive whole numbers.
func isRun(cells []string, atLeast int) bool {
	values := rising(cells)
	return len(values) >= max(atLeast, 1) && values[len(values)-1]-values[0] == int64(len(values)-1)
}

// rising returns the whole numbers in cells if each is above the one before, and
// else nil.
func rising(cells []string) (values []int64) {
	for index, cell := range cells {
		value, ok := number.Whole(cell)
		if !ok || index > 0 && value <= values[index-1] {
			return nil
		}
		values = append(values, value)
	}
	return values
}

// distinct returns the number of different cells.
func distinct(cells []string) int { return len(slices.Compact(slices.Sorted(slices.Values(cells)))) }
