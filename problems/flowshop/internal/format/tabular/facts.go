package tabular

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
)

// A fact is a record that is about the machines, such as "Setup time", and no job.
type fact struct {
	kind   heading.Fact
	record int
	label  *field
	unit   number.Unit
}

// factOf returns what a record says about the machines. Its kind is NoFact for a job.
func (t *table) factOf(record int) fact {
	if f, _ := t.labelOf(record); f != nil {
		return t.factIn(record, f)
	}
	return fact{}
}

// factIn is factOf for a record whose label is in a given field.
func (t *table) factIn(record int, label *field) fact {
	kind, unit, weak := heading.FactOf(t.at(record, label).Text())
	if kind == heading.NoFact || weak && t.hasJobData(record) {
		return fact{}
	}
	return fact{kind, record, label, unit}
}

// isKnown reports whether the record gives something that mh can use.
func (found fact) isKnown() bool {
	return found.kind != heading.NoFact && found.kind != heading.UnknownFact
}

// hasJobData reports whether a record has a due date or the like, as only a job can.
func (t *table) hasJobData(record int) bool {
	return slices.ContainsFunc(t.fields, func(f *field) bool {
		cell := t.at(record, f).Text()
		isJobData := !t.hasGivenRoles && !f.Weak && f.Kind.IsJobData() || f.given.isJobData()
		return isJobData && cell != "" && cell != "0" && !number.IsDash(cell)
	})
}

// takeFacts moves the records that are about machines from t.records to t.facts.
// One whose fact is unknown stays, to be doubted as a job.
func takeFacts(t *table) {
	t.records = slices.DeleteFunc(t.records, func(record int) bool {
		found := t.factOf(record)
		if found.isKnown() {
			t.facts = append(t.facts, found)
		}
		return found.isKnown()
	})
	if t.facts != nil {
		t.count()
	}
}

// labelsFacts reports whether a field holds the label of a record about machines,
// and so the jobs' ids in the others.
func labelsFacts(t *table, f *field) bool {
	return slices.ContainsFunc(t.facts, func(found fact) bool { return found.label == f })
}

// field returns a field of times as it is read in the fact's record.
func (found fact) field(f *field) *field {
	as := &field{index: f.index, title: f.title, Heading: f.Heading, role: setupTime}
	as.Unit = cmp.Or(found.unit, f.Unit)
	if found.kind == heading.ReadyTime {
		as.role = readyTime
	}
	return as
}

// readFact stores what a fact's cell in a field says about a machine. An empty
// cell means one machine, or no time.
func (b *builder) readFact(found fact, f *field, machine int) error {
	d, cell := b.draft, b.table.at(found.record, f)
	if found.kind == heading.Copies {
		count, _ := number.CutUnit(cell.Text()) // A sheet's format for the column may add a unit.
		if isNone(count) {
			count = "1"
		}
		if err := d.SetCopies(machine, strings.Replace(count, ",", ".", 1)); err != nil {
			return badCell(b.table, cell, f, err)
		}
		return nil
	}
	f = found.field(f)
	series, _ := b.seriesOf(f.role)
	if series.Values == nil {
		*series = number.NewSeries(d.Machines)
	}
	return b.storeOptional(machine, found.record, f)
}

// readFacts reads the records about machines in a table with a field for each.
func (b *builder) readFacts(machines []*field) error {
	for index, found := range b.table.facts {
		if earlier := slices.IndexFunc(b.table.facts, func(other fact) bool { return other.kind == found.kind }); earlier < index {
			return fmt.Errorf("both %s and %s give %s; remove one, or rename it if it is a job",
				b.table.describeRecord(b.table.facts[earlier].record), b.table.describeRecord(found.record), factNames[found.kind])
		}
		filled := slices.DeleteFunc(slices.Clone(machines), func(f *field) bool { return b.table.at(found.record, f).Text() == "" })
		if found.kind == heading.Copies && len(machines) > 1 && len(filled) == 1 && filled[0] == machines[0] &&
			b.table.at(found.record, filled[0]).Text() == strconv.Itoa(len(machines)) {
			return fmt.Errorf("%s may count the table's machines, or those side by side at its first; remove it, or fill in a number for each", b.table.describeRecord(found.record))
		}
		for machine, f := range machines {
			if err := b.readFact(found, f, machine); err != nil {
				return err
			}
		}
		b.draft.Use(b.table.recordPart(found.record), "%s: %s", factNames[found.kind], b.table.describeRecord(found.record))
	}
	return nil
}

var factNames = map[heading.Fact]string{
	heading.Copies: "the numbers of machines side by side", heading.ReadyTime: "the machines' ready times", heading.SetupTime: "the machines' setup times",
}
