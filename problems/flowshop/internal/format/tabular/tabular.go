// Package tabular reads a flowshop from the tables that planners keep. The user can
// say where a table is (--range), what its rows are (--rows) and what each column
// holds (--columns). What is left unsaid is told from the headings; where they do
// not tell, the reading comes with a warning, or is refused, and the message gives
// the flags for each possible reading.
//
// A table is read in four stages:
//
//  1. Package sheet cuts the file into cells.
//  2. locate finds the header and the body, and returns them as a table of records
//     and fields.
//  3. assignWideRoles or assignLongRoles gives each field a role, with the evidence
//     for it, and sets aside the records that are no jobs.
//  4. A builder stores the cells in the shop. Then a review doubts the machines
//     whose evidence is not enough, and checkLeftOut the fields that are not read.
//
// Each stage writes what became of a row or a column into one [sheet.Account].
package tabular

import (
	"errors"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/sheet"
)

// Options hold what the user says about a table.
type Options struct {
	draft.Options
	Range   sheet.Range
	Columns Columns
	// Plain is set for text that may be a bare benchmark matrix rather than CSV,
	// so that its rows need not be jobs.
	Plain bool
}

// statesCells reports whether the user has said where the table ends and what its columns hold.
func (o Options) statesCells() bool { return o.Range.Bottom > 0 && o.Columns != nil }

// statesJobs reports whether the user has said that each row, or each column, is a job.
func (o Options) statesJobs() bool { return o.Rows != "" || o.statesCells() }

const (
	// margin is the room for titles, notes and columns that are not machines.
	margin = 200
	// widest is the most cells in a row of any table within the limits.
	widest = shop.MaxJobs + margin
)

// Cells returns the options for reading the cells of the table. They refuse a file
// as soon as it cannot be a shop within the limits.
func (o Options) Cells() sheet.Options {
	isLong := slices.Contains(o.Columns, machineName)
	fits := func(g *sheet.Grid) bool {
		return min(g.Len(), g.Width()) <= shop.MaxMachines+margin && g.Len() <= shop.MaxJobs*shop.MaxMachines+margin &&
			(g.Len() != widest || isLong || titledKeys(fieldsOf(layout.Titles(g))).machine != nil)
	}
	cells := sheet.Options{Range: o.Range, Limits: sheet.Limits{MaxColumns: widest, Fits: fits, TooLarge: draft.ErrTooLarge}}
	if o.Rows != draft.Machines {
		cells.CellsPerRow = len(o.Columns)
	}
	return cells
}

// Read returns the instance in a grid. Its account has every row and column.
func Read(grid *sheet.Grid, options Options) (*draft.Draft, error) {
	if grid.Len() == 0 && options.Range != (sheet.Range{}) {
		return nil, errors.New("the cells that --range selects are empty")
	}
	d := &draft.Draft{Instances: 1}
	t, err := locate(grid, options, &d.Account)
	if err != nil {
		return nil, err
	}
	t.perPiece = options.PerPiece
	if options.Columns == nil && isSchedule(t) {
		return nil, draft.ErrResult
	}
	if err := refuseOrderBook(t, options); err != nil {
		return nil, err
	}
	if k, isLong := longKeys(t, options); isLong {
		err = readLong(t, k, options, d)
	} else {
		err = readWide(t, options, d)
	}
	return d, err
}

// isSchedule recognises what mh writes.
func isSchedule(t *table) bool {
	has := func(title string) bool {
		return slices.ContainsFunc(t.fields, func(f *field) bool { return strings.HasPrefix(strings.ToLower(f.title), title) })
	}
	return has("position") && has("job") && has("start") && has("end")
}
