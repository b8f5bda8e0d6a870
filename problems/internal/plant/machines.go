package plant

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/machines"
	"example.com/mh/problems/internal/number"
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

// readMachineSheets reads tables with a row for each machine, named in the first column.
func (p *Plant) readMachineSheets() error {
	for _, s := range p.Book.Named("Machines") {
		table, ok := s.Table(machineColumns)
		if ok {
			if err := p.readMachineTable(table); err != nil {
				return err
			}
		} else if len(s.Content()) > 0 {
			p.Account.Warn(s.Part(), "%s is left out, since it has none of the columns %s", s.Where, machineHeadings)
		}
	}
	return nil
}

func (p *Plant) readMachineTable(table input.Table) error {
	var listed []int
	for _, row := range table.Rows {
		name := table.Entry(row, table.Columns[0].Index)
		machine, err := p.Machines.Find(name)
		if err != nil {
			return err
		}
		if slices.Contains(listed, machine) {
			return name.Errorf("has a row already")
		}
		listed = append(listed, machine)
	}
	used := []int{table.Columns[0].Index}
	for _, column := range table.Columns[1:] {
		if column.Role != "" {
			used = append(used, column.Index)
		}
		for index, row := range table.Rows {
			if err := p.readMachineCell(listed[index], table.Sheet, row, column); err != nil {
				return err
			}
		}
	}
	table.AccountForTable(p.Account, table.Header, table.Rows, used, "those that are read are "+machineHeadings)
	return nil
}

const saidTwice = "is the second value for this machine; give it once, here or in the table of jobs"

func (p *Plant) readMachineCell(machine int, s input.Sheet, row int, column input.Column) error {
	cell := s.Entry(row, column.Index)
	if cell.Text == "" || cell.Text == "-" {
		return nil
	}
	ticks := func() (int64, error) { return p.Tick.Read(s, row, column.Index, column.Unit) }
	switch column.Role {
	case copiesColumn:
		if copies := p.Machines.Copies(machine); copies != 1 && strconv.Itoa(copies) != cell.Text {
			return cell.Errorf(saidTwice)
		}
		return p.Machines.SetCopies(machine, cell)
	case readyColumn:
		return p.readReady(machine, cell, ticks)
	case setupTimeColumn:
		return p.readSetupTime(machine, cell, ticks)
	case shiftsColumn:
		return p.roster.AddShifts(cell, machines.Target{Machine: machine, Number: machines.All}, p.DateOrder)
	case lastFamilyColumn:
		p.lastFamily[machine] = cell
	}
	return nil
}

// readReady takes a date, or a duration, which ticks reads.
func (p *Plant) readReady(machine int, cell input.Entry, ticks func() (int64, error)) error {
	ready := &p.Ready
	if ready.Times == nil {
		ready.Times = make([]int64, len(p.Machines.Names))
	}
	if ready.Times[machine] != 0 || ready.Cells != nil && ready.Cells[machine].Where != "" {
		return cell.Errorf(saidTwice)
	}
	if number.IsTime(cell.Text) || !date.Is(cell.Text) {
		time, err := ticks()
		ready.Times[machine] = time
		return err
	}
	day, err := date.Parse(cell.Text, p.DateOrder)
	if err != nil {
		return cell.Errorf("%w", err)
	}
	if ready.Cells == nil {
		ready.Cells = make([]date.Cell, len(p.Machines.Names))
	}
	ready.Cells[machine] = date.Cell{Date: day, Text: cell.Text, Where: strings.TrimPrefix(cell.Where, p.Book.Name+": ")}
	return nil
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
