package table

import (
	"cmp"
	"errors"
	"fmt"

	"example.com/mh/problems/flowshop/internal/format/draft"
)

// readWide reads a table with a record for each job and a field for each machine.
func (t *table) readWide() error {
	n, err := t.interpret()
	if err != nil {
		return err
	}
	d, machines := t.draft, t.with(times)
	if err := d.Resize(len(t.records), len(machines)); err != nil {
		return err
	}
	for job, record := range t.records {
		for machine, f := range machines {
			if err := t.storeTime(n, job*d.Machines+machine, record, f); err != nil {
				return t.addRemedy(err, record, f)
			}
		}
		if d.SkipsAll(job) {
			return fmt.Errorf("%s skips every machine; give it a time, or %s", t.describeRecord(record), t.leaveOut(record))
		}
	}
	if names := t.chooseLabel(); names != nil {
		d.NameJobs(plainIDs(t.texts(names)))
	}
	if err := cmp.Or(t.readFacts(n, machines), t.readJobData(n, func(*field) ([]int, error) { return t.records, nil })); err != nil {
		return err
	}
	if t.given == nil {
		t.checkFields(machines)
		if err := t.checkRoute(machines); err != nil {
			return err
		}
	}
	if err := cmp.Or(t.checkRecords(), t.reportDoubts()); err != nil {
		return err
	}
	for _, f := range machines {
		d.PerPiece = append(d.PerPiece, f.PerPiece)
	}
	t.nameMachines(machines)
	t.noteRoles()
	return nil
}

// interpret settles the roles of the fields and the notation, and sets aside the
// records that are no jobs.
func (t *table) interpret() (*notation, error) {
	if len(t.fields) > 0 {
		t.takeFacts()
	}
	if len(t.records) == 0 || len(t.fields) == 0 {
		return nil, errNoTimes
	}
	if err := t.assignRoles(); err != nil {
		return nil, err
	}
	if len(t.with(times)) == 0 {
		return nil, errors.New("no column of the table holds processing times; say which do with --columns")
	}
	n, err := t.findMark()
	if err != nil {
		return nil, err
	}
	if err := t.dropTotalRecords(n); err != nil {
		return nil, err
	}
	if t.given == nil {
		t.findIDs()
		t.dropTotalFields(n)
	}
	if err := draft.CheckSize(len(t.records), len(t.with(times))); err != nil {
		return nil, err
	}
	return n, t.findUnit(n)
}

// addRemedy adds to a fault in a cell the flag that mends its likely cause.
func (t *table) addRemedy(err error, record int, f *field) error {
	g := t.grid
	switch isRow := !t.transposed; {
	case isRow && t.header < 0 && record == t.records[0] && g.length(record) <= 2 && g.width > g.length(record):
		return fmt.Errorf("%w; if this row gives the sizes, %s to leave it out", err, t.leaveOut(record))
	case isRow && record > t.records[0] && (!g.follows(record) || g.tally(record).values == 0):
		return fmt.Errorf("%w; if the table ends above this row, give --range %s to read it", err, t.extentBefore(record))
	case t.given == nil && 2*f.values < len(t.records) && (f.role != times || len(t.with(times)) > 1):
		return fmt.Errorf("%w; or give %s to leave out %s", err, t.columnsFlagWith(f, unused), t.line(f.index, t.transposed))
	}
	return err
}
