package flowshop

import (
	"time"

	"example.com/mh/problems/internal/export"
)

// Template returns an .xlsx workbook that describes a small made-up shop, with a
// line of help on each sheet. It is an instance that needs no further settings.
func Template() ([]byte, error) { return export.Template(templateSheets()) }

// january returns a moment of the made-up week. Hour 0 stands for the whole day.
func january(day, hour int) time.Time {
	return time.Date(2027, time.January, day, hour, 0, 0, 0, time.UTC)
}

// templateSheets describes a made-up workshop for steel furniture.
func templateSheets() []export.TemplateSheet {
	return []export.TemplateSheet{{
		Name: "Jobs",
		Help: "# One row for each order, and one column for each machine, in the order in which work passes them. " +
			"A dash means that the order skips the machine. Delete the columns, and the other sheets, that you do not need.",
		Widths: []float64{14, 12, 12, 22, 22, 22, 22, 24, 24},
		Rows: [][]any{
			{"Order", "Family", "Quantity", "Cutting (min/piece)", "Welding (min/piece)", "Painting (min/piece)", "Assembly (min/piece)", "Release", "Due"},
			{"A-101", "Chairs", 40, 3, 9, 3, 4, nil, january(6, 0)},
			{"A-102", "Tables", 12, 10, 35, 12, 15, nil, january(7, 0)},
			{"A-103", "Shelves", 30, 5, "-", 4, 7, nil, january(4, 0)},
			{"A-104", "Chairs", 24, 4, 12, 4, 5, nil, january(8, 0)},
			{"A-105", "Tables", 8, 15, 45, 15, 20, nil, january(5, 12)},
			{"A-106", "Shelves", 20, 6, 15, 6, 9, january(5, 0), january(8, 0)},
			{"A-107", "Chairs", 50, 3, 8, 3, "-", nil, january(11, 0)},
			{"A-108", "Tables", 10, 12, 40, 12, 18, january(6, 0), january(12, 0)},
			{"A-109", "Shelves", 36, 5, "-", 4, 6, nil, january(7, 0)},
			{"A-110", "Chairs", 30, 4, 10, 4, 5, nil, january(8, 12)},
		},
	}, {
		Name: "Machines",
		Help: "# How many of each machine stand side by side, when it is first free, the time it needs when the family changes, " +
			"and its own shifts. An empty cell means one machine, free from the start, on the shifts of the Calendar.",
		Widths: []float64{14, 24, 24, 20, 44},
		Rows: [][]any{
			{"Machine", "Number of machines", "Ready", "Setup time (min)", "Shifts"},
			{"Cutting", 1, nil, 15, nil},
			{"Welding", 2, nil, 20, nil},
			{"Painting", 1, january(4, 9), nil, nil},
			{"Assembly", 1, nil, 0, "Mon-Thu 06:00-14:00; Fri 06:00-12:00"},
		},
	}, {
		Name: "Changeovers",
		Help: "# The time to change from the family of the row to that of the column, on every machine without a Setup time. " +
			"A sheet named like Changeovers Painting is for that machine alone.",
		Widths: []float64{24, 20, 20, 20},
		Rows: [][]any{
			{`From \ To (min)`, "Chairs", "Tables", "Shelves"},
			{"Chairs", 0, 30, 45},
			{"Tables", 40, 0, 30},
			{"Shelves", 60, 45, 0},
		},
	}, {
		Name: "Calendar",
		Help: "# When the plan starts, the shifts, and what to minimise. Add a row for each further shift or closure. " +
			"A row that names a machine is for that machine alone.",
		Widths: []float64{16, 36, 26, 16, 30},
		Rows: [][]any{
			{"What", "When", "Until", "Machine", "Note"},
			{"Plan starts", january(4, 6)},
			{"Shifts", "Mon-Fri 06:00-14:00"},
			{"Closed", january(6, 8), january(6, 12), "Welding 2", "Maintenance"},
			{"Closed", january(15, 0), nil, nil, "Stocktaking"},
			{"Objective", "late_jobs, tardiness, makespan", nil, nil, "Each breaks the ties before it"},
		},
	}}
}
