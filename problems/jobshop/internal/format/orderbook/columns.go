package orderbook

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/plant"
)

// The roles of columns, as the manual heads them.
const (
	orderColumn     = "Order"
	productColumn   = "Product"
	stepColumn      = "Step"
	machineColumn   = "Machine"
	timeColumn      = "Time"
	perPieceColumn  = "Per piece"
	rateColumn      = "Rate"
	setupColumn     = "Setup"
	waitColumn      = "Wait"
	needsColumn     = "Needs"
	statusColumn    = "Status"
	onColumn        = "On"
	remainingColumn = "Remaining"
	fixedColumn     = "Fixed start"

	quantityColumn = "Quantity"
	dueColumn      = "Due"
	releaseColumn  = "Release"
	weightColumn   = "Weight"
	familyColumn   = "Family"
	afterColumn    = "After"
	// orderStatusColumn is headed "Status" on the sheet Orders.
	orderStatusColumn = "Order status"

	// noteColumn is carried, and ignoredColumn left out, whatever they hold.
	noteColumn    = "Note"
	ignoredColumn = "Ignore"
)

// The roles that each sheet has a use for, and those whose cells are amounts of work.
var (
	workColumns  = []string{timeColumn, perPieceColumn, rateColumn, setupColumn}
	stepColumns  = slices.Concat([]string{stepColumn, machineColumn}, workColumns, []string{waitColumn, needsColumn, statusColumn, onColumn, remainingColumn, fixedColumn})
	factColumns  = []string{productColumn, quantityColumn, dueColumn, releaseColumn, weightColumn, familyColumn, afterColumn, orderStatusColumn}
	ofOperations = slices.Concat([]string{orderColumn}, stepColumns, factColumns)
	ofRoutes     = slices.Concat([]string{productColumn}, stepColumns)
	ofOrders     = slices.Concat([]string{orderColumn}, factColumns)
)

var synonyms = input.Roles{
	orderColumn:     {"order", "order id", "order no", "order number", "work order", "job", "job id", "job no", "job number"},
	productColumn:   {"product", "product id"},
	stepColumn:      {"step", "step no", "step number", "operation", "operation no", "operation number", "op", "task", "sequence", "seq"},
	machineColumn:   {"machine", "machine id", "machine name", "resource"},
	timeColumn:      {"time", "duration", "processing time", "run time"},
	perPieceColumn:  {"per piece", "time per piece", "per unit", "time per unit", "cycle time"},
	rateColumn:      {"rate", "pieces per hour", "units per hour"},
	setupColumn:     {"setup", "setup time"},
	waitColumn:      {"wait", "wait time", "waiting time", "wait after"},
	needsColumn:     {"needs", "requires"},
	statusColumn:    {"status", "state"},
	onColumn:        {"on", "on machine", "running on"},
	remainingColumn: {"remaining", "remaining time", "time left"},
	fixedColumn:     {"fixed start"},

	quantityColumn:    {"quantity"},
	dueColumn:         {"due"},
	releaseColumn:     {"release"},
	weightColumn:      {"weight"},
	familyColumn:      {"family"},
	afterColumn:       {"after", "predecessors", "depends on"},
	orderStatusColumn: {"order status"},

	noteColumn:    {"note", "notes", "comment", "comments", "remark", "remarks", "description", "customer", "article", "drawing"},
	ignoredColumn: {"ignore"},
}

// sharedRoles are those that have the same headings as in the flowshop's tables.
var sharedRoles = map[heading.Kind]string{
	heading.Quantity: quantityColumn, heading.Due: dueColumn, heading.Release: releaseColumn,
	heading.Weight: weightColumn, heading.Family: familyColumn, heading.Ignored: ignoredColumn,
}

// endsInUnit matches a heading that ends in a word, as "time_min" and "Time in hours" do.
var endsInUnit = regexp.MustCompile(`(?i)^(.+?)[ _/]+(?:in )?\pL+$`)

// roleOf returns the role of a heading, or "".
func roleOf(title string) string {
	h, role := heading.Of(title), synonyms.Of(title)
	if match := endsInUnit.FindStringSubmatch(title); role == "" && match != nil && h.Unit != 0 {
		role = synonyms.Of(match[1])
	}
	switch {
	case h.Kind == heading.Ignored:
		return ignoredColumn
	case heading.Unmodelled(title) != "":
		return ""
	case role == timeColumn && h.PerPiece:
		return perPieceColumn
	case role == timeColumn && h.Kind == heading.Rate:
		return rateColumn
	case role == weightColumn && h.Kind != heading.Weight:
		return "" // "Weight (kg)"
	case role == rateColumn && money.MatchString(title):
		return ""
	case role != "" || h.Weak:
		return role
	}
	return sharedRoles[h.Kind]
}

// checkMap refuses a value of --map whose role is none.
func checkMap(m input.Map) error {
	ofMachines := plant.ResourceColumns()
	for _, mapping := range m {
		if roleOf(mapping.To) == "" && ofMachines.Of(mapping.To) == "" {
			roles := slices.Sorted(maps.Keys(synonyms))
			return input.Flag("--map", mapping.To).Errorf("is not a role; those are %s, and the columns of the sheet Machines", strings.ToLower(strings.Join(roles, ", ")))
		}
	}
	return nil
}
