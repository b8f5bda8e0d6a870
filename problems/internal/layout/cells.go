package layout

import (
	"slices"
	"strings"

	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
)

// IsValue reports whether a cell holds a time, or stands in for one: a formula
// that was never computed, an error, "n/a".
func IsValue(cell string) bool {
	if number.IsTime(cell) || number.IsDash(cell) {
		return true
	}
	const longestPlaceholder = 9
	return len(cell) <= longestPlaceholder && placeholders[strings.ToLower(cell)] || strings.HasPrefix(cell, sheet.Uncomputed)
}

// IsWord is the opposite of [IsValue].
func IsWord(cell string) bool { return !IsValue(cell) }

var placeholders = map[string]bool{
	"?": true, "n/a": true, "na": true, "n.a.": true, "nan": true, "null": true, "tbd": true, "inf": true,
	"infinity": true, "#n/a": true, "#div/0!": true, "#value!": true, "#ref!": true, "#name?": true, "#num!": true, "#null!": true,
}

// A Tally counts the cells of a row or a column that are not empty.
type Tally struct{ Values, Words int }

// Filled returns the number of all cells that were counted.
func (t Tally) Filled() int { return t.Values + t.Words }

// Add counts a cell.
func (t *Tally) Add(cell string) {
	switch {
	case cell == "":
	case IsValue(cell):
		t.Values++
	default:
		t.Words++
	}
}

// IsCount reports whether at least that many cells count up from 0 or 1.
func IsCount(cells []string, atLeast int) bool {
	return IsRun(cells, atLeast) && (cells[0] == "0" || cells[0] == "1")
}

// IsRun reports whether at least that many cells hold consecutive whole numbers.
func IsRun(cells []string, atLeast int) bool {
	values := Rising(cells)
	return len(values) >= max(atLeast, 1) && values[len(values)-1]-values[0] == int64(len(values)-1)
}

// Rising returns the whole numbers in cells if each is above the one before, and
// else nil.
func Rising(cells []string) (values []int64) {
	for index, cell := range cells {
		value, ok := number.Whole(cell)
		if !ok || index > 0 && value <= values[index-1] {
			return nil
		}
		values = append(values, value)
	}
	return values
}

// Distinct returns the number of different cells.
func Distinct(cells []string) int { return len(slices.Compact(slices.Sorted(slices.Values(cells)))) }
