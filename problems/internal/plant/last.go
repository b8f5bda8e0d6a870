package plant

import (
	"cmp"
	"slices"
	"strings"

	"example.com/mh/internal/run/plan"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/machines"
	"example.com/mh/problems/internal/text"
)

const giveLastFamily = `give what it made last in a column "Last family" of the sheet Machines`

// An Earlier is the plan that today's follows. The zero Earlier is none.
type Earlier struct {
	plan.Plan
	// Remains reports whether one of today's jobs still has work on a machine.
	Remains func(job, machine int) bool
}

// ReadFirstSetups changes each machine over from what it made last. That comes from
// the column "Last family", or else from an earlier plan. The tick may shrink, and
// the clock and the hours then change with it.
func (p *Plant) ReadFirstSetups(earlier Earlier) error {
	if p.matrices == nil {
		if len(p.lastFamily) > 0 {
			p.Account.Warnf(`%s: the column "Last family" has no effect, since there are no changeovers`, p.Book.Name)
		}
		return nil
	}
	if earlier.Operations == nil && earlier.GoneNames != nil && len(p.lastFamily) == 0 {
		p.Account.Warnf("--start does not tell what each machine made last, so none has a changeover before its first job; start from a plan's .xlsx, .csv or .json, or for each machine %s", giveLastFamily)
	}
	var made []string
	byCopy := p.operationsByCopy(earlier.Operations)
	for machine := range p.Machines.Names {
		for number := range p.Machines.Copies(machine) {
			target := machines.Target{Machine: machine, Number: number}
			families, err := p.changeOver(target, byCopy[target], earlier.Remains)
			if err != nil {
				return err
			}
			if families != nil {
				made = append(made, strings.TrimSuffix(p.Machines.CopyName(target)+": "+strings.Join(families, " or "), ": "))
			}
		}
	}
	if made != nil && p.Resources == nil { // A shop with resources learns more from its progress, and tells all at once.
		p.Account.Notef("changed over first from what they made last: %s", text.List(made))
	}
	return p.setClock()
}

// changeOver sets the first setups of one copy of a machine, and returns the families
// that they start from. Of several, the longest changeover counts.
func (p *Plant) changeOver(target machines.Target, operations []plan.Operation, remains func(job, machine int) bool) ([]string, error) {
	name := text.Quote(p.Machines.CopyName(target))
	if cell := cmp.Or(p.lastFamily[target], p.lastFamily[target.Wider()]); cell.Text != "" {
		family, err := p.LastFamily(target)
		if err != nil {
			return nil, err
		}
		if err := p.addFirstSetups(target, family); err != nil {
			return nil, cell.Errorf("needs a changeover to each family: %w", err)
		}
		return []string{family}, nil
	}
	last := p.lastOperations(operations, func(o plan.Operation) bool { return o.Job != plan.Gone && remains(o.Job, target.Machine) })
	if last == nil && operations != nil && operations[0].HasSetup && !p.Settings.HasFirstSetups {
		p.Account.Warnf("--start: %s began the earlier plan with a changeover, which this plan lacks; %s", name, giveLastFamily)
	}
	var families []string
	for _, o := range last {
		family := o.Family
		if p.families.AreJobs {
			family = o.Name
		}
		if slices.Contains(families, family) {
			continue
		}
		if err := p.addFirstSetups(target, family); err != nil {
			p.Account.Warnf("--start: %s made %s last, and gets no changeover after it: %v; add one, or %s", name, text.Quote(o.Name), err, giveLastFamily)
			continue
		}
		families = append(families, family)
	}
	return families, nil
}

// LastFamily returns what the column "Last family" says of a copy of a machine, or "".
func (p *Plant) LastFamily(target machines.Target) (string, error) {
	if own, ok := p.lastFamily[target]; ok {
		return own.Text, nil
	}
	return familyOfCopy(p.lastFamily[target.Wider()], target.Number, p.Machines.Copies(target.Machine))
}

// familyOfCopy reads a cell with one family, or with one for each copy between semicolons.
func familyOfCopy(cell input.Entry, number, copies int) (string, error) {
	families := strings.Split(cell.Text, ";")
	if len(families) != 1 && len(families) != copies {
		return "", cell.Errorf("is not one family, or one for each of %s with semicolons between them", text.Count(copies, "machine"))
	}
	return strings.TrimSpace(families[number%len(families)]), nil
}

// operationsByCopy returns the operations on each of today's machines, by their starts.
func (p *Plant) operationsByCopy(operations []plan.Operation) map[machines.Target][]plan.Operation {
	named, byCopy := map[string][]int{}, map[machines.Target][]plan.Operation{}
	for _, o := range slices.SortedStableFunc(slices.Values(operations), func(a, b plan.Operation) int { return cmp.Compare(a.Start, b.Start) }) {
		if _, ok := named[o.Machine]; !ok {
			named[o.Machine] = p.Machines.Named(o.Machine)
		}
		for _, machine := range named[o.Machine] {
			target := machines.Target{Machine: machine, Number: o.Number}
			byCopy[target] = append(byCopy[target], o)
		}
	}
	return byCopy
}

// lastOperations returns the operations that a machine may have done last. That is
// the last one that starts before today's plan or, without dates, the last before
// any that remains to be done. But if one remains that should be over, the plan was
// not kept: it may then be that one, the one before, or any later one that was to start.
func (p *Plant) lastOperations(operations []plan.Operation, remains func(plan.Operation) bool) (last []plan.Operation) {
	kept := true
	for _, o := range operations {
		isDated := p.Clock != nil && !o.StartAt.IsZero()
		if isDated && !o.StartAt.Before(p.Clock.From) || !isDated && remains(o) {
			break
		}
		isDone := !remains(o)
		if isDone || kept && o.EndAt.After(p.Clock.From) {
			last = nil
		}
		kept = isDone
		last = append(last, o)
	}
	return last
}

// ChangeoversFrom returns a machine's changeovers to each family from one that no job
// need have. They are nil if the plant has no changeovers.
func (p *Plant) ChangeoversFrom(machine int, from string) ([]int64, error) {
	if p.matrices == nil {
		return nil, nil
	}
	p.row = make([]int64, max(1, len(p.families.Names)))
	if matrix := p.matrices[machine]; matrix != nil {
		return p.row, matrix.FillRow(p.row, from, p.families, p.Tick)
	}
	for to := range p.row {
		if p.SetupTimes != nil && (p.families.Names == nil || !strings.EqualFold(p.families.Names[to], from)) {
			p.row[to] = p.SetupTimes[machine]
		}
	}
	return p.row, nil
}

// addFirstSetups makes the first setups of a copy of a machine at least the
// changeovers from a family.
func (p *Plant) addFirstSetups(target machines.Target, from string) error {
	row, err := p.ChangeoversFrom(target.Machine, from)
	if err != nil {
		return err
	}
	if p.FirstSetups[target] == nil {
		times := make([]int64, len(row))
		p.FirstSetups[target] = times
		p.Tick.Track(&times)
	}
	for to, time := range row {
		p.FirstSetups[target][to] = max(p.FirstSetups[target][to], time)
	}
	return nil
}
