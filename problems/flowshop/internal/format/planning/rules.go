package planning

import (
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/text"
)

// maxRules bounds the flags and rows that give shifts, and those that give closed days.
const maxRules = 2000

// A rule gives shifts or closed spans to one copy of a machine, to all its
// copies, or to all machines.
type rule struct {
	entry
	machine, number int
	spans           []calendar.Span
}

func (p *planner) addShifts(typed entry, machine, number int) error {
	spans, err := parseShifts(typed.text)
	return add(&p.shifts, rule{typed, machine, number, spans}, err)
}

func (p *planner) addClosed(typed entry, machine, number int) error {
	spans, err := parseClosed(typed.text, p.dateOrder)
	return add(&p.closed, rule{typed, machine, number, spans}, err)
}

// add appends a rule, unless its text gave an error.
func add(rules *[]rule, r rule, parseErr error) error {
	switch {
	case parseErr != nil:
		return r.fail("%w", parseErr)
	case len(*rules) == maxRules:
		return r.fail("is more than the limit of %d such entries", maxRules)
	}
	*rules = append(*rules, r)
	return nil
}

// readCalendarSettings reads the flags, which may start with "MACHINE=".
func (p *planner) readCalendarSettings() error {
	fromSheets := p.shifts
	p.shifts = nil
	for _, flag := range []struct {
		name   string
		values []string
		add    func(entry, int, int) error
	}{{"--shifts", p.settings.Shifts, p.addShifts}, {"--closed", p.settings.Closed, p.addClosed}} {
		for _, typed := range flag.values {
			name, value, _ := cutMachine(typed)
			machine, number, err := p.copyOf(entry{name, flag.name})
			if err == nil {
				err = flag.add(entry{value, flag.name}, machine, number)
			}
			if err != nil {
				return err
			}
		}
	}
	fromSheets = slices.DeleteFunc(fromSheets, func(old rule) bool {
		return slices.ContainsFunc(p.shifts, func(r rule) bool { return r.machine == old.machine && r.number == old.number })
	})
	p.shifts = append(p.shifts, fromSheets...)
	if p.settings.From != "" {
		p.from = entry{p.settings.From, "--from"}
	}
	if p.settings.Objectives != nil {
		p.Objectives = p.settings.Objectives
	} else if p.Objectives == nil {
		p.Objectives = []model.Objective{model.Flowtime}
	}
	return nil
}

// A calendarRow is a row of the sheet Calendar, told by its first cell.
type calendarRow int

const (
	unknownRow calendarRow = iota
	fromRow
	shiftsRow
	closedRow
	objectiveRow
)

const calendarLabels = `"Plan starts", "Shifts", "Closed" and "Objective"`

func calendarRowOf(label string) calendarRow {
	switch phrase(label) {
	case "plan starts", "plan start", "start", "starts", "from":
		return fromRow
	case "shifts", "shift", "open":
		return shiftsRow
	case "closed", "holiday", "maintenance":
		return closedRow
	case "objective", "objectives":
		return objectiveRow
	}
	return unknownRow
}

// calendarColumns holds the columns of the sheet Calendar, or -1 for one that it lacks.
type calendarColumns struct{ what, when, until, machine int }

// readCalendarSheets reads tables with the columns What, When, Until and Machine.
func (p *planner) readCalendarSheets() error {
	for _, s := range p.sheets("Calendar") {
		rows := s.content()
		first := slices.IndexFunc(rows, func(row int) bool {
			column := s.filled(row)[0]
			return calendarRowOf(s.text(row, column)) != unknownRow && !isCalendarHeading(s.text(row, column+1)) || phrase(s.text(row, column)) == "what"
		})
		if first < 0 {
			if len(rows) > 0 {
				p.warnf("%s is left out, since none of its rows starts with one of %s", s.where, calendarLabels)
			}
			continue
		}
		columns, rows := s.calendarColumns(rows, first)
		for _, row := range rows {
			if err := p.readCalendarRow(s, row, columns); err != nil {
				return err
			}
		}
	}
	return nil
}

// isCalendarHeading tells a header such as "From, To" from a row that starts the plan.
func isCalendarHeading(cell string) bool {
	return slices.Contains([]string{"to", "until", "end"}, phrase(cell))
}

