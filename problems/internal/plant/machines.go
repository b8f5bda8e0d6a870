package plant

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/machines"
	"example.com/mh/problems/internal/text"
)

// The columns of the sheet Machines, after that of the names.
const (
	copiesColumn     = "Number of machines"
	readyColumn      = "Ready"
	setupTimeColumn  = "Setup time"
	shiftsColumn     = "Shifts"
	lastFamilyColumn = "Last family"

	machineHeadings = `"Number of machines", "Ready", "Setup time", "Shifts" and "Last family"`
)

var machineColumns = input.Roles{
	copiesColumn:     {"number of machines", "machines", "parallel machines", "parallel", "number", "count"},
	readyColumn:      {"ready", "ready time", "machine ready time", "ready at", "free from", "available from"},
	setupTimeColumn:  {"setup time", "setup", "changeover", "changeover time"},
	shiftsColumn:     {"shifts", "shift", "open", "opening hours", "working hours"},
	lastFamilyColumn: {"last family"},
}

// readMachineSheets reads tables with a row for each machine.
func (p *Plant) readMachineSheets() error {
	for _, s := range p.Book.Named("Machines") {
		table, ok := s.Table(machineColumns)
		find, headings := p.findMachine, machineHeadings
		if p.Resources != nil {
			table, ok = resourceTable(s)
			find, headings = p.findOrAddResource, resourceHeadings
		}
		if ok {
			if err := p.readMachineTable(table, find, headings); err != nil {
				return err
			}
		} else if len(s.Content()) > 0 {
			p.Account.Warn(s.Part(), "%s is left out, since it has none of the columns %s", s.Where, headings)
		}
	}
	return nil
}

func (p *Plant) findMachine(name input.Entry) (machines.Target, error) {
	machine, err := p.Machines.Find(name)
	return machines.Target{Machine: machine, Number: machines.All}, err
}

// readMachineTable reads a table whose first column has the names, which find looks up.
func (p *Plant) readMachineTable(table input.Table, find func(input.Entry) (machines.Target, error), headings string) error {
	listed := map[machines.Target]bool{}
	for _, row := range table.Rows {
		name := table.Entry(row, table.Columns[0].Index)
		target, err := find(name)
		if err != nil {
			return err
		}
		if listed[target] {
			return name.Errorf("has a row already")
		}
		listed[target] = true
		for _, column := range table.Columns[1:] {
			if err := p.readMachineCell(target, table.Sheet, row, column); err != nil {
				return err
			}
		}
	}
	used := []int{table.Columns[0].Index}
	for _, column := range table.Columns[1:] {
		if column.Role != "" {
			used = append(used, column.Index)
		}
	}
	table.AccountForTable(p.Account, table.Header, table.Rows, used, "those that are read are "+headings)
	return nil
}

const saidTwice = "is the second value for this machine; give it once, here or in the table of jobs"

func (p *Plant) readMachineCell(target machines.Target, s input.Sheet, row int, column input.Column) error {
	machine, cell := target.Machine, s.Entry(row, column.Index)
	if cell.Text == "" || cell.Text == "-" {
		return nil
	}
	ticks := func() (int64, error) { return p.Tick.Read(s, row, column.Index, column.Unit) }
	if target.Number != machines.All && slices.Contains([]string{copiesColumn, setupTimeColumn, groupColumn, speedColumn, needsColumn}, column.Role) {
		return cell.Errorf("must be the same for all of %s; give it in their row, or give this machine another name", p.Machines.Describe(machine))
	}
	switch column.Role {
	case copiesColumn:
		if copies := p.Machines.Copies(machine); copies != 1 && strconv.Itoa(copies) != cell.Text {
			return cell.Errorf(saidTwice)
		}
		return p.Machines.SetCopies(machine, cell)
	case readyColumn:
		if target.Number != machines.All {
			p.Resources.readyCopies = append(p.Resources.readyCopies, target)
			return p.readReady(&p.Resources.ready, len(p.Resources.readyCopies)-1, cell, ticks)
		}
		p.Ready.grow(len(p.Machines.Names))
		return p.readReady(&p.Ready, machine, cell, ticks)
	case setupTimeColumn:
		return p.readSetupTime(machine, cell, ticks)
	case shiftsColumn:
		return p.roster.AddShifts(cell, target, p.DateOrder)
	case lastFamilyColumn:
		p.lastFamily[target] = cell
	case groupColumn:
		for _, name := range groupsIn(cell.Text) {
			p.Machines.Join(machine, text.Clean(name))
		}
	case speedColumn:
		return p.Resources.readSpeed(machine, s, row, column.Index)
	case needsColumn:
		p.Resources.Needs[machine] = cell
	}
	return nil
}

// readReady sets one of some times to a date, or to a duration, which ticks reads.
func (p *Plant) readReady(ready *Dated, index int, cell input.Entry, ticks func() (int64, error)) error {
	ready.grow(index + 1)
	if ready.Times[index] != 0 || ready.Cells != nil && ready.Cells[index].Where != "" {
		return cell.Errorf(saidTwice)
	}
	return p.ReadMoment(ready, index, cell, ticks)
}

func (p *Plant) readSetupTime(machine int, cell input.Entry, ticks func() (int64, error)) error {
	if p.SetupTimes == nil {
		p.SetupTimes = make([]int64, len(p.Machines.Names))
	}
	if p.SetupTimes[machine] != 0 {
		return cell.Errorf(saidTwice)
	}
	time, err := ticks()
	p.SetupTimes[machine], p.hasSetupTime[machine] = time, true
	return err
}

// readStages reads --stage. It then checks and notes the numbers of copies,
// wherever they came from.
func (p *Plant) readStages() error {
	for _, typed := range p.Settings.Stages {
		if err := p.Machines.ReadStage(typed); err != nil {
			return err
		}
	}
	var stages []string
	for machine, copies := range p.Machines.Parallel {
		name := p.Machines.Names[machine]
		if copies < 1 || copies > machines.MaxCopies {
			return fmt.Errorf("%s: the number of machines of %s is %d, and must be from 1 to %d", p.Book.Name, text.Quote(name), copies, machines.MaxCopies)
		}
		if copies > 1 {
			stages = append(stages, fmt.Sprintf("%s × %d", name, copies))
		}
	}
	if stages != nil {
		p.Account.Notef("parallel machines: %s", text.List(stages))
	}
	return nil
}
