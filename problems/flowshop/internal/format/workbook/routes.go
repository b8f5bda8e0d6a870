package workbook

import (
	"fmt"
	"math"
	"regexp"
	"slices"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/table"
	"example.com/mh/problems/flowshop/internal/format/text"
)

var routesName = regexp.MustCompile(`(?i)machine|rout`)

// refuseRoutes refuses a workbook in which a sheet such as "Machine sequence"
// lists all machines for each job, and not always in the same order.
func (b *book) refuseRoutes(sheets []string) error {
	for _, sheet := range sheets {
		if len(sheets) == 1 || !routesName.MatchString(sheet) {
			continue
		}
		grid, _, err := b.grid(sheet, math.MaxInt)
		if err != nil {
			continue
		}
		if d, err := table.Read(grid, table.Options{Rows: draft.Jobs}); err == nil && areDifferentRoutes(d) {
			return fmt.Errorf("this is a job shop, not a flowshop: sheet %s sends the jobs to the machines in different orders", text.Quote(sheet))
		}
	}
	return nil
}

func areDifferentRoutes(d *draft.Draft) bool {
	first, differ := d.Times.Values[:d.Machines], false
	machines := slices.Compact(slices.Sorted(slices.Values(first)))
	for route := range slices.Chunk(d.Times.Values, d.Machines) {
		if !slices.Equal(slices.Sorted(slices.Values(route)), machines) {
			return false
		}
		differ = differ || !slices.Equal(route, first)
	}
	return differ && machines[0] <= 1
}
