// Package workbook finds the sheets of an .xlsx file that hold a table, and hands
// their cells over as text that loses nothing.
package workbook

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/table"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/text"
)

// Recognise reports whether data is a zip archive, as every workbook is.
func Recognise(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// Read returns the instance in the sheet that part names or numbers, or else in
// the first sheet with a table. It also returns, by name, the other sheets that
// describe the shop: Machines, Changeovers and Calendar.
func Read(data []byte, part string, options table.Options) (d *draft.Draft, planning map[string]*table.Grid, err error) {
	b, err := open(data)
	if err != nil {
		return nil, nil, err
	}
	defer func() { err = errors.Join(err, b.Close()) }()
	sheets, err := b.instances(part, options)
	if err != nil {
		return nil, nil, err
	}
	index, err := draft.Choose(part, sheets)
	if err != nil {
		return nil, nil, err
	}
	if d, err = b.instance(sheets[index], options); err != nil {
		if len(sheets) > 1 && part == "" {
			err = fmt.Errorf("%w (FILE#SHEET reads another of %s)", err, text.List(sheets))
		}
		return nil, nil, err
	}
	d.Among(sheets, index)
	planning, err = b.otherSheets(d, sheets, index)
	return d, planning, err
}

func (b *book) instance(sheet string, options table.Options) (d *draft.Draft, err error) {
	r, err := b.read(sheet, options, math.MaxInt)
	if err == nil {
		d, err = table.Read(r.grid, options)
	}
	if err != nil {
		return nil, fmt.Errorf("sheet %s: %w", text.Quote(sheet), err)
	}
	d.Dialect = "sheet " + text.Quote(sheet) + " of a workbook"
	if r.hidden > 0 {
		d.Notef("the %s hidden in the sheet are read like the others", text.Count(r.hidden, "row"))
	}
	if r.calculated > 0 {
		d.Notef("calculated %s whose result the workbook does not hold", text.Count(r.calculated, "formula"))
	}
	return d, nil
}

// otherSheets returns the sheets that describe the shop, notes those that are left
// out, and refuses one that gives the jobs different routes.
func (b *book) otherSheets(d *draft.Draft, instances []string, chosen int) (map[string]*table.Grid, error) {
	planning := map[string]*table.Grid{}
	var leftOut []string
	for _, name := range b.GetSheetList() {
		isVisible, isRoutes := b.isVisible(name), false
		if isVisible && len(b.parts) > 1 {
			var differ bool
			if isRoutes, differ = b.routesIn(name, d); differ {
				return nil, fmt.Errorf("this is a job shop, not a flowshop: sheet %s sends the jobs to the machines in different orders", text.Quote(name))
			}
		}
		switch {
		case name != instances[chosen] && isVisible && !isRoutes && planningName.MatchString(name):
			r, err := b.read(name, table.Options{}, math.MaxInt)
			if err != nil {
				return nil, fmt.Errorf("sheet %s: %w", text.Quote(name), err)
			}
			planning[name] = r.grid
		case !slices.Contains(instances, name):
			leftOut = append(leftOut, name)
		}
	}
	if leftOut != nil {
		d.Notef("left out the sheets that are hidden or hold no table: %s", text.List(leftOut))
	}
	return planning, nil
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
	r, err := b.read(sheets[index], table.Options{}, math.MaxInt)
	if err != nil {
		return nil, err
	}
	return r.grid, nil
}

// planningName matches the names of the sheets that describe the shop.
var planningName = regexp.MustCompile(`(?i)^\s*(machines|calendar|changeovers?\b.*)\s*$`)

func (b *book) isVisible(sheet string) bool {
	visible, _ := b.GetSheetVisible(sheet)
	return visible
}

// instances returns the visible sheets that look most like tables of times, and
// the one that part names, whatever it looks like. Beside sheets that describe the
// shop, one called Jobs comes first. A first sheet called Machines is an instance
// unless there is that.
func (b *book) instances(part string, options table.Options) (sheets []string, err error) {
	defer guard(&err)
	const sampleRows = 40
	names := b.GetSheetList()
	jobs := slices.IndexFunc(names, func(name string) bool { return heading.Of(name).Kind == heading.Job && b.isVisible(name) })
	if !slices.ContainsFunc(names, planningName.MatchString) {
		jobs = -1
	}
	likeness, best := make([]int, len(names)), 0
	for index, name := range names {
		isInstance := !planningName.MatchString(name) || len(names) == 1 || index == 0 && jobs < 0 && strings.EqualFold(name, "machines")
		if !b.isVisible(name) || !isInstance {
			continue
		}
		if likeness[index] = 2; len(names) > 1 && index != jobs {
			if r, err := b.read(name, options, sampleRows); err == nil {
				likeness[index] = r.grid.Likeness()
			}
		}
		best = max(best, likeness[index])
	}
	for index, name := range names {
		if index == jobs {
			sheets = slices.Insert(sheets, 0, name)
		} else if best > 0 && likeness[index] == best || strings.EqualFold(name, part) {
			sheets = append(sheets, name)
		}
	}
	if sheets == nil {
		return nil, fmt.Errorf("no visible sheet holds processing times; the sheets are %s, and FILE#SHEET reads one", text.List(names))
	}
	return sheets, nil
}
