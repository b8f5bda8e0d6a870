package planning

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// all stands for every machine, or every copy of one.
const all = -1

// machinesNamed returns the machines that have a name: exactly, or else but for
// the case of letters and a unit in brackets.
func (p *planner) machinesNamed(name string) []int {
	var exact, loose []int
	for machine := range p.shop.Machines {
		switch own := p.shop.MachineName(machine); {
		case own == name:
			exact = append(exact, machine)
		case strings.EqualFold(withoutBrackets(own), withoutBrackets(name)):
			loose = append(loose, machine)
		}
	}
	if exact != nil {
		return exact
	}
	return loose
}

// machine finds a machine by its name, or else by its number from 1.
func (p *planner) machine(name entry) (int, error) {
	found := p.machinesNamed(name.text)
	position, err := strconv.Atoi(name.text)
	switch {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return 0, name.fail("is the name of the machines %d and %d; give the number of one", found[0]+1, found[1]+1)
	case err == nil && position >= 1 && position <= p.shop.Machines:
		return position - 1, nil
	}
	names := make([]string, p.shop.Machines)
	for machine := range names {
		names[machine] = p.shop.MachineName(machine)
	}
	return 0, name.fail("is not a machine of the shop, which has %s", text.List(names))
}

// copyOf finds a machine with all its copies, or one copy, such as "Welding 2".
// An empty name stands for all machines.
func (p *planner) copyOf(name entry) (machine, number int, err error) {
	if name.text == "" {
		return all, all, nil
	}
	machine, err = p.machine(name)
	stem := strings.TrimRight(name.text, "0123456789")
	found := p.machinesNamed(strings.TrimRight(stem, " #"))
	if err == nil || stem == name.text || len(found) != 1 {
		return machine, all, err
	}
	machine = found[0]
	if number, _ = strconv.Atoi(name.text[len(stem):]); number < 1 || number > p.shop.Copies(machine) {
		return 0, 0, name.fail("is not there: the stage has %s", text.Count(p.shop.Copies(machine), "machine"))
	}
	return machine, number - 1, nil
}

// readStages reads values such as "Welding=2" and "Cut=2,Sew=3".
func (p *planner) readStages() error {
	for _, typed := range p.settings.Stages {
		parts := []string{typed}
		if strings.Count(typed, "=") > 1 && strings.Contains(typed, ",") {
			parts = strings.Split(typed, ",")
		}
		for _, part := range parts {
			name, count, ok := cutMachine(part)
			if !ok {
				return entry{part, "--stage"}.fail("is not a machine and how many there are of it, such as Welding=2")
			}
			machine, err := p.machine(entry{name, "--stage"})
			if err == nil {
				err = p.setCopies(machine, entry{count, "--stage " + text.Quote(part)})
			}
			if err != nil {
				return err
			}
		}
	}
	return p.describeStages()
}

// cutMachine splits "Welding=2".
func cutMachine(typed string) (machine, value string, ok bool) {
	cut := strings.LastIndexByte(typed, '=')
	if cut < 0 {
		return "", strings.TrimSpace(typed), false
	}
	return strings.TrimSpace(typed[:cut]), strings.TrimSpace(typed[cut+1:]), true
}

func (p *planner) setCopies(machine int, count entry) error {
	copies, ok := number.Whole(count.text)
	if !ok || copies < 1 || copies > shop.MaxParallel {
		return count.fail("is not a number of machines from 1 to %d", shop.MaxParallel)
	}
	if p.shop.Parallel == nil {
		p.shop.Parallel = slices.Repeat([]int{1}, p.shop.Machines)
	}
	p.shop.Parallel[machine] = int(copies)
	return nil
}

// describeStages also checks the numbers that the table of jobs gave.
func (p *planner) describeStages() error {
	var stages []string
	for machine, copies := range p.shop.Parallel {
		name := p.shop.MachineName(machine)
		if copies < 1 || copies > shop.MaxParallel {
			return fmt.Errorf("%s: the number of machines of %s is %d, and must be from 1 to %d", p.settings.Name, text.Quote(name), copies, shop.MaxParallel)
		}
		if copies > 1 {
			stages = append(stages, fmt.Sprintf("%s × %d", name, copies))
		}
	}
	if stages != nil {
		p.notef("parallel machines: %s", text.List(stages))
	}
	return nil
}

// A machineColumn reads a cell of the sheet Machines, whose heading may give a unit.
type machineColumn func(p *planner, machine int, s sheet, row, column int, unit number.Unit) error

