// Package sheet holds the cells of a table, from delimited text or from a workbook,
// and the account of what a reader made of them. It does not know what a table means.
package sheet

import (
	"cmp"
	"errors"
	"strings"
	"unicode"
)

// MaxBytes is the size of the largest file that is read. A workbook is measured
// after it is unpacked.
const MaxBytes = 128 << 20

// Options say which cells of a file a grid holds. The zero value keeps them all.
type Options struct {
	Range Range
	// Separator is the character between the cells of text. Zero tells it from the text.
	Separator byte
	// CellsPerRow is the number of cells in a row from the range's left side on, if
	// the user has said so. It tells a space in a label from one between cells.
	CellsPerRow int
	// FirstRows, unless it is zero, stops the reading of a workbook's sheet after
	// that many rows.
	FirstRows int
	Limits
}

// Limits let a reader refuse a file that is too large before all of it is stored.
type Limits struct {
	// MaxColumns is the most cells in a row. Zero allows as many as a spreadsheet has.
	MaxColumns int
	// Fits, unless it is nil, reports whether the grid may take one more row. The
	// grid's width already includes that row.
	Fits func(*Grid) bool
	// TooLarge, unless it is nil, is the error for a file beyond the limits.
	TooLarge error
}

var errTooLarge = errors.New("the table has too many cells")

// OrDefaults returns the limits with MaxColumns and TooLarge filled in.
func (l Limits) OrDefaults() Limits {
	const spreadsheetColumns = 16_384
	l.MaxColumns = cmp.Or(l.MaxColumns, spreadsheetColumns)
	l.TooLarge = cmp.Or(l.TooLarge, errTooLarge)
	return l
}

// A Grid holds the rows of a table that are not blank. Its methods count these
// rows from 0, and the columns from 0 at the left side of the range. A cell takes
// four bytes beside its text.
type Grid struct {
	// Sheet is the name of the workbook's sheet, and empty for text.
	Sheet string
	// Separator is the character between the cells of text, and zero for a sheet.
	Separator byte
	// Account holds what the user should know about how the cells were read.
	Account Account

	area   Range
	limits Limits

	text   strings.Builder // the texts of all cells, row after row
	ends   []uint32        // where each cell ends in text
	rows   []gridRow
	width  int
	merges merges
	hidden map[int]bool // by the rows' numbers in the file
}

type gridRow struct {
	first  uint32 // the index in ends of the first cell
	number uint32 // the row's number in the file
}

// NewGrid returns an empty grid that keeps only the cells in options.Range.
func NewGrid(options Options) *Grid {
	return &Grid{area: options.Range, limits: options.OrDefaults()}
}

// Add appends the row with the given number in the file. The cells start at the
// file's first column, and are changed. It fails once the grid is beyond its limits.
func (g *Grid) Add(number int, cells []string) error {
	for index, cell := range cells {
		cells[index] = strings.TrimFunc(cell, isPadding)
	}
	if err := g.merges.cover(number, cells, g.limits.MaxColumns); err != nil || !g.area.hasRow(number) {
		return err
	}
	cells = g.inRange(cells)
	if len(cells) == 0 {
		return nil
	}
	g.width = max(g.width, len(cells))
	isFull := len(g.ends) > MaxBytes/2 || g.text.Len() > 2*MaxBytes
	if isFull || g.width > g.limits.MaxColumns || g.limits.Fits != nil && !g.limits.Fits(g) {
		return g.limits.TooLarge
	}
	g.rows = append(g.rows, gridRow{first: uint32(len(g.ends)), number: uint32(number)})
	for _, cell := range cells {
		g.text.WriteString(cell)
		g.ends = append(g.ends, uint32(g.text.Len()))
	}
	return nil
}

func isPadding(r rune) bool { return r == 0 || r == '\u200b' || r == '\ufeff' || unicode.IsSpace(r) }

// inRange returns the cells of a row that lie in the range, up to the last that is
// not empty.
func (g *Grid) inRange(cells []string) []string {
	for _, m := range g.merges.open {
		if m.Top < g.area.Top && m.Left <= g.limits.MaxColumns { // The range cuts off the cell that holds the text.
			cells = append(cells, make([]string, max(m.Left-len(cells), 0))...)
			cells[m.Left-1] = m.text
		}
	}
	if g.area.Right > 0 {
		cells = cells[:min(len(cells), g.area.Right)]
	}
	cells = cells[min(len(cells), g.area.Offset()):]
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// LeftOf returns a grid of the columns before the given one.
func (g *Grid) LeftOf(column int) (*Grid, error) {
	left := &Grid{Sheet: g.Sheet, Separator: g.Separator, area: g.area, limits: g.limits, merges: merges{covered: g.merges.covered}}
	for row := range g.Len() {
		cells := append(make([]string, g.area.Offset()), g.Row(row)[:column]...)
		if err := left.Add(g.RowNumber(row), cells); err != nil {
			return nil, err
		}
		if g.IsHidden(row) {
			left.Hide(g.RowNumber(row))
		}
	}
	return left, nil
}

// Len returns the number of rows.
func (g *Grid) Len() int { return len(g.rows) }

// Width returns the number of cells in the longest row.
func (g *Grid) Width() int { return g.width }

// Length returns the number of cells in a row, up to its last that is not empty.
func (g *Grid) Length(row int) int {
	if row+1 == len(g.rows) {
		return len(g.ends) - int(g.rows[row].first)
	}
	return int(g.rows[row+1].first - g.rows[row].first)
}

// Text returns what the file holds in a cell, without the spaces around it. It is
// empty outside the row, and in all but the first of merged cells.
func (g *Grid) Text(row, column int) string {
	if column < 0 || column >= g.Length(row) {
		return ""
	}
	index, start := int(g.rows[row].first)+column, uint32(0)
	if index > 0 {
		start = g.ends[index-1]
	}
	return g.text.String()[start:g.ends[index]]
}

// Row returns the texts of a row, padded to the width of the grid.
func (g *Grid) Row(row int) []string {
	cells := make([]string, g.width)
	for column := range g.Length(row) {
		cells[column] = g.Text(row, column)
	}
	return cells
}

// At returns a cell, which knows its place and the cells that it is merged with.
func (g *Grid) At(row, column int) Cell { return Cell{grid: g, row: row, column: column} }

// RowNumber returns the number that a row has in the file, from 1.
func (g *Grid) RowNumber(row int) int { return int(g.rows[row].number) }

// ColumnNumber returns the number that a column has in the file, from 1.
func (g *Grid) ColumnNumber(column int) int { return g.area.Offset() + column + 1 }

// Follows reports whether no blank row lies between a row and the one before it.
func (g *Grid) Follows(row int) bool { return row > 0 && g.RowNumber(row) == g.RowNumber(row-1)+1 }

// Hide marks the row with the given number in the file as one that the sheet does not show.
func (g *Grid) Hide(number int) {
	if g.hidden == nil {
		g.hidden = map[int]bool{}
	}
	g.hidden[number] = true
}

// IsHidden reports whether a row is hidden, by hand or by a filter.
func (g *Grid) IsHidden(row int) bool { return g.hidden[g.RowNumber(row)] }

// RowPart returns a row as an [Account] names it.
func (g *Grid) RowPart(row int) Part { return Part{Sheet: g.Sheet, Row: g.RowNumber(row)} }

// ColumnPart returns a column as an [Account] names it.
func (g *Grid) ColumnPart(column int) Part {
	return Part{Sheet: g.Sheet, Column: g.ColumnNumber(column)}
}
