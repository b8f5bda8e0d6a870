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
// own matrix, or else its setup time, or else the matrix for its group or for all
// machines. Without families, all jobs count as one, and a setup time falls between
// any two of them. If there are many families and no matrix, SetupTimes stands in for
// Changeovers.
//
// The matrices may name the jobs in place of their families, if jobs holds their names.
func (p *Plant) ReadChangeovers(families changeover.Families, jobs []string) error {
	matrices, err := p.findMatrices(families, jobs)
	if err != nil || len(matrices) == 0 && p.SetupTimes == nil {
		return err
	}
	families = p.families
	names, count := p.Machines.Names, max(1, len(families.Names))
	p.matrices = make([]*changeover.Matrix, len(names))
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
		if own == nil && !p.hasSetupTime[machine] {
			own = p.matrixOfGroup(matrices, machine)
		}
		switch {
		case own != nil && hasTime:
			return fmt.Errorf("%s has a matrix for %s, which has a setup time too; give one of them", own.Where, text.Quote(names[machine]))
		case own != nil:
			p.matrices[machine] = own
			err = own.Fill(times, families, p.Tick)
		case hasTime || p.hasSetupTime[machine]:
			fillEvenly(times, len(families.Names), p.SetupTimes[machine])
		case shared != nil:
			p.matrices[machine] = matrices[machines.All]
			copy(times, shared)
		case matrices[machines.All] != nil:
			p.matrices[machine], shared = matrices[machines.All], times
			err = matrices[machines.All].Fill(times, families, p.Tick)
		}
		if err != nil {
			return err
		}
	}
	if m := matrices[machines.All]; m != nil && shared == nil {
		p.Account.Warn(m.Part(), "%s: the matrix for all machines is left out, since each has its own, or a setup time; empty the setup time of those that should take it", m.Where)
	}
	p.describeChangeovers(byMachine, len(families.Names), len(matrices) > 0)
	return nil
}

// matrixOfGroup returns that of the first of a machine's groups that has one, or nil.
func (p *Plant) matrixOfGroup(matrices map[int]*changeover.Matrix, machine int) *changeover.Matrix {
	for _, group := range p.Machines.GroupsOf(machine) {
		if m := matrices[len(p.Machines.Names)+group]; m != nil {
			return m
		}
	}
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

// AreByJob reports whether the changeovers are from job to job. Wherever the plant
// has a family, it then means the job at that position in the file.
func (p *Plant) AreByJob() bool { return p.families.AreJobs }

// findMatrices returns the matrices of --changeovers, or else of the workbook, by
// machine. It sets the plant's families: those given, or else the jobs.
func (p *Plant) findMatrices(families changeover.Families, jobs []string) (map[int]*changeover.Matrix, error) {
	p.families = families
	sheets, isFlag := p.Book.Named("Changeover"), p.Settings.Changeovers != nil
	if isFlag {
		for _, s := range sheets {
			p.Account.Use(s.Part(), "%s is replaced by --changeovers", s.Where)
		}
		sheets = []input.Sheet{*p.Settings.Changeovers}
		p.Account.Add(sheets[0].Account)
	}
	byMachine := map[int]*changeover.Matrix{}
	for _, s := range sheets {
		matrices, err := changeover.Find(s, &p.Machines, p.Account)
		if len(byMachine) == 0 && matrices != nil && !matrices[0].Covers(families.Names) && matrices[0].Covers(jobs) {
			p.families.Names, p.families.AreJobs, p.families.Job = jobs, true, func(job int) string { return jobs[job] }
		}
		var flaw string
		switch {
		case p.families.Names == nil:
			flaw = `has changeovers between families, but the jobs have no column "Family"`
		case err != nil:
			return nil, err
		case matrices == nil:
			flaw = "holds no matrix, which has the families along its first row and down its first column"
		default:
			err = p.addMatrices(byMachine, matrices)
		}
		switch {
		case flaw != "" && isFlag:
			return nil, errors.New(s.Where + " " + flaw)
		case flaw != "" && len(s.Content()) > 1:
			p.Account.Warn(s.Part(), "%s is left out: it %s", s.Where, flaw)
		case flaw == "" && err != nil:
			return nil, err
		}
	}
	return byMachine, nil
}

func (p *Plant) addMatrices(byMachine map[int]*changeover.Matrix, matrices []*changeover.Matrix) error {
	for _, m := range matrices {
		if byMachine[m.Machine] != nil {
			return fmt.Errorf("%s has a second matrix for %s; name the machine of each in its corner", m.Where, p.Machines.Describe(m.Machine))
		}
		byMachine[m.Machine] = m
	}
	return nil
}

func (p *Plant) describeChangeovers(byMachine [][]int64, families int, hasMatrices bool) {
	var names []string
	for machine, times := range byMachine {
		if slices.Max(times) > 0 {
			names = append(names, p.Machines.Names[machine])
		}
	}
	what, where := "setups between any two jobs", "on "+text.List(names)
	switch {
	case p.families.AreJobs:
		what = "changeovers from job to job"
	case families == 1:
		what = "changeovers within today's one family"
	case families > 1:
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