// calendarColumns takes the index in rows of the header "What" or else of the
// first entry, and returns the columns and the rows of entries.
func (s sheet) calendarColumns(rows []int, first int) (calendarColumns, []int) {
	what := s.filled(rows[first])[0]
	columns := calendarColumns{what, what + 1, -1, what + 2}
	if phrase(s.text(rows[first], what)) == "what" {
		first++
	}
	if first > 0 && len(s.filled(rows[first-1])) > 1 {
		columns.machine = -1
		for _, column := range s.filled(rows[first-1]) {
			switch title := s.text(rows[first-1], column); {
			case isCalendarHeading(title):
				columns.until = column
			case slices.Contains([]string{"machine", "machines", "stage"}, phrase(title)):
				columns.machine = column
			}
		}
	}
	return columns, rows[first:]
}

func (p *planner) readCalendarRow(s sheet, row int, columns calendarColumns) error {
	label, when := s.entry(row, columns.what), s.entry(row, columns.when)
	kind, until := calendarRowOf(label.text), s.text(row, columns.until)
	switch {
	case kind == unknownRow:
		return label.fail(`is not one of %s; a line of help starts with "# "`, calendarLabels)
	case until != "":
		when.text += " to " + until
	case when.text == "":
		return nil
	}
	machine, number := all, all
	if name := s.text(row, columns.machine); name != "" {
		var err error
		if machine, number, err = p.copyOf(s.entry(row, columns.machine)); err != nil {
			return err
		}
	}
	switch {
	case kind == shiftsRow:
		return p.addShifts(when, machine, number)
	case kind == closedRow:
		return p.addClosed(when, machine, number)
	case machine != all:
		return label.fail("holds for all machines, so its row cannot name one")
	case kind == fromRow && p.from.text != "", kind == objectiveRow && p.Objectives != nil:
		return label.fail("has a row already")
	case kind == fromRow:
		p.from = when
		return nil
	}
	return p.readObjectives(when)
}

// readObjectives reads a list such as "late_jobs,makespan" or "Late jobs, makespan".
func (p *planner) readObjectives(list entry) error {
	for name := range strings.SplitSeq(strings.ReplaceAll(list.text, ";", ","), ",") {
		objective := model.Objective(strings.ToLower(strings.Join(strings.Fields(name), "_")))
		if !slices.Contains(model.AllObjectives(), objective) {
			return list.fail("holds %s, which is not one of the objectives %s", text.Quote(strings.TrimSpace(name)), strings.Trim(fmt.Sprint(model.AllObjectives()), "[]"))
		}
		p.Objectives = append(p.Objectives, objective)
	}
	return nil
}

// rulesByCopy returns the rules of each copy of each machine, and the distinct
// ones among them. Shifts of a copy replace those of its machine, and those of a
// machine the shop's. Closed spans add up.
func (p *planner) rulesByCopy() (byCopy [][]*calendar.Rules, distinct []*calendar.Rules) {
	type target struct{ machine, number int }
	shifts, closed := map[target][]calendar.Span{}, map[target][]calendar.Span{}
	for _, r := range p.shifts {
		shifts[target{r.machine, r.number}] = append(shifts[target{r.machine, r.number}], r.spans...)
	}
	for _, r := range p.closed {
		closed[target{r.machine, r.number}] = append(closed[target{r.machine, r.number}], r.spans...)
	}
	made := map[target]*calendar.Rules{}
	byCopy = make([][]*calendar.Rules, p.shop.Machines)
	for machine := range byCopy {
		for number := range p.shop.Copies(machine) {
			// The narrowest target that has a rule decides which copies are alike.
			var rules calendar.Rules
			narrowest, targets := target{all, all}, []target{{all, all}, {machine, all}, {machine, number}}
			for _, t := range targets {
				if shifts[t] != nil {
					rules.Shifts = shifts[t]
				}
				if shifts[t] != nil || closed[t] != nil {
					narrowest = t
				}
			}
			if made[narrowest] == nil {
				rules.Closed = slices.Concat(closed[targets[0]], closed[targets[1]], closed[targets[2]])
				made[narrowest], distinct = &rules, append(distinct, &rules)
			}
			byCopy[machine] = append(byCopy[machine], made[narrowest])
		}
	}
	return byCopy, distinct
}
