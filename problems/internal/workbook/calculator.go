package workbook

import (
	"cmp"
	"iter"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/sheet"
)

// Libraries that write workbooks do not calculate formulas. They save no result,
// or 0, and leave the rest to the program that opens the file. mh calculates a
// small subset itself, which its tests compare with LibreOffice. It does not use
// excelize's calculator, whose results differ from a spreadsheet's.

// A value is what a cell or an expression gives: a float64, a string, a bool, a
// failure, an area, or nil for a blank cell.
type value any

// A failure is a spreadsheet's error, such as #N/A, or else unsupported.
type failure string

// unsupported is the value of whatever lies outside the subset. IFERROR does not
// catch it.
const unsupported failure = "unsupported"

// The limits on calculation are counts, so that every run reads the same shop.
const (
	mostBytes = 16 << 20 // of an unpacked workbook
	mostSteps = 100e6    // A step is the time of reading one cell.
	deepest   = 20_000   // brackets and references within each other
)

// A calculator calculates the formulas of one workbook.
type calculator struct {
	book *Book
	// sheets holds the sheets that are loaded, by their names in small letters.
	sheets       map[string]*loadedSheet
	steps, depth int
}

// A loadedSheet holds the cells of a sheet for formulas to refer to.
type loadedSheet struct {
	cells map[[2]int]*storedCell // by row and column
	// shared holds, by its id, the cell with the text of each shared formula.
	shared              map[string]*storedCell
	results             map[*storedCell]value
	lastRow, lastColumn int
}

// An area is a range of a sheet, with all four sides.
type area struct {
	sheet.Range
	*loadedSheet
}

// sheet returns the sheet with a name, or nil if it cannot be loaded.
func (c *calculator) sheet(name string) *loadedSheet {
	name = strings.ToLower(name)
	if s, ok := c.sheets[name]; ok || c.book.unpacked > mostBytes {
		return s
	}
	c.sheets[name] = nil
	s := &loadedSheet{cells: map[[2]int]*storedCell{}, shared: map[string]*storedCell{}, results: map[*storedCell]value{}}
	for row, err := range newRowDecoder(c.book.sheets[name].content).rows {
		if err != nil {
			return nil
		}
		for _, cell := range row.cells {
			s.cells[[2]int{cell.row, cell.column}] = &cell
			s.lastRow, s.lastColumn = max(s.lastRow, cell.row), max(s.lastColumn, cell.column)
			if cell.formula != nil && cell.formula.Kind == "shared" && cell.formula.Text != "" {
				s.shared[cell.formula.SharedID] = &cell
			}
		}
	}
	c.sheets[name] = s
	return s
}

// at returns the value of a cell. A saved result counts if it can be trusted.
func (c *calculator) at(s *loadedSheet, row, column int) value {
	c.steps++
	switch cell := s.cells[[2]int{row, column}]; {
	case c.steps > mostSteps:
		return unsupported
	case cell == nil:
		return nil
	case c.book.lacksResult(cell):
		return c.calculate(s, cell)
	default:
		return c.book.saved(cell)
	}
}

// calculate returns the result of a cell's formula, which is never blank or an area.
func (c *calculator) calculate(s *loadedSheet, cell *storedCell) value {
	if cell.formula == nil { // A damaged sheet can have two cells in one place.
		return unsupported
	}
	if result, ok := s.results[cell]; ok {
		return result
	}
	s.results[cell] = unsupported // This is what a circular reference finds.
	written := cell
	if cell.formula.Kind == "shared" && cell.formula.Text == "" {
		written = s.shared[cell.formula.SharedID]
	}
	if written == nil || written.formula.Kind == "array" || written.formula.Kind == "dataTable" {
		return unsupported
	}
	p := parser{calculator: c, home: s, down: cell.row - written.row, right: cell.column - written.column}
	s.results[cell] = cmp.Or[value](p.evaluate(written.formula.Text), 0.0)
	return s.results[cell]
}

// scalar returns a value, or that of an area's only cell.
func (c *calculator) scalar(v value) value {
	a, isArea := v.(area)
	switch {
	case !isArea:
		return v
	case a.Top != a.Bottom || a.Left != a.Right:
		return unsupported
	}
	return c.at(a.loadedSheet, a.Top, a.Left)
}

// cellsOf returns the values of an area row by row, without those beyond the
// sheet's last row and column. The sequence ends with the first that is unsupported.
func (c *calculator) cellsOf(a area) iter.Seq[value] {
	return func(yield func(value) bool) {
		for row := a.Top; row <= min(a.Bottom, a.lastRow) && a.Left <= a.lastColumn; row++ {
			for column := a.Left; column <= min(a.Right, a.lastColumn); column++ {
				if v := c.at(a.loadedSheet, row, column); !yield(v) || v == unsupported {
					return
				}
			}
		}
	}
}

// number returns a value as arithmetic takes it, or a failure. Which text counts
// as a number depends on the program and its language, except for plain digits.
func (c *calculator) number(v value) (float64, failure) {
	switch v := c.scalar(v).(type) {
	case float64:
		return v, ""
	case failure:
		return 0, v
	case bool:
		if v {
			return 1, ""
		}
	case string:
		whole, err := strconv.ParseUint(v, 10, 32)
		if err != nil {
			return 0, unsupported
		}
		return float64(whole), ""
	}
	return 0, ""
}
