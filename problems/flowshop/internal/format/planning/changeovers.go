package planning

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// A matrix says where the changeovers of a machine, or of all, stand in a sheet.
type matrix struct {
	sheet
	machine int
	unit    number.Unit
	// from and to hold the families that it names, as written.
	from, to []string
	// rows holds the row of each of from, unless the sheet is a list.
	rows []int
	// cell finds the time between two of those, if it is there.
	cell func(from, to int) (row, column int, ok bool)
}

// readChangeovers fills in the shop's changeovers. A machine takes its own matrix,
// or else its setup time, or else the matrix for all machines.
func (p *planner) readChangeovers() error {
	matrices, err := p.findMatrices()
	if err != nil || matrices == nil && p.setupTimes == nil {
		return err
	}
	s, families := p.shop, p.shop.Families()
	switch {
	case s.Setups != nil:
		return fmt.Errorf("%s has setup times from job to job, which do not go with changeovers or a row of setup times; give one kind", p.settings.Name)
	case s.Machines*families*families > shop.MaxChangeovers:
		return fmt.Errorf("%s: %d families on %s make more than the limit of 16 million changeovers", p.settings.Name, families, text.Count(s.Machines, "machine"))
	}
	s.Changeovers = make([]int64, s.Machines*families*families)
	filled := map[*matrix]int{}
	for machine := range s.Machines {
		own, shared := matrices[machine], matrices[all]
		hasTime := p.hasSetupTime[machine] || p.setupTimes != nil && p.setupTimes[machine] > 0
		switch first, isFilled := filled[shared]; {
		case own != nil && hasTime && p.setupTimes[machine] > 0:
			return fmt.Errorf("%s has a matrix for %s, which has a setup time too; give one of them", own.where, text.Quote(s.MachineName(machine)))
		case own != nil:
			err = p.fill(machine, own)
		case hasTime:
			p.fillEvenly(machine)
		case isFilled:
			copy(s.ClassSetups(machine), s.ClassSetups(first))
		case shared != nil:
			filled[shared], err = machine, p.fill(machine, shared)
		}
		if err != nil {
			return err
		}
	}
	p.describeChangeovers(matrices)
	return nil
}

// fillEvenly gives a machine its setup time for each change of family or, without
// families, between any two jobs.
func (p *planner) fillEvenly(machine int) {
	times, families := p.shop.ClassSetups(machine), p.shop.Families()
	for cell := range times {
		if p.shop.Family == nil || cell/families != cell%families {
			times[cell] = p.setupTimes[machine]
		}
	}
}

func (p *planner) fill(machine int, m *matrix) error {
	names := p.shop.FamilyNames
	rows, rowErr := p.findFamilies(m, m.from, "from")
	columns, columnErr := p.findFamilies(m, m.to, "to")
	if rowErr != nil || columnErr != nil {
		return cmp.Or(rowErr, columnErr)
	}
	for cell := range p.shop.ClassSetups(machine) {
		from, to := cell/len(names), cell%len(names)
		row, column, ok := m.cell(rows[from], columns[to])
		blank := !ok || strings.Trim(m.text(row, column), "-–—") == ""
		switch {
		case blank && strings.EqualFold(names[from], names[to]):
			continue
		case !ok:
			return fmt.Errorf("%s has no changeover from %s to %s", m.where, text.Quote(names[from]), text.Quote(names[to]))
		case blank:
			return fmt.Errorf("%s: the changeover from %s to %s has no time; write 0 if it takes none", m.entry(row, column).where, text.Quote(names[from]), text.Quote(names[to]))
		}
		time, err := p.duration(m.sheet, row, column, m.unit)
		if err != nil {
			return err
		}
		p.shop.ClassSetups(machine)[cell] = time
	}
	return nil
}

// findFamilies returns the index in names of each of the shop's families.
func (p *planner) findFamilies(m *matrix, names []string, direction string) ([]int, error) {
	indexes := make([]int, p.shop.Families())
	for family, name := range p.shop.FamilyNames {
		if indexes[family] = slices.Index(names, name); indexes[family] < 0 {
			indexes[family] = slices.IndexFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
		}
		if indexes[family] >= 0 {
			continue
		}
		job := text.Quote(p.shop.JobName(slices.Index(p.shop.Family, family)))
		if name == "" {
			return nil, fmt.Errorf("%s: job %s has no family, and the changeovers need one", p.settings.Name, job)
		}
		return nil, fmt.Errorf("%s has no changeovers %s the family %s, which job %s is of; it has %s", m.where, direction, text.Quote(name), job, text.List(names))
	}
	return indexes, nil
}

// findMatrices returns the matrices by machine, or nil if there are none.
func (p *planner) findMatrices() (map[int]*matrix, error) {
	const needsFamilies = `has changeovers between families, but the jobs have no column "Family"`
	sheets, isFlag := p.sheets("Changeover"), p.settings.Changeovers != nil
	if isFlag {
		sheets = []sheet{{Grid: p.settings.Changeovers, where: "--changeovers " + p.settings.ChangeoversName}}
	}
	var byMachine map[int]*matrix
	for _, s := range sheets {
		switch {
		case p.shop.Family == nil && isFlag:
			return nil, errors.New(s.where + " " + needsFamilies)
		case p.shop.Family == nil:
			if len(s.content()) > 0 {
				p.warnf("%s is left out: it %s", s.where, needsFamilies)
			}
			continue
		}
		matrices, err := p.matricesOf(s)
		if err != nil {
			return nil, err
		}
		if matrices == nil && isFlag {
			return nil, errors.New(s.where + " holds no matrix, which has the families along its first row and down its first column")
		}
		for _, m := range matrices {
			if byMachine[m.machine] != nil {
				return nil, fmt.Errorf("%s has a second matrix for %s; name the machine of each in its corner", s.where, p.describeTarget(m.machine))
			}
			if byMachine == nil {
				byMachine = map[int]*matrix{}
			}
			byMachine[m.machine] = m
		}
	}
	return byMachine, nil
}

func (p *planner) describeTarget(machine int) string {
	if machine == all {
		return "all machines"
	}
	return text.Quote(p.shop.MachineName(machine))
}

func (p *planner) describeChangeovers(matrices map[int]*matrix) {
	s := p.shop
	var machines []string
	for machine := range s.Machines {
		if slices.Max(s.ClassSetups(machine)) > 0 {
			machines = append(machines, s.MachineName(machine))
		}
	}
	what, where := "setups between any two jobs", "on "+text.List(machines)
	if s.Family != nil {
		what = fmt.Sprintf("changeovers between %d families", s.Families())
	}
	switch len(machines) {
	case 0:
		where = "take no time"
	case s.Machines:
		where = "on all machines"
	}
	if matrices != nil && p.bareUnit != 0 {
		where += fmt.Sprintf("; those that name no unit are in %s", p.bareUnit)
	}
	p.notef("%s %s", what, where)
}
