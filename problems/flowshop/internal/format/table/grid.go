// Package table reads the tables that planners keep, from delimited text or from
// a sheet: it finds the header and the body among titles and notes, tells whether
// its rows are jobs or machines, and what each of its columns holds.
package table

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/number"
	"example.com/mh/problems/flowshop/internal/format/text"
	"example.com/mh/problems/flowshop/internal/shop"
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

	text  strings.Builder
	ends  []uint32 // where each cell ends in text
	rows  []gridRow
	width int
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
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	if len(cells) == 0 {
		return nil
	}
	g.width = max(g.width, len(cells))
	switch rows := len(g.rows); {
	case g.width > Widest, min(rows, g.width) > shop.MaxMachines+margin,
		rows == Widest && !g.hasLongHeader(), rows > shop.MaxJobs*shop.MaxMachines+margin,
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
// A cell beyond the end of its row is empty.
func (g *Grid) At(row, column int) Cell { return Cell{g, row, column} }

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
	if err != nil {
		return number.Number{}, 0, fmt.Errorf("%s: %s %w", cell, text.Quote(cell.Text()), err)
	}
	return value, unit, nil
}

// A Cell is a place in a grid.
type Cell struct {
	grid        *Grid
	row, column int
}

// Text returns what the cell holds, without the spaces around it.
func (c Cell) Text() string { return c.grid.cell(c.row, c.column) }

// String names the cell's place as the user counts: "row 3, column 2 (cell B3)".
func (c Cell) String() string {
	where := fmt.Sprintf("row %d, column %d", c.grid.number(c.row), c.column+1)
	if c.grid.Separator != 0 {
		return where
	}
	letters := ""
	for column := c.column + 1; column > 0; column = (column - 1) / 26 {
		letters = string(rune('A'+(column-1)%26)) + letters
	}
	return where + " (cell " + letters + strconv.Itoa(c.grid.number(c.row)) + ")"
}
