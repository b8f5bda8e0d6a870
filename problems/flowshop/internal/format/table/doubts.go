package table

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/heading"
)

// A severity says what becomes of a table that has a doubtful part.
type severity bool

const (
	warn severity = false
	// refuse is lowered to a warning by --rows.
	refuse severity = true
)

// doubts gathers what speaks against a reading that the user has not asked for,
// so that one message can give the --columns that settles all of it.
type doubts struct {
	reasons []string
	// suspected holds each doubtful field's role if the doubt is right, and
	// otherwise its role if not, where that differs from the one that it has.
	suspected, otherwise map[*field]role
	severity             severity
	// guessesRows is set if nothing says whether the rows are jobs or machines.
	guessesRows bool
}

// doubt records that a field may have another role. reason follows the field's name.
func (t *table) doubt(f *field, s severity, suspected role, reason string) {
	if _, known := t.suspected[f]; !known {
		t.doubtTable(s, t.describe(f)+" "+reason, map[*field]role{f: suspected})
	}
}

// doubtTable records that several fields may have other roles.
func (t *table) doubtTable(s severity, reason string, suspected map[*field]role) {
	if t.suspected == nil {
		t.suspected = map[*field]role{}
	}
	maps.Copy(t.suspected, suspected)
	t.reasons, t.severity = append(t.reasons, reason), t.severity || s
}

// doubtLeftOut is doubt for a field that is not read as times, though it may hold them.
func (t *table) doubtLeftOut(f *field, r role, reason string) {
	if t.otherwise == nil {
		t.otherwise = map[*field]role{}
	}
	t.doubt(f, warn, r, reason)
	f.role, t.otherwise[f] = r, times
}

// reportDoubts turns the doubts into an error or into warnings.
func (t *table) reportDoubts() error {
	err := t.reportFields()
	if t.guessesRows && t.otherwise[t.fields[0]] == unused { // Ids speak for rows that are jobs.
		t.draft.Warnf("no label says whether the rows are jobs or machines, so it is a guess that the %s; %s", t.draft.Layout, settle)
	}
	return err
}

func (t *table) reportFields() error {
	if t.reasons == nil {
		return nil
	}
	roleIn := func(roles map[*field]role) func(*field) role {
		return func(f *field) role {
			if r, ok := roles[f]; ok {
				return r
			}
			return f.role
		}
	}
	const mostListed = 5
	ifSo, ifNot := roleIn(t.suspected), roleIn(t.otherwise)
	message := strings.Join(t.reasons[:min(len(t.reasons), mostListed)], ", and ") + "; give "
	if slices.ContainsFunc(t.fields, func(f *field) bool { return ifSo(f) == times }) {
		message += t.columnsFlag(ifSo) + " if so, or "
	}
	message += t.columnsFlag(ifNot) + " if not"
	if t.severity == refuse && t.Rows == "" {
		return errors.New(message)
	}
	t.draft.Warnf("%s", message)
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
