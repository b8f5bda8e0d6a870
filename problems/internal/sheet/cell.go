package sheet

import (
	"fmt"

	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// Uncomputed starts the text of a cell whose formula has no result that can be
// trusted. The formula follows it.
const Uncomputed = "\x01="

// A Cell is a place in a grid. The zero Cell is no place.
type Cell struct {
	grid        *Grid
	row, column int
	across      bool
}

// Text returns what the cell holds, without the spaces around it. A cell that is
// merged with the one above it has that cell's text.
func (c Cell) Text() string {
	if m := c.merge(); m != nil && (c.across && m.Top == c.rowNumber() || !c.across && m.Left == c.columnNumber()) {
		return m.text
	}
	return c.grid.Text(c.row, c.column)
}

// Across returns the cell for a table whose records are columns: it takes its text
// from a merged cell to its left, and not from one above.
func (c Cell) Across() Cell {
	c.across = true
	return c
}

// IsMerged reports whether the cell is one of several merged cells that show a text.
func (c Cell) IsMerged() bool { return c.merge() != nil }

func (c Cell) merge() *merge {
	if c.grid.merges.covered == nil {
		return nil
	}
	return c.grid.merges.covered[[2]int{c.rowNumber(), c.columnNumber()}]
}

func (c Cell) rowNumber() int    { return c.grid.RowNumber(c.row) }
func (c Cell) columnNumber() int { return c.grid.ColumnNumber(c.column) }

// String names the cell's place as the user counts: "row 3, column 2 (cell B3)".
func (c Cell) String() string {
	where := fmt.Sprintf("row %d, column %d", c.rowNumber(), c.columnNumber())
	if c.grid.Separator != 0 {
		return where
	}
	return fmt.Sprintf("%s (cell %s%d)", where, ColumnLetters(c.columnNumber()), c.rowNumber())
}

// Duration reads a cell such as "12,5", "45 min" or "1:30", which must not be
// negative. The unit is zero if the cell names none. An error starts with the
// cell's place.
func (c Cell) Duration() (number.Number, number.Unit, error) {
	var marks number.Marks[Cell]
	digits, _ := number.CutUnit(c.Text())
	marks.Observe(digits, c)
	mark, _, err := marks.Decide(c.grid.Separator)
	if err != nil {
		return number.Number{}, 0, err
	}
	value, unit, err := number.Measure(c.Text(), mark, 0)
	if value.Units < 0 {
		err = number.ErrNegative
	}
	if err != nil {
		return number.Number{}, 0, fmt.Errorf("%s: %s %w", c, text.Quote(c.Text()), err)
	}
	return value, unit, nil
}
