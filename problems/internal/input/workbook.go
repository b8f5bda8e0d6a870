package input

import (
	"regexp"
	"slices"

	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/workbook"
)

var plantSheet = regexp.MustCompile(`(?i)^\s*(machines|calendar|changeovers?\b.*)\s*$`)

// IsPlantSheet reports whether a sheet's name says that it describes the shop beside its jobs.
func IsPlantSheet(name string) bool { return plantSheet.MatchString(name) }

// IsSetAside reports whether the user has hidden a sheet, or marked it to be ignored.
func IsSetAside(b *workbook.Book, name string) bool {
	return !b.IsVisible(name) || heading.Of(name).Kind == heading.Ignored
}

// HoldsData reports whether a grid has a number, a date, a span of hours, or one of some names.
func HoldsData(grid *sheet.Grid, names []string) bool {
	for row := range grid.Len() {
		for _, cell := range grid.Row(row) {
			if layout.IsValue(cell) || date.Is(cell) || hours.MatchString(cell) || slices.Contains(names, cell) {
				return true
			}
		}
	}
	return false
}

var hours = regexp.MustCompile(`\d:\d\d ?[-–] ?\d`)
