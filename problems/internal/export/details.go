package export

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/mh/internal/run/plan"
	"example.com/mh/problems/internal/schedule"
)

// The columns of this file are those of a shop with routes, whose operations have details.

func (r row) detail() *schedule.Detail { return &r.Details[r.index] }

func waits(r row) bool { return schedule.Waits(*r.operation(), *r.detail()) }

func hasNeeds(r row) bool { return r.detail().Needs != nil }

func stepColumn() column {
	return column{title: "step", cell: func(r row) string { return strconv.Itoa(int(r.operation().Step) + 1) }}
}

func turnColumn() column {
	return column{title: "turn", cell: func(r row) string { return strconv.Itoa(r.detail().Turn) }}
}

func (c *columnSet) needsColumn() column {
	return listColumn("needs", func(r row) (names []string) {
		for _, need := range r.detail().Needs {
			names = append(names, c.Machines[need].FullName())
		}
		return names
	})
}

func (c *columnSet) waitColumns() (end, endAt column) {
	end = timeColumn(c.Schedule, "wait_end", func(r row) int64 { return r.detail().WaitEnd })
	endAt = momentColumn("wait_end_at", func(r row) time.Time { return r.detail().WaitEndAt })
	return end.only(waits), endAt
}

// detailData returns what programs, and a replan, read of each operation's details.
func (c *columnSet) detailData() []column {
	if !c.HasDetails() {
		return nil
	}
	waitEnd, waitEndAt := c.waitColumns()
	hasWaits := c.AnyDetail(schedule.Waits)
	return slices.Concat(
		[]column{turnColumn()},
		when(c.dated, timeColumn(c.Schedule, "work", func(r row) int64 { return r.detail().Work })),
		when(c.dated && c.hasSetups, timeColumn(c.Schedule, "setup_work", func(r row) int64 { return r.detail().SetupWork })),
		when(c.AnyDetail(func(_ schedule.Operation, d schedule.Detail) bool { return d.Needs != nil }), c.needsColumn()),
		when(hasWaits, waitEnd),
		when(hasWaits && c.dated, waitEndAt),
		when(c.hasStates(), nameColumn("status", func(r row) string { return r.operation().State.String() })))
}

func (c *columnSet) hasStates() bool {
	return c.AnyOperation(func(o schedule.Operation) bool { return o.State != schedule.Planned })
}

// pastColumn spreads the schedule's facts over the first rows, since a cell holds only so much text.
func (c *columnSet) pastColumn() column {
	const fewestInCell = 20
	cells := map[row]string{}
	inCell := max(fewestInCell, len(c.Past)/len(c.Operations)+1)
	for facts := range slices.Chunk(c.Past, inCell) {
		cells[rowOf(c.Schedule, c.Operations[len(cells)])] = string(JSON(facts))
	}
	return nameColumn(plan.PastColumn, func(r row) string { return cells[r] })
}

// ofDetailedWorkList returns the columns of the list of what one machine or operator does.
func (c *columnSet) ofDetailedWorkList(machine schedule.Machine, rows []row) []column {
	some := func(holds func(row) bool) bool { return slices.ContainsFunc(rows, holds) }
	numbers := map[row]int{}
	for index, r := range rows {
		numbers[r] = index + 1
	}
	waitEnd, waitEndAt := c.waitColumns()
	step := nameColumn("Step", func(r row) string { return cmp.Or(r.detail().Label, stepColumn().cell(r)) })
	isMachine := machine.Role == schedule.Works
	return slices.Concat(
		[]column{{title: "No.", cell: func(r row) string { return strconv.Itoa(numbers[r]) }}, c.job.titled(c.jobTitle()), step},
		when(machine.Role == schedule.Assists, c.machine.titled("Machine")),
		when(c.HasFamilies() && isMachine, c.family.titled("Family")),
		when(some(hasSetup) && isMachine, c.clock("Changeover at", c.setupStart.only(hasSetup), c.setupStartAt)),
		[]column{c.clock("Start", c.start, c.startAt)},
		when(machine.Role != schedule.Outside, c.clock("End", c.end, c.endAt)),
		when(some(waits) && machine.Role != schedule.Assists, c.clock("Waits until", waitEnd, waitEndAt)),
		when(some(hasNeeds) && isMachine, c.needsColumn().titled("Needs")),
		when(some(func(r row) bool { return c.nextMachine(r) != "" }), nameColumn("Goes to", c.nextMachine)),
		when(c.HasDueDates(), c.clock("Due", c.due, c.dueAt)),
		when(some(func(r row) bool { return note(r) != "" }), nameColumn("Status", note)),
		textColumns(rows, func(r row) []schedule.Text { return r.Texts }),
		textColumns(rows, func(r row) []schedule.Text { return r.detail().Texts }))
}

// textColumns returns a column for each heading under which some row carries text.
func textColumns(rows []row, textsOf func(row) []schedule.Text) (columns []column) {
	seen := map[string]bool{}
	for _, r := range rows {
		for _, text := range textsOf(r) {
			if seen[text.Heading] || text.Value == "" {
				continue
			}
			seen[text.Heading] = true
			c := nameColumn(text.Heading, func(r row) string { return valueUnder(text.Heading, textsOf(r)) })
			c.wraps = true
			columns = append(columns, c)
		}
	}
	return columns
}

func valueUnder(heading string, texts []schedule.Text) string {
	var values []string
	for _, text := range texts {
		if text.Heading == heading {
			values = append(values, text.Value)
		}
	}
	return strings.Join(values, plan.ListSeparator)
}

// answerSheet returns one of the schedule's tables. Its rows have an index, and no job.
func answerSheet(t schedule.Table) sheet {
	s := sheet{name: t.Name, length: len(t.Rows), row: func(index int) row { return row{index: index} }, ruled: true}
	for index, c := range t.Columns {
		cells := nameColumn(c.Title, func(r row) string { return t.Rows[r.index][index] })
		cells.wraps = index == len(t.Columns)-1
		if c.IsNumber {
			cells.kind = asNumber
		}
		s.columns = append(s.columns, cells)
	}
	return s
}
