// Package table reads the tables that planners keep, from delimited text or from
// a sheet. The user can say where a table is (--range), what its rows are (--rows)
// and what each column holds (--columns). What is left unsaid is told from the
// headings; where they do not tell, the reading comes with a warning, or is
// refused, and the message gives the flags for each possible reading.
package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

const (
	// margin is the room for titles, notes and columns that are not machines.
	margin = 200
	// Widest is the most cells in a row of any table within the limits.
	Widest = shop.MaxJobs + margin
	// headRows is how far down a header is looked for.
	headRows = 100
)

// A Grid holds the cells of a table's rows that are not blank, at four bytes
// each beside their text.
type Grid struct {
	// Separator is the character between the cells of a text file; zero for a sheet.
	Separator byte

	// area is the part of the file that the grid holds. Column 0 is its first.
	area Range
	// isLong is set if the user says that there is a row for each job on each machine.
	isLong bool

	text  strings.Builder
	ends  []uint32 // where each cell ends in text
	rows  []gridRow
	width int
	merges
}

// NewGrid returns an empty grid that keeps only the cells in options.Range.
func NewGrid(options Options) *Grid {
	return &Grid{area: options.Range, isLong: slices.Contains(options.Columns, machineName)}
}

type gridRow struct {
	first  uint32 // the index in ends of the first cell
	number uint32 // the row's number in the file
}

// Add appends the row with the given number. It fails as soon as the grid cannot
// be a table within the limits.
func (g *Grid) Add(number int, cells []string) error {
	for index, cell := range cells {
		cells[index] = strings.TrimFunc(cell, isPadding)
	}
	if err := g.cover(number, cells); err != nil || !g.area.hasRow(number) {
		return err
	}
	for _, m := range g.open {
		if m.Top < g.area.Top && m.Left <= Widest { // The range cuts off the cell that holds the text.
			cells = append(cells, make([]string, max(m.Left-len(cells), 0))...)
			cells[m.Left-1] = m.text
		}
	}
	if g.area.Right > 0 {
		cells = cells[:min(len(cells), g.area.Right)]
	}
	cells = cells[min(len(cells), g.area.offset()):]
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	if len(cells) == 0 {
		return nil
	}
	g.width = max(g.width, len(cells))
	switch rows := len(g.rows); {
	case g.width > Widest, min(rows, g.width) > shop.MaxMachines+margin,
		rows == Widest && !g.isLong && !g.hasLongHeader(), rows > shop.MaxJobs*shop.MaxMachines+margin,
		len(g.ends) > draft.MaxBytes/2, g.text.Len() > 2*draft.MaxBytes:
		return draft.ErrTooLarge
	}
	g.rows = append(g.rows, gridRow{first: uint32(len(g.ends)), number: uint32(number)})
	for _, cell := range cells {
		g.text.WriteString(cell)
		g.ends = append(g.ends, uint32(g.text.Len()))
	}
	return nil
}

// leftOf returns a grid of the columns before the given one.
func (g *Grid) leftOf(column int) (*Grid, error) {
	left := &Grid{Separator: g.Separator, area: g.area, isLong: g.isLong, merges: merges{covered: g.covered}}
	for row := range g.Len() {
		if err := left.Add(g.number(row), append(make([]string, g.area.offset()), g.cells(row)[:column]...)); err != nil {
			return nil, err
		}
	}
	return left, nil
}

func isPadding(r rune) bool { return r == 0 || r == '\u200b' || r == '\ufeff' || unicode.IsSpace(r) }

// Len returns the number of rows.
func (g *Grid) Len() int { return len(g.rows) }

// length returns the number of cells in a row, up to its last that is not empty.
func (g *Grid) length(row int) int {
	if row+1 == len(g.rows) {
		return len(g.ends) - int(g.rows[row].first)
	}
	return int(g.rows[row+1].first - g.rows[row].first)
}

func (g *Grid) cell(row, column int) string {
	if column < 0 || column >= g.length(row) {
		return ""
	}
	index, start := int(g.rows[row].first)+column, uint32(0)
	if index > 0 {
		start = g.ends[index-1]
	}
	return g.text.String()[start:g.ends[index]]
}

// cells returns a row, padded to the width of the grid.
func (g *Grid) cells(row int) []string {
	cells := make([]string, g.width)
	for column := range g.length(row) {
		cells[column] = g.cell(row, column)
	}
	return cells
}

func (g *Grid) number(row int) int { return int(g.rows[row].number) }

// follows reports whether no blank row lies between a row and the one before it.
func (g *Grid) follows(row int) bool { return row > 0 && g.number(row) == g.number(row-1)+1 }

// Width returns the number of cells in the longest row.
func (g *Grid) Width() int { return g.width }

// At returns a cell. Rows and columns count from 0, and blank rows do not count.
// A cell beyond the end of its row is empty, and one that is merged with the cell
// above it has that cell's text.
func (g *Grid) At(row, column int) Cell { return Cell{grid: g, row: row, column: column} }

// Duration reads a cell such as "12,5", "45 min" or "1:30". The unit is zero if
// the cell names none. An error starts with the cell's place.
func (g *Grid) Duration(row, column int) (number.Number, number.Unit, error) {
	var marks number.Marks[Cell]
	cell := g.At(row, column)
	digits, _ := number.CutUnit(cell.Text())
	marks.Observe(digits, cell)
	mark, _, err := marks.Decide(g.Separator)
	if err != nil {
		return number.Number{}, 0, err
	}
	value, unit, err := (&notation{mark: mark}).measure(cell.Text(), 0)
	if value.Units < 0 {
		err = number.ErrNegative
	}
	if err != nil {
		return number.Number{}, 0, fmt.Errorf("%s: %s %w", cell, text.Quote(cell.Text()), err)
	}
	return value, unit, nil
}

// A Cell is a place in a grid.
type Cell struct {
	grid        *Grid
	row, column int
	// across is set if merged cells share their text along the row, as they do in
	// a table with a column for each job, and not along the column.
	across bool
}

// Text returns what the cell holds, without the spaces around it.
func (c Cell) Text() string {
	if m := c.merge(); m != nil && (c.across && m.Top == c.grid.number(c.row) || !c.across && m.Left == c.columnNumber()) {
		return m.text
	}
	return c.grid.cell(c.row, c.column)
}

func (c Cell) columnNumber() int { return c.grid.area.offset() + c.column + 1 }

// String names the cell's place as the user counts: "row 3, column 2 (cell B3)".
func (c Cell) String() string {
	where := fmt.Sprintf("row %d, column %d", c.grid.number(c.row), c.columnNumber())
	if c.grid.Separator != 0 {
		return where
	}
	return fmt.Sprintf("%s (cell %s%d)", where, columnLetters(c.columnNumber()), c.grid.number(c.row))
}
