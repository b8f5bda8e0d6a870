package format

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/tabular"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/internal/workbook"
)

// readWorkbook returns the instance in the sheet that part names or numbers, or else in
// the first sheet with a table. It also returns, by name, the other sheets that
// describe the shop: Machines, Changeovers and Calendar.
func readWorkbook(data []byte, part string, options tabular.Options) (d *draft.Draft, planning map[string]*sheet.Grid, err error) {
	b, err := workbook.Open(data)
	if err != nil {
		return nil, nil, err
	}
	defer func() { err = errors.Join(err, b.Close()) }()
	sheets, err := instanceSheets(b, part, options)
	if err != nil {
		return nil, nil, err
	}
	index, err := sheet.Choose(part, sheets)
	if err != nil {
		return nil, nil, err
	}
	d, err = readSheet(b, sheets[index], options)
	if err != nil {
		if len(sheets) > 1 && part == "" {
			err = fmt.Errorf("%w (FILE#SHEET reads another of %s)", err, text.List(sheets))
		}
		return nil, nil, err
	}
	d.Among(sheets, index)
	planning, err = otherSheets(b, d, sheets, index)
	return d, planning, err
}

func readSheet(b *workbook.Book, name string, options tabular.Options) (d *draft.Draft, err error) {
	grid, err := b.Read(name, options.Cells())
	if err == nil {
		d, err = tabular.Read(grid, options)
	}
	if err != nil {
		return nil, fmt.Errorf("sheet %s: %w", text.Quote(name), err)
	}
	d.Dialect = "sheet " + text.Quote(name) + " of a workbook"
	d.Use(sheet.Part{Sheet: name}, "")
	d.Add(grid.Account)
	return d, nil
}

// otherSheets returns the sheets that describe the shop, notes those that are left
// out, and refuses one that gives the jobs different routes.
func otherSheets(b *workbook.Book, d *draft.Draft, instances []string, chosen int) (map[string]*sheet.Grid, error) {
	planning := map[string]*sheet.Grid{}
	var leftOut []string
	for _, name := range b.Names() {
		isVisible, isRoutes := b.IsVisible(name), false
		if isVisible && len(b.Names()) > 1 {
			var differ bool
			isRoutes, differ = routesIn(b, name, d)
			if differ {
				return nil, fmt.Errorf("this is a job shop, not a flowshop: sheet %s sends the jobs to the machines in different orders", text.Quote(name))
			}
		}
		switch {
		case name != instances[chosen] && isVisible && !isRoutes && planningName.MatchString(name):
			grid, err := b.Read(name, tabular.Options{}.Cells())
			if err != nil {
				return nil, fmt.Errorf("sheet %s: %w", text.Quote(name), err)
			}
			planning[name] = grid
			d.Use(sheet.Part{Sheet: name}, "")
		case !slices.Contains(instances, name):
			leftOut = append(leftOut, name)
			d.Carry(sheet.Part{Sheet: name}, "")
		case name != instances[chosen]:
			d.Carry(sheet.Part{Sheet: name}, "")
		}
	}
	if leftOut != nil {
		d.Notef("left out the sheets that are hidden or hold no table: %s", text.List(leftOut))
	}
	return planning, nil
}

// planningName matches the names of the sheets that describe the shop.
var planningName = regexp.MustCompile(`(?i)^\s*(machines|calendar|changeovers?\b.*)\s*$`)

// instanceSheets returns the visible sheets that look most like tables of times, and
// the one that part names, whatever it looks like. Beside sheets that describe the
// shop, one called Jobs comes first. A first sheet called Machines is an instance
// unless there is that.
func instanceSheets(b *workbook.Book, part string, options tabular.Options) (sheets []string, err error) {
	sample := options.Cells()
	sample.FirstRows = 40
	names := b.Names()
	jobs := slices.IndexFunc(names, func(name string) bool { return heading.Of(name).Kind == heading.Job && b.IsVisible(name) })
	if !slices.ContainsFunc(names, planningName.MatchString) {
		jobs = -1
	}
	likeness, best := make([]int, len(names)), 0
	for index, name := range names {
		isInstance := !planningName.MatchString(name) || len(names) == 1 || index == 0 && jobs < 0 && strings.EqualFold(name, "machines")
		if !b.IsVisible(name) || !isInstance {
			continue
		}
		likeness[index] = 2
		if len(names) > 1 && index != jobs {
			if grid, err := b.Read(name, sample); err == nil {
				likeness[index] = layout.Likeness(grid)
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

var routesName = regexp.MustCompile(`(?i)machine|rout`)

// routesIn reports whether a sheet such as "Machine sequence" lists the numbers of
// all machines for each job of an instance, and whether their orders differ.
func routesIn(b *workbook.Book, name string, instance *draft.Draft) (isRoutes, differ bool) {
	if !routesName.MatchString(name) {
		return false, false
	}
	options := tabular.Options{Options: draft.Options{Rows: draft.Jobs}}
	d, err := readSheet(b, name, options)
	if err != nil || d.Jobs != instance.Jobs || d.Machines != instance.Machines || d.JobNames != nil && slices.Contains(instance.MachineNames, d.JobNames[0]) {
		return false, false
	}
	first := d.Times.Values[:d.Machines]
	machines := slices.Compact(slices.Sorted(slices.Values(first)))
	for route := range slices.Chunk(d.Times.Values, d.Machines) {
		if machines[0] > 1 || !slices.Equal(slices.Sorted(slices.Values(route)), machines) {
			return false, false
		}
		differ = differ || !slices.Equal(route, first)
	}
	return true, differ
}
