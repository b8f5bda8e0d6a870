package jobshop

import (
	"time"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/export"
)

// template returns the workbook of a made-up workshop for steel furniture, which needs no
// further settings.
func template() (framework.File, error) {
	data, err := export.Template([]export.TemplateSheet{
		ordersSheet(), routesSheet(), operationsSheet(), machinesSheet(), changeoversSheet(), calendarSheet(),
	})
	return framework.File{Name: "shop.xlsx", Data: data}, err
}

// january returns a moment of the made-up week. Hour 0 stands for the whole day.
func january(day, hour int) time.Time {
	return time.Date(2027, time.January, day, hour, 0, 0, 0, time.UTC)
}

// The drop-down lists that several sheets have.
var (
	machineList = export.List{Sheet: "Machines", Column: "A"}
	orderList   = export.List{Sheet: "Orders", Column: "A"}
)

func ordersSheet() export.TemplateSheet {
	return export.TemplateSheet{
		Name: "Orders",
		Help: "# One row for each order. It takes the route of its Product, unless the sheet Operations gives it one. " +
			"A Weight of 2 makes lateness count twice. After names the orders that must be complete first. " +
			"Columns of your own, such as Customer, go to the work lists. Delete the columns and sheets that you do not need.",
		Widths: []float64{12, 14, 12, 22, 20, 10, 12, 12, 18, 20, 24},
		Lists: map[string]export.List{
			"Product": {Sheet: "Routes", Column: "A"}, "Family": {Sheet: "Changeovers", Column: "A"},
			"Status": {Values: []string{"open", "done", "cancelled"}}, "After": orderList,
		},
		Rows: [][]any{
			{"Order", "Product", "Quantity", "Due", "Release", "Weight", "Family", "Status", "After", "Customer", "Notes"},
			{"A-101", "Chair", 80, january(7, 0), nil, nil, "White", nil, nil, "Harbour Café"},
			{"A-102", "Frame", 12, nil, nil, nil, "Black", nil, nil, "Town library", "For A-104"},
			{"A-103", "Top", 12, nil, nil, nil, "Black", nil, nil, "Town library", "For A-104"},
			{"A-104", "Table", 12, january(7, 0), nil, 2, "Black", nil, "A-102, A-103", "Town library"},
			{"A-105", "Shelf", 40, january(7, 12), nil, nil, "Grey", nil, nil, "Depot North"},
			{"A-106", "Chair", 60, january(8, 0), january(5, 0), nil, "Black", nil, nil, "Hill School", "Tube arrives on Tuesday"},
			{"A-107", "Shelf", 30, january(11, 0), nil, nil, "Grey", nil, nil, "Depot South"},
			{"A-108", nil, 1, january(6, 0), nil, 3, "White", nil, nil, "Harbour Café", "Counter, made to measure"},
			{"A-109", "Chair", 50, january(6, 0), nil, nil, "White", nil, nil, "Park Hotel"},
		},
	}
}

func routesSheet() export.TemplateSheet {
	return export.TemplateSheet{
		Name: "Routes",
		Help: "# One row for each step of each product. Two rows with one Step are alternatives. Machine is a machine, or a Group " +
			"for any of its machines, or empty for work done outside. A step takes Time, Per piece, Rate (pieces an hour) and Setup together. " +
			"Wait follows it, day and night, and holds no machine.",
		Widths: []float64{14, 8, 16, 14, 18, 10, 15, 12, 14, 26},
		Lists:  map[string]export.List{"Machine": machineList, "Needs": machineList},
		Rows: [][]any{
			{"Product", "Step", "Machine", "Time (min)", "Per piece (min)", "Rate", "Setup (min)", "Wait (h)", "Needs", "Description"},
			{"Chair", 10, "Saw", nil, nil, 30, 10, nil, nil, "Cut tubes"},
			{"Chair", 20, "Welding", nil, 6, nil, 15, nil, "Jig", "Weld"},
			{"Chair", 30, "Paint booth", nil, 2, nil, nil, 4, nil, "Paint, and let dry"},
			{"Chair", 40, "Assembly", nil, 4, nil, nil, nil, nil, "Fit seats"},
			{"Frame", 10, "Saw", nil, 5, nil, 10, nil, nil, "Cut tubes"},
			{"Frame", 20, "Welding", nil, 20, nil, 15, nil, nil, "Weld"},
			{"Frame", 30, "Paint booth", nil, 5, nil, nil, 4, nil, "Paint, and let dry"},
			{"Top", 10, "Laser", nil, 4, nil, 20, nil, nil, "Cut sheet"},
			{"Top", 10, "Saw", nil, 9, nil, 10, nil, nil, "Cut sheet"},
			{"Top", 20, "Paint booth", nil, 3, nil, nil, 4, nil, "Paint, and let dry"},
			{"Table", 10, "Assembly", 30, 15, nil, nil, nil, nil, "Join frames and tops"},
			{"Shelf", 10, "Laser", nil, 5, nil, 20, nil, nil, "Cut sheet"},
			{"Shelf", 20, nil, nil, nil, nil, nil, 48, nil, "Galvanise, outside"},
			{"Shelf", 30, "Assembly", nil, 6, nil, nil, nil, nil, "Assemble"},
		},
	}
}

