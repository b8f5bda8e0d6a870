package workbook

import (
	"math"
	"regexp"
	"slices"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/table"
)

var routesName = regexp.MustCompile(`(?i)machine|rout`)

// routesIn reports whether a sheet such as "Machine sequence" lists the numbers of
// all machines for each job of an instance, and whether their orders differ.
func (b *book) routesIn(sheet string, instance *draft.Draft) (isRoutes, differ bool) {
	if !routesName.MatchString(sheet) {
		return false, false
	}
	options := table.Options{Options: draft.Options{Rows: draft.Jobs}}
	r, err := b.read(sheet, options, math.MaxInt)
	if err != nil {
		return false, false
	}
	d, err := table.Read(r.grid, options)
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
