package tabular

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/layout"
)

// readWide reads a table with a row or a column for each job.
func readWide(t *table, options Options, d *draft.Draft) (err error) {
	rows, isGuess := cmp.Or(options.Rows, draft.Jobs), false
	if options.Rows == "" && options.Columns == nil {
		rows, isGuess, err = orientation(t, options.Plain)
	}
	if err != nil {
		return err
	}
	d.Layout = "rows are " + string(rows)
	if rows == draft.Machines {
		transpose(t, options.Columns, &d.Account)
	}
	doubts := newDoubts(t, options, &d.Account)
	n, err := assignWideRoles(t, options, doubts)
	if err != nil {
		return err
	}
	machines := t.with(times)
	b, err := newBuilder(t, n, d, len(t.records), len(machines))
	if err != nil {
		return err
	}
	if err := b.readJobs(machines); err != nil {
		return err
	}
	if !t.hasGivenRoles {
		r := review{table: t, machines: machines, times: d.Times, doubts: doubts}
		r.checkMachines()
		if err := r.checkRoute(); err != nil {
			return err
		}
	}
	b.nameMachines(machines)
	checkAlternatives(t, d.MachineNames, &d.Account)
	checkLeftOut(t, t.records, slices.Concat(d.JobNames, d.MachineNames), doubts)
	checkStatuses(t, doubts)
	if err := cmp.Or(checkRecords(t, doubts), doubts.report()); err != nil {
		return err
	}
	if isGuess && doubts.otherwise[t.fields[0]] == unused { // Ids speak for rows that are jobs.
		d.Warnf("no label says whether the rows are jobs or machines, so it is a guess that the %s; %s", d.Layout, settle)
	}
	accountForFields(t, doubts)
	accountForJobs(t, &d.Account)
	return nil
}

// assignWideRoles settles the roles of the fields, sets aside the records that are
// no jobs, and returns the notation of the numbers.
func assignWideRoles(t *table, options Options, doubts *doubts) (notation, error) {
	if len(t.fields) > 0 {
		takeFacts(t)
	}
	if len(t.records) == 0 || len(t.fields) == 0 {
		return notation{}, layout.ErrNoTimes
	}
	assignRoles(t)
	if err := cmp.Or(refuseJobShop(t, false, options), keepSingles(t)); err != nil {
		return notation{}, err
	}
	if len(t.with(times)) == 0 {
		return notation{}, errors.New("no column of the table holds processing times; say which do with --columns")
	}
	mark, err := findMark(t, doubts.account)
	if err != nil {
		return notation{}, err
	}
	s := sums{table: t, notation: notation{mark: mark, bare: options.Unit}, doubts: doubts}
	if err := cmp.Or(s.dropTotalRecords(), dropClosed(t, doubts.account)); err != nil {
		return notation{}, err
	}
	if !t.hasGivenRoles {
		findIDs(t, options.Rows, doubts)
		s.dropTotalFields()
	}
	return s.notation, draft.CheckSize(len(t.records), len(t.with(times)))
}

// readJobs stores all that a table with a record for each job holds.
func (b *builder) readJobs(machines []*field) error {
	t, d := b.table, b.draft
	for job, record := range t.records {
		for machine, f := range machines {
			if err := b.storeTime(job*d.Machines+machine, record, f); err != nil {
				return addRemedy(t, err, record, f)
			}
		}
		if d.SkipsAll(job) {
			return fmt.Errorf("%s skips every machine; give it a time, or %s", t.describeRecord(record), t.leaveOut(record))
		}
	}
	for _, f := range machines {
		d.PerPiece = append(d.PerPiece, f.PerPiece)
	}
	if names := chooseLabel(t); names != nil {
		d.NameJobs(plainIDs(t.texts(names)))
	}
	return cmp.Or(b.readFacts(machines), b.readJobData(func(*field) ([]int, error) { return t.records, nil }))
}