func operationsSheet() export.TemplateSheet {
	return export.TemplateSheet{
		Name: "Operations",
		Help: "# The steps of an order that has a route of its own, with the columns of Routes. For an order that takes its product's, " +
			"a row with no Machine and no Time tells how far a Step is. Status is done, or running with the machine under On " +
			"and the time Remaining. Other work goes round a Fixed start.",
		Widths: []float64{12, 8, 16, 14, 12, 12, 12, 16, 19, 24, 26},
		Lists: map[string]export.List{
			"Order": orderList, "Machine": machineList, "Needs": machineList, "On": machineList,
			"Status": {Values: []string{"open", "running", "done"}},
		},
		Rows: [][]any{
			{"Order", "Step", "Machine", "Time (min)", "Wait (h)", "Needs", "Status", "On", "Remaining (min)", "Fixed start", "Description"},
			{"A-101", 10, nil, nil, nil, nil, "done"},
			{"A-108", 10, "Laser", 45, nil, nil, nil, nil, nil, nil, "Cut panels"},
			{"A-108", 20, "Welding", 90, nil, nil, nil, nil, nil, nil, "Weld"},
			{"A-108", 30, "Laser", 20, nil, nil, nil, nil, nil, nil, "Engrave"},
			{"A-108", 40, "Paint booth", 40, 4, nil, nil, nil, nil, nil, "Paint, and let dry"},
			{"A-108", 50, "Assembly", 60, nil, nil, nil, "Assembly 1", nil, january(6, 10), "The customer attends"},
		},
	}
}

func machinesSheet() export.TemplateSheet {
	return export.TemplateSheet{
		Name: "Machines",
		Help: "# One row for each machine, operator and tool. A Speed of 2 halves the times that are given for its Group. " +
			"Needs names an operator or a tool, or a group of them, for all its work. Setup time falls between two families. " +
			"An empty cell means one machine, free from the start, on the shifts of the Calendar.",
		Widths: []float64{16, 12, 10, 12, 22, 24, 19, 14, 26},
		Lists:  map[string]export.List{"Needs": {Sheet: "Machines", Column: "B"}, "Last family": {Sheet: "Changeovers", Column: "A"}},
		Rows: [][]any{
			{"Machine", "Group", "Speed", "Needs", "Number of machines", "Ready", "Setup time (min)", "Last family", "Shifts"},
			{"Saw"},
			{"Laser", nil, nil, nil, nil, january(4, 8)},
			{"Robot", "Welding", 2, "Welders"},
			{"Hand welding", "Welding", 1, "Welders"},
			{"Paint booth", nil, nil, nil, nil, nil, nil, "White"},
			{"Assembly", nil, nil, nil, 2},
			{"Welder A", "Welders"},
			{"Welder B", "Welders", nil, nil, nil, nil, nil, nil, "Mon-Fri 06:00-10:00"},
			{"Jig"},
		},
	}
}

func changeoversSheet() export.TemplateSheet {
	return export.TemplateSheet{
		Name: "Changeovers",
		Help: "# The time to change from the family of the row to that of the column, on the machine or group that the corner names. " +
			"With From \\ To in the corner, it holds for every machine without a Setup time. Put further tables below.",
		Widths: []float64{24, 20, 20, 20},
		Rows: [][]any{
			{"Paint booth (min)", "White", "Grey", "Black"},
			{"White", 0, 10, 15},
			{"Grey", 30, 0, 10},
			{"Black", 60, 40, 0},
		},
	}
}

func calendarSheet() export.TemplateSheet {
	return export.TemplateSheet{
		Name: "Calendar",
		Help: "# When the plan starts, the shifts, and what to minimise. Add a row for each further shift or closure. " +
			"A row that names a machine, an operator or a group is for that alone.",
		Widths: []float64{16, 36, 26, 16, 30},
		Lists:  map[string]export.List{"What": {Values: []string{"Plan starts", "Shifts", "Closed", "Objective"}}, "Machine": machineList},
		Rows: [][]any{
			{"What", "When", "Until", "Machine", "Note"},
			{"Plan starts", january(4, 6)},
			{"Shifts", "Mon-Fri 06:00-14:00"},
			{"Closed", january(6, 8), january(6, 12), "Robot", "Maintenance"},
			{"Closed", january(15, 0), nil, nil, "Stocktaking"},
			{"Objective", "weighted_tardiness, makespan", nil, nil, "The second breaks ties"},
		},
	}
}
