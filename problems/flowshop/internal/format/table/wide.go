package table

import (
	"errors"
	"fmt"
	"slices"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/number"
	"example.com/mh/problems/flowshop/internal/format/text"
)

// readWide reads a table with a record for each job and a field for each machine.
func (t *table) readWide() error {
	n, err := t.interpret()
	if err != nil {
		return err
	}
	d, machines := t.draft, t.with(machine)
	if err := d.Resize(len(t.records), len(machines)); err != nil {
		return err
	}
	for job, record := range t.records {
		for position, f := range machines {
			if err := t.store(n, &d.Times, job*d.Machines+position, record, f); err != nil {
				return t.explain(err, record)
			}
		}
	}
	for _, f := range slices.Concat(t.with(due), t.with(release), t.with(weight)) {
		if err := t.readAttribute(n, f, t.records); err != nil {
			return err
		}
	}
	if err := t.questionMachines(); err != nil {
		return err
	}
	if err := t.questionShape(); err != nil {
		return err
	}
	if names := t.chooseLabel(); names != nil {
		d.NameJobs(plainIDs(t.texts(names)))
	}
	t.nameMachines(machines)
	t.noteRoles()
	return nil
}

// interpret settles the roles of the fields and the notation, and drops the totals.
func (t *table) interpret() (*notation, error) {
	if len(t.records) == 0 || len(t.fields) == 0 {
		return nil, errNoTimes
	}
	if err := t.assignRoles(); err != nil {
		return nil, err
	}
	if len(t.with(machine)) == 0 {
		return nil, errors.New("no column of the table holds processing times")
	}
	n, err := t.findMark()
	if err != nil {
		return nil, err
	}
	if err := t.dropTotalRecords(n); err != nil {
		return nil, err
	}
	if err := t.dropTotalFields(n); err != nil {
		return nil, err
	}
	if err := draft.CheckSize(len(t.records), len(t.with(machine))); err != nil {
		return nil, err
	}
	return n, t.findUnit(n)
}

// explain adds the likely cause to a fault in the first record.
func (t *table) explain(err error, record int) error {
	if t.header < 0 && !t.transposed && record == t.records[0] && t.grid.length(record) == 2 && t.grid.width > 2 {
		return fmt.Errorf("%w (if this row gives the sizes, remove it: a table has none)", err)
	}
	return err
}

// readAttribute reads due dates, release times or weights from a record for each
// job. A job without a release time is there from the start.
func (t *table) readAttribute(n *notation, f *field, records []int) error {
	series := t.seriesOf(f.role)
	*series = number.NewSeries(len(records))
	blanks := 0
	for job, record := range records {
		if f.role == release && t.at(record, f).Text() == "" {
			blanks++
		} else if err := t.store(n, series, job, record, f); err != nil {
			return err
		}
	}
	if blanks > 0 {
		t.draft.Notef("no release time is given for %s, so it is 0", text.Count(blanks, "job"))
	}
	if f.role != weight && t.looksLikeSerials(series) {
		t.draft.Notef("the %s in %s look like a spreadsheet's numbers for calendar dates, but are read as times from the start", f.role, t.describe(f))
	}
	return nil
}

func (t *table) seriesOf(r role) *number.Series {
	return map[role]*number.Series{due: &t.draft.Due, release: &t.draft.Release, weight: &t.draft.Weights}[r]
}

// looksLikeSerials reports whether all values are days of this century as a
// spreadsheet counts them, and lie beyond the end of any schedule.
func (t *table) looksLikeSerials(series *number.Series) bool {
	const year2000, year2100 = 36526, 73051
	value := func(s *number.Series, units int64) float64 {
		return number.Number{Units: units, Places: s.Places}.Float()
	}
	least, work := value(series, slices.Min(series.Values)), 0.0
	for _, time := range t.draft.Times.Values {
		work += value(&t.draft.Times, time)
	}
	return least >= year2000 && value(series, slices.Max(series.Values)) < year2100 && work < least
}
