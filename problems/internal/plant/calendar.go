package plant

import (
	"slices"
	"strings"

	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/machines"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/shift"
)

// The rows of the sheet Calendar, told by their first cells.
const (
	fromRow      = "Plan starts"
	shiftsRow    = "Shifts"
	closedRow    = "Closed"
	objectiveRow = "Objective"

	calendarLabels = `"Plan starts", "Shifts", "Closed" and "Objective"`
)

var calendarRows = input.Roles{
	fromRow:      {"plan starts", "plan start", "start", "starts", "from"},
	shiftsRow:    {"shifts", "shift", "open"},
	closedRow:    {"closed", "holiday", "maintenance"},
	objectiveRow: {"objective", "objectives"},
}

// A calendarTable is the entries of a sheet Calendar, with the columns What, When,
// Until and Machine. The last two may be absent.
type calendarTable struct {
	input.Sheet
	// header is the row of the headings, and may be absent.
	header                     int
	rows                       []int
	what, when, until, machine int
}

// findCalendarTable reports false if a sheet has neither the heading "What" nor an entry.
func findCalendarTable(s input.Sheet) (calendarTable, bool) {
	rows := s.Content()
	first := slices.IndexFunc(rows, func(row int) bool {
		column := s.Filled(row)[0]
		// "From" starts an entry, unless it is part of the headings "From, To".
		isEntry := calendarRows.Of(s.Text(row, column)) != "" && !isUntil(s.Text(row, column+1))
		return isEntry || input.Phrase(s.Text(row, column)) == "what"
	})
	if first < 0 {
		return calendarTable{}, false
	}
	what := s.Filled(rows[first])[0]
	if input.Phrase(s.Text(rows[first], what)) == "what" {
		first++
	}
	table := calendarTable{Sheet: s, header: input.Absent, rows: rows[first:], what: what, when: what + 1, until: input.Absent, machine: what + 2}
	if first == 0 || !isHeader(s, rows[first-1]) {
		return table, true
	}
	table.header = rows[first-1]
	if len(s.Filled(table.header)) > 1 {
		table.machine = input.Absent
		for _, column := range s.Filled(rows[first-1]) {
			switch title := s.Text(rows[first-1], column); {
			case isUntil(title):
				table.until = column
			case slices.Contains([]string{"machine", "machines", "stage"}, input.Phrase(title)):
				table.machine = column
			}
		}
	}
	return table, true
}

// isHeader tells headings from a title, which is one cell, and from a mistyped
// entry, which has digits.
func isHeader(s input.Sheet, row int) bool {
	cells := s.Row(row)
	isWhat := input.Phrase(cells[s.Filled(row)[0]]) == "what"
	return isWhat || len(s.Filled(row)) > 1 && !strings.ContainsAny(strings.Join(cells, ""), "0123456789")
}

func isUntil(title string) bool {
	return slices.Contains([]string{"to", "until", "end"}, input.Phrase(title))
}

// A calendarReader reads the sheet Calendar, and the settings that replace its rows.
type calendarReader struct {
	machines  *machines.List
	dateOrder date.Order
	account   *sheet.Account

	// It fills in these.
	roster     *shift.Roster
	from       input.Entry
	objectives []objective.Objective
}

func (p *Plant) readCalendar() error {
	r := calendarReader{machines: &p.Machines, dateOrder: p.DateOrder, account: p.Account, roster: &p.roster}
	if err := r.readSheets(p.Book); err != nil {
		return err
	}
	if err := r.readSettings(p.Settings); err != nil {
		return err
	}
	p.from, p.Objectives = r.from, r.objectives
	return nil
}

func (r *calendarReader) readSheets(book input.Book) error {
	for _, s := range book.Named("Calendar") {
		table, ok := findCalendarTable(s)
		if ok {
			used := []int{table.what, table.when, table.until, table.machine}
			s.AccountForTable(r.account, table.header, table.rows, used, `those that are read are "What", "When", "Until" and "Machine"`)
		} else if len(s.Content()) > 0 {
			r.account.Warn(s.Part(), "%s is left out, since none of its rows starts with one of %s", s.Where, calendarLabels)
		}
		for _, row := range table.rows {
			if err := r.readRow(table, row); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *calendarReader) readRow(table calendarTable, row int) (err error) {
	label, when := table.Entry(row, table.what), table.Entry(row, table.when)
	role, until := calendarRows.Of(label.Text), table.Text(row, table.until)
	switch {
	case role == "":
		return label.Errorf(`is not one of %s; a line of help starts with "# "`, calendarLabels)
	case until != "":
		when.Text += " to " + until
	case when.Text == "":
		return nil
	}
	switch machine := table.Entry(row, table.machine); {
	case role == shiftsRow:
		return r.addRule(machine, when, r.roster.AddShifts)
	case role == closedRow:
		return r.addRule(machine, when, r.roster.AddClosed)
	case machine.Text != "":
		return label.Errorf("holds for all machines, so its row cannot name one")
	case role == fromRow && r.from.Text != "", role == objectiveRow && r.objectives != nil:
		return label.Errorf("has a row already")
	case role == fromRow:
		r.from = when
		return nil
	}
	r.objectives, err = objective.ParseList(when)
	return err
}

// readSettings lets the settings replace what the sheets have said.
func (r *calendarReader) readSettings(settings Settings) error {
	var flags shift.Roster
	if err := r.readTargeted("--shifts", settings.Shifts, flags.AddShifts); err != nil {
		return err
	}
	if err := r.readTargeted("--closed", settings.Closed, flags.AddClosed); err != nil {
		return err
	}
	r.roster.Override(flags)
	if settings.From != "" {
		r.from = input.Flag("--from", settings.From)
	}
	if settings.Objectives != nil {
		r.objectives = settings.Objectives
	}
	return nil
}

// readTargeted passes on the values of a flag, each of which may start with "MACHINE=".
func (r *calendarReader) readTargeted(flag string, values []string, add ruleAdder) error {
	for _, typed := range values {
		name, value, _ := machines.Cut(typed)
		if err := r.addRule(input.Flag(flag, name), input.Flag(flag, value), add); err != nil {
			return err
		}
	}
	return nil
}

// A ruleAdder reads shifts, or closed days, into a roster.
type ruleAdder func(input.Entry, machines.Target, date.Order) error

// addRule adds a rule for a machine, for each of a group, or without a name for all.
func (r *calendarReader) addRule(name, rule input.Entry, add ruleAdder) error {
	targets, err := r.machines.Targets(name)
	if err != nil {
		return err
	}
	for _, target := range targets {
		if err := add(rule, target, r.dateOrder); err != nil {
			return err
		}
	}
	return nil
}
