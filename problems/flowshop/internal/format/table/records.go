package table

import (
	"fmt"
	"slices"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/heading"
)

// checkRecords doubts the records that may not be jobs.
func (t *table) checkRecords() error {
	var measures []int
	for _, record := range t.records {
		if t.factOf(record).kind == heading.UnknownFact {
			if err := t.doubtRecord(record, "seems to be about the machines"); err != nil {
				return err
			}
		} else if _, label := t.labelOf(record); heading.IsMeasure(label) && !t.hasJobData(record) {
			measures = append(measures, record)
		}
	}
	if 2*len(measures) < len(t.records) {
		for _, record := range measures {
			t.warnOfRecord(record, "may be about the machines")
		}
	}
	first, last := t.records[0], t.records[len(t.records)-1]
	isOther := func(record int) bool { return heading.Of(t.at(record, t.fields[0]).Text()).Kind == heading.Other }
	if t.factOf(last).kind == heading.NoFact && isOther(last) && !isOther(first) {
		return t.doubtRecord(last, "may not be a job")
	}
	var cells []string
	for _, f := range t.with(times) {
		cells = append(cells, t.at(first, f).Text())
	}
	const reason = "looks like the machines' numbers"
	switch {
	case t.header >= 0 || t.transposed || first == last || !isCount(cells, 3):
	case len(cells) > 4 || cells[0] == "0":
		return t.doubtRecord(first, reason)
	default:
		t.warnOfRecord(first, reason)
	}
	return nil
}

// hasStatedRows reports whether the user has said that each row or column is a job.
func (t *table) hasStatedRows() bool { return t.Rows != "" || t.Range.Bottom > 0 && t.Columns != nil }

// doubtRecord refuses a record that may be no job, unless the user has said that it is one.
func (t *table) doubtRecord(record int, reason string) error {
	if t.hasStatedRows() {
		t.draft.Notef("%s %s, but is read as a job", t.describeRecord(record), reason)
		return nil
	}
	return fmt.Errorf("%s %s; %s if it is no job, or give --rows %s if it is one", t.describeRecord(record), reason, t.leaveOut(record), t.rows())
}

// warnOfRecord is doubtRecord with a warning in place of the refusal.
func (t *table) warnOfRecord(record int, reason string) {
	if err := t.doubtRecord(record, reason); err != nil {
		t.draft.Warnf("%v", err)
	}
}

// leaveOut returns the way to leave out a record: a range, if it stands first in a
// table without a header, or if only records that are no jobs follow it.
func (t *table) leaveOut(record int) string {
	r := t.extent()
	switch after := func(other int) bool { return other > record }; {
	case !t.transposed && t.header < 0 && record == t.records[0] && len(t.records) > 1:
		r.Top = t.grid.number(t.records[1])
	case record <= t.records[0], slices.ContainsFunc(t.facts, func(found fact) bool { return after(found.record) }),
		slices.ContainsFunc(t.records, func(other int) bool { return after(other) && t.summaryKind(other) == heading.Unknown }):
		return "remove it"
	default:
		r = t.extentBefore(record)
	}
	return "give --range " + r.String()
}

// extentBefore returns the cells of the table up to, but without, a record.
func (t *table) extentBefore(record int) Range {
	r := t.extent()
	if t.transposed {
		r.Right = t.Range.offset() + record
	} else {
		r.Bottom = t.grid.number(record - 1)
	}
	return r
}

func (t *table) rows() draft.Rows {
	if t.transposed {
		return draft.Machines
	}
	return draft.Jobs
}
