package format

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/tabular"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/internal/workbook"
)

// readWorkbook returns the instance in the sheet that r.Part names or numbers, or else in
// the first sheet with a table. It also returns, by name, the other sheets that
// describe the shop: Machines, Changeovers and Calendar.
func (r request) readWorkbook() (d *draft.Draft, planning map[string]*sheet.Grid, err error) {
	b, err := workbook.Open(r.Data)
	if err != nil {
		return nil, nil, err
	}
	sheets, err := instanceSheets(b, r.Part, r.options)
	if err != nil {
		return nil, nil, err
	}
	index, err := sheet.Choose(r.Part, sheets)
	if err != nil {
		return nil, nil, err
	}
	d, err = readSheet(b, sheets[index], r.options)
	if err != nil {
		if len(sheets) > 1 && r.Part == "" {
			err = fmt.Errorf("%w (FILE#SHEET reads another of %s)", err, text.List(sheets))
		}
		return nil, nil, err
	}
	d.Among(sheets, index)
	planning, err = r.otherSheets(b, d, sheets[index])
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

// otherSheets accounts for the sheets beside that of the instance d, and returns
// those that describe the shop. It refuses one that gives the jobs different routes.
func (r request) otherSheets(b *workbook.Book, d *draft.Draft, chosen string) (map[string]*sheet.Grid, error) {
	planning := map[string]*sheet.Grid{}
	for _, name := range slices.DeleteFunc(slices.Clone(b.Names()), func(name string) bool { return name == chosen }) {
		part, quoted := sheet.Part{Sheet: name}, text.Quote(name)
		if input.IsSetAside(b, name) {
			d.Carry(part, "left out sheet %s, which is hidden or marked to be ignored", quoted)
			continue
		}
		switch isRoutes, differ := routesIn(b, name, d); {
		case differ:
			return nil, fmt.Errorf("%w: sheet %s sends the jobs to the machines in different orders", ErrJobShop, quoted)
		case isRoutes:
			d.Use(part, "sheet %s gives all jobs the same route", quoted)
		case input.IsPlantSheet(name):
			grid, err := b.Read(name, tabular.Options{}.Cells())
			if err != nil {
				return nil, fmt.Errorf("sheet %s: %w", quoted, err)
			}
			planning[name] = grid
			d.Use(part, "")
			d.Add(grid.Account)
		case strings.HasSuffix(strings.ToLower(r.changeovers), "#"+strings.ToLower(name)):
			d.Use(part, "")
		default:
			r.passOver(b, name, d, chosen)
		}
	}
	return planning, nil
}

// passOver accounts for a sheet that is not read. It warns unless the sheet holds
// only text that names none of d's jobs and machines, or is another instance. That
// has the same first machine, and other jobs or a like name, as "Week 2" is like "Week 1".
func (r request) passOver(b *workbook.Book, name string, d *draft.Draft, chosen string) {
	part, quoted := sheet.Part{Sheet: name}, text.Quote(name)
	grid, err := sample(b, name, tabular.Options{})
	if err == nil && !input.HoldsData(grid, slices.Concat(d.JobNames, d.MachineNames)) {
		d.Carry(part, "left out sheet %s, which holds no data", quoted)
		return
	}
	startAlike := func(a, b []string) bool { return slices.Equal(a[:min(len(a), 1)], b[:min(len(b), 1)]) }
	stem := func(name string) string { return strings.TrimRight(name, "0123456789_-x ") }
	other := sampleShop(b, name, r.options)
	if other != nil && startAlike(other.MachineNames, d.MachineNames) && (stem(name) == stem(chosen) || !startAlike(other.JobNames, d.JobNames)) {
		d.Carry(part, "left out sheet %s, another instance", quoted)
		return
	}
	d.Warn(part, "sheet %s holds data, and is left out; give --changeovers '%s#%s' if it holds setup times between families, "+
		`or --closed for each time at which the shop is closed; add "(ignore)" to its name if it does not bear on the plan`, quoted, r.Name, name)
}

// sample returns the first rows of a sheet.
func sample(b *workbook.Book, name string, options tabular.Options) (*sheet.Grid, error) {
	cells := options.Cells()
	cells.FirstRows = 40
	return b.Read(name, cells)
}

// sampleShop returns the instance in the first rows of a sheet, or nil.
func sampleShop(b *workbook.Book, name string, options tabular.Options) *draft.Draft {
	grid, err := sample(b, name, options)
	if err != nil {
		return nil
	}
	d, err := tabular.Read(grid, options)
	if err != nil {
		return nil
	}
	return d
}

// instanceSheets returns the visible sheets that look most like tables of times, and
// the one that part names, whatever it looks like. One called Jobs comes first, if it
// can be read or stands beside sheets that describe the shop.
// A first sheet called Machines is an instance
// unless there is that.
func instanceSheets(b *workbook.Book, part string, options tabular.Options) (sheets []string, err error) {
	names := b.Names()
	jobs := slices.IndexFunc(names, func(name string) bool { return heading.Of(name).Kind == heading.Job && b.IsVisible(name) })
	if jobs >= 0 && len(names) > 1 && !slices.ContainsFunc(names, input.IsPlantSheet) && sampleShop(b, names[jobs], options) == nil {
		jobs = -1
	}
	likeness, best := make([]int, len(names)), 0
	for index, name := range names {
		isInstance := !input.IsPlantSheet(name) || len(names) == 1 || index == 0 && jobs < 0 && strings.EqualFold(name, "machines")
		if input.IsSetAside(b, name) || !isInstance {
			continue
		}
		likeness[index] = 2
		if len(names) > 1 && index != jobs {
			if grid, err := sample(b, name, options); err == nil {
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
