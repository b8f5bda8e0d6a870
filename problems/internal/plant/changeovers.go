package plant

import (
	"errors"
	"fmt"
	"slices"

	"example.com/mh/problems/internal/changeover"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/machines"
	"example.com/mh/problems/internal/text"
)

// Bounds on machines × families × families: that for which setup times alone are
// spread into a table, which faster code can use, and that for any table.
const (
	maxSpread      = 1 << 19
	maxChangeovers = 1 << 24
)

// ReadChangeovers fills in the changeovers, if there are any. A machine takes its
// own matrix, or else its setup time, or else the matrix for all machines. Without
// families, all jobs count as one, and a setup time falls between any two of them.
// If there are many families and no matrix, SetupTimes stands in for Changeovers.
func (p *Plant) ReadChangeovers(families changeover.Families) error {
	matrices, err := p.findMatrices(families.Names != nil)
	if err != nil || len(matrices) == 0 && p.SetupTimes == nil {
		return err
	}
	names, count := p.Machines.Names, max(1, len(families.Names))
	switch cells := len(names) * count * count; {
	case len(matrices) == 0 && cells > maxSpread:
		p.describeChangeovers(slices.Collect(slices.Chunk(p.SetupTimes, 1)), count, false)
		return nil
	case cells > maxChangeovers:
		return fmt.Errorf("%s: matrices of %d families on %s make more than the limit of 16 million changeovers", p.Book.Name, count, text.Count(len(names), "machine"))
	}
	p.Changeovers = make([]int64, len(names)*count*count)
	byMachine := slices.Collect(slices.Chunk(p.Changeovers, count*count))
	var shared []int64 // the times of the matrix for all machines, once they are read
	for machine, times := range byMachine {
		own, hasTime := matrices[machine], p.SetupTimes != nil && p.SetupTimes[machine] > 0
		switch {
		case own != nil && hasTime:
			return fmt.Errorf("%s has a matrix for %s, which has a setup time too; give one of them", own.Where, text.Quote(names[machine]))
		case own != nil:
			err = own.Fill(times, families, p.Tick)
		case hasTime || p.hasSetupTime[machine]:
			fillEvenly(times, len(families.Names), p.SetupTimes[machine])
		case shared != nil:
			copy(times, shared)
		case matrices[machines.All] != nil:
			shared = times
			err = matrices[machines.All].Fill(times, families, p.Tick)
		}
		if err != nil {
			return err
		}
	}
	p.describeChangeovers(byMachine, len(families.Names), len(matrices) > 0)
	return nil
}

// fillEvenly gives one time to each change of family or, without families, to the
// only cell.
func fillEvenly(times []int64, families int, time int64) {
	for cell := range times {
		if families == 0 || cell/families != cell%families {
			times[cell] = time
		}
	}
}

// findMatrices returns the matrices of --changeovers, or else of the workbook, by machine.
func (p *Plant) findMatrices(hasFamilies bool) (map[int]*changeover.Matrix, error) {
	const needsFamilies = `has changeovers between families, but the jobs have no column "Family"`
	sheets, isFlag := p.Book.Named("Changeover"), p.Settings.Changeovers != nil
	if isFlag {
		sheets = []input.Sheet{*p.Settings.Changeovers}
	}
	byMachine := map[int]*changeover.Matrix{}
	for _, s := range sheets {
		switch {
		case !hasFamilies && isFlag:
			return nil, errors.New(s.Where + " " + needsFamilies)
		case !hasFamilies:
			if len(s.Content()) > 0 {
				p.Account.Warnf("%s is left out: it %s", s.Where, needsFamilies)
			}
			continue
		}
		matrices, err := changeover.Find(s, &p.Machines)
		if err != nil {
			return nil, err
		}
		if matrices == nil && isFlag {
			return nil, errors.New(s.Where + " holds no matrix, which has the families along its first row and down its first column")
		}
		for _, m := range matrices {
			if byMachine[m.Machine] != nil {
				return nil, fmt.Errorf("%s has a second matrix for %s; name the machine of each in its corner", s.Where, p.Machines.Describe(m.Machine))
			}
			byMachine[m.Machine] = m
		}
	}
	return byMachine, nil
}

func (p *Plant) describeChangeovers(byMachine [][]int64, families int, hasMatrices bool) {
	var names []string
	for machine, times := range byMachine {
		if slices.Max(times) > 0 {
			names = append(names, p.Machines.Names[machine])
		}
	}
	what, where := "setups between any two jobs", "on "+text.List(names)
	if families > 0 {
		what = fmt.Sprintf("changeovers between %d families", families)
	}
	switch len(names) {
	case 0:
		where = "take no time"
	case len(byMachine):
		where = "on all machines"
	}
	if hasMatrices && p.Tick.Bare != 0 {
		where += fmt.Sprintf("; those that name no unit are in %s", p.Tick.Bare)
	}
	p.Account.Notef("%s %s", what, where)
}