// machineColumnOf returns the reader of the column under a heading, or nil.
func machineColumnOf(title string) machineColumn {
	switch phrase(title) {
	case "number of machines", "machines", "parallel machines", "parallel", "number", "count":
		return (*planner).readCopies
	case "ready", "ready time", "machine ready time", "ready at", "free from", "available from":
		return (*planner).readReady
	case "setup time", "setup", "changeover", "changeover time":
		return (*planner).readSetupTime
	case "shifts", "shift", "open", "opening hours", "working hours":
		return (*planner).readOwnShifts
	}
	return nil
}

// readMachineSheets reads tables with a row for each machine, named in the first column.
func (p *planner) readMachineSheets() error {
	for _, s := range p.sheets("Machines") {
		rows := s.content()
		header := slices.IndexFunc(rows, func(row int) bool {
			return slices.ContainsFunc(s.filled(row)[1:], func(column int) bool { return machineColumnOf(s.text(row, column)) != nil })
		})
		if header >= 0 {
			if err := p.readMachineSheet(s, rows[header], rows[header+1:]); err != nil {
				return err
			}
		} else if len(rows) > 0 {
			p.warnf("%s is left out, since it has none of the columns %s", s.where, machineHeadings)
		}
	}
	return nil
}

const machineHeadings = `"Number of machines", "Ready", "Setup time" and "Shifts"`

func (p *planner) readMachineSheet(s sheet, header int, rows []int) error {
	columns := s.filled(header)
	machines := make([]int, len(rows))
	for index, row := range rows {
		name := s.entry(row, columns[0])
		machine, err := p.machine(name)
		if err != nil {
			return err
		}
		if slices.Contains(machines[:index], machine) {
			return name.fail("has a row already")
		}
		machines[index] = machine
	}
	for _, column := range columns[1:] {
		title := s.text(header, column)
		read, meaning := machineColumnOf(title), heading.Of(title)
		if read == nil && meaning.Kind != heading.Other && meaning.Kind != heading.Name {
			p.warnf("%s: the column %s is left out; those that are read are %s", s.where, text.Quote(title), machineHeadings)
		}
		for index, row := range rows {
			if cell := s.text(row, column); read == nil || cell == "" || cell == "-" {
				continue
			}
			if err := read(p, machines[index], s, row, column, meaning.Unit); err != nil {
				return err
			}
		}
	}
	return nil
}

const saidTwice = "is the second value for this machine; give it once, here or in the table of jobs"

func (p *planner) readCopies(machine int, s sheet, row, column int, _ number.Unit) error {
	cell := s.entry(row, column)
	if copies := p.shop.Copies(machine); copies != 1 && strconv.Itoa(copies) != cell.text {
		return cell.fail(saidTwice)
	}
	return p.setCopies(machine, cell)
}

func (p *planner) readReady(machine int, s sheet, row, column int, unit number.Unit) error {
	cell := s.entry(row, column)
	if p.shop.ReadyOf(machine) != 0 || p.readyAt != nil && p.readyAt[machine].Where != "" {
		return cell.fail(saidTwice)
	}
	if p.shop.Ready == nil {
		p.shop.Ready = make([]int64, p.shop.Machines)
	}
	if number.IsTime(cell.text) || !date.Is(cell.text) {
		ready, err := p.duration(s, row, column, unit)
		p.shop.Ready[machine] = ready
		return err
	}
	ready, err := date.Parse(cell.text, p.dateOrder)
	if err != nil {
		return cell.fail("%w", err)
	}
	if p.readyAt == nil {
		p.readyAt = make([]date.Cell, p.shop.Machines)
	}
	p.readyAt[machine] = date.Cell{Date: ready, Text: cell.text, Where: strings.TrimPrefix(cell.where, p.settings.Name+": ")}
	return nil
}

func (p *planner) readSetupTime(machine int, s sheet, row, column int, unit number.Unit) error {
	if p.setupTimes == nil {
		p.setupTimes = make([]int64, p.shop.Machines)
	}
	if p.setupTimes[machine] != 0 {
		return s.entry(row, column).fail(saidTwice)
	}
	time, err := p.duration(s, row, column, unit)
	p.setupTimes[machine], p.hasSetupTime[machine] = time, true
	return err
}

func (p *planner) readOwnShifts(machine int, s sheet, row, column int, _ number.Unit) error {
	return p.addShifts(s.entry(row, column), machine, all)
}
