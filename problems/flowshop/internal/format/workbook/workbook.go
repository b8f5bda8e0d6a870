// Package workbook finds the sheets of an .xlsx file that hold a table, and hands
// their cells over as text that loses nothing.
package workbook

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/table"
	"example.com/mh/problems/flowshop/internal/format/text"
)

// Recognise reports whether data is a zip archive, as every workbook is.
func Recognise(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// Read returns the instance in the sheet that part names or numbers, or else in
// the first sheet with a table.
func Read(data []byte, part string, options table.Options) (d *draft.Draft, err error) {
	b, err := open(data)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, b.Close()) }()
	sheets, others, err := b.tables(part)
	if err != nil {
		return nil, err
	}
	index, err := draft.Choose(part, sheets)
	if err != nil {
		return nil, err
	}
	name := text.Quote(sheets[index])
	grid, hidden, err := b.grid(sheets[index], math.MaxInt)
	if err == nil {
		err = b.checkWellFormed()
	}
	if err == nil {
		d, err = table.Read(grid, options)
	}
	if err != nil && len(sheets) > 1 && part == "" {
		return nil, fmt.Errorf("sheet %s: %w (FILE#SHEET reads another of %s)", name, err, text.List(sheets))
	} else if err != nil {
		return nil, fmt.Errorf("sheet %s: %w", name, err)
	}
	if err := b.refuseRoutes(sheets); err != nil {
		return nil, err
	}
	d.Dialect = "sheet " + name + " of a workbook"
	if hidden > 0 {
		d.Notef("the %s hidden in the sheet are read like the others", text.Count(hidden, "row"))
	}
	if len(others) > 0 {
		d.Notef("left out the sheets that are hidden or hold no table: %s", text.List(others))
	}
	d.Among(sheets, index)
	return d, nil
}

// Grid returns the cells of the sheet that part names or numbers, or else of the
// first.
func Grid(data []byte, part string) (grid *table.Grid, err error) {
	b, err := open(data)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, b.Close()) }()
	sheets := b.GetSheetList()
	if len(sheets) == 0 {
		return nil, damaged("it has no sheet")
	}
	index, err := draft.Choose(part, sheets)
	if err != nil {
		return nil, err
	}
	if grid, _, err = b.grid(sheets[index], math.MaxInt); err != nil {
		return nil, err
	}
	return grid, b.checkWellFormed()
}

// tables sorts the sheets into those that are instances and the others. The sheet
// that part names is an instance whatever it looks like.
func (b *book) tables(part string) (sheets, others []string, err error) {
	defer guard(&err)
	const sampleRows = 40
	names := b.GetSheetList()
	likeness := make([]int, len(names))
	best := 0
	for index, name := range names {
		if visible, _ := b.GetSheetVisible(name); !visible {
			continue
		}
		if likeness[index] = 2; len(names) > 1 {
			if grid, _, err := b.grid(name, sampleRows); err == nil {
				likeness[index] = grid.Likeness()
			}
		}
		best = max(best, likeness[index])
	}
	for index, name := range names {
		if best > 0 && likeness[index] == best || strings.EqualFold(name, part) {
			sheets = append(sheets, name)
		} else {
			others = append(others, name)
		}
	}
	if sheets == nil {
		return nil, nil, fmt.Errorf("no visible sheet holds processing times; the sheets are %s", text.List(names))
	}
	return sheets, others, nil
}
