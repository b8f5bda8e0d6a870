package tabular

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/sheet"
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
	table   *table
	options Options
	account *sheet.Account

	reasons []string
	// suspected holds each doubtful field's role if the doubt is right, and
	// otherwise its role if not, where that differs from the one that it has.
	suspected, otherwise map[*field]role
	severity             severity
}

func newDoubts(t *table, options Options, account *sheet.Account) *doubts {
	return &doubts{table: t, options: options, account: account, suspected: map[*field]role{}, otherwise: map[*field]role{}}
}

// field records that a field may have another role. reason follows the field's name.
func (d *doubts) field(f *field, s severity, suspected role, reason string) {
	if _, known := d.suspected[f]; !known {
		d.fields(s, d.table.describe(f)+" "+reason, map[*field]role{f: suspected})
	}
}

// fields records that several fields may have other roles.
func (d *doubts) fields(s severity, reason string, suspected map[*field]role) {
	maps.Copy(d.suspected, suspected)
	d.reasons, d.severity = append(d.reasons, reason), d.severity || s
}

// leftOut gives a field a role other than times, and records that it may hold them.
func (d *doubts) leftOut(f *field, r role, reason string) {
	d.field(f, warn, r, reason)
	f.role, f.evidence, d.otherwise[f] = r, noEvidence, times
}

// report turns the doubts about fields into an error or a warning.
func (d *doubts) report() error {
	if d.reasons == nil {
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
	ifSo, ifNot := roleIn(d.suspected), roleIn(d.otherwise)
	message := strings.Join(d.reasons[:min(len(d.reasons), mostListed)], ", and ")
	if more := len(d.reasons) - mostListed; more > 0 {
		message += fmt.Sprintf(", and %d more are in doubt", more)
	}
	if d.table.header < 0 {
		message += "; without headings every role is a guess, so check each against the first values, " + d.table.sample()
	}
	switch so, not := d.table.columnsFlag(ifSo), d.table.columnsFlag(ifNot); {
	case so == not || !slices.ContainsFunc(d.table.fields, func(f *field) bool { return ifSo(f) == times }):
		message += "; give " + not + " to accept that"
	default:
		message += "; give " + so + " if so, or " + not + " if not"
	}
	if d.severity == refuse && d.options.Rows == "" {
		return errors.New(message)
	}
	d.account.Warnf("%s", message)
	return nil
}

// note enters a field in the account, in the state that the doubts leave it in.
func (d *doubts) note(f *field, format string, args ...any) {
	switch _, isDoubted := d.suspected[f]; {
	case isDoubted:
		d.account.Warn(d.table.fieldPart(f), "") // The warning is that of report.
		d.account.Notef(format, args...)
	case f.role == unused:
		d.account.Carry(d.table.fieldPart(f), format, args...)
	default:
		d.account.Use(d.table.fieldPart(f), format, args...)
	}
}

// record refuses a record that may be no job, unless the user has said that it is one.
func (d *doubts) record(record int, reason string) error {
	t := d.table
	if d.options.statesJobs() {
		d.account.Use(t.recordPart(record), "%s %s, but is read as a job", t.describeRecord(record), reason)
		return nil
	}
	return fmt.Errorf("%s %s; %s if it is no job, or give --rows %s if it is one", t.describeRecord(record), reason, t.leaveOut(record), t.rows())
}

// warnOfRecord is record with a warning in place of the refusal.
func (d *doubts) warnOfRecord(record int, reason string) {
	if err := d.record(record, reason); err != nil {
		d.account.Warn(d.table.recordPart(record), "%v", err)
	}
}

// checkRecords doubts the records that may not be jobs.
func checkRecords(t *table, doubts *doubts) error {
	var measures []int
	for _, record := range t.records {
		if t.factOf(record).kind == heading.UnknownFact {
			if err := doubts.record(record, "seems to be about the machines"); err != nil {
				return err
			}
		} else if _, label := t.labelOf(record); heading.IsMeasure(label) && !t.hasJobData(record) {
			measures = append(measures, record)
		}
	}
	if 2*len(measures) < len(t.records) {
		for _, record := range measures {
			doubts.warnOfRecord(record, "may be about the machines")
		}
	}
	first, last := t.records[0], t.records[len(t.records)-1]
	var cells []string
	for _, f := range t.with(times) {
		cells = append(cells, t.at(first, f).Text())
	}
	const reason = "looks like the machines' numbers"
	switch {
	case t.header >= 0 || t.transposed || first == last || !layout.IsCount(cells, 3):
	case len(cells) > 4 || cells[0] == "0":
		return doubts.record(first, reason)
	default:
		doubts.warnOfRecord(first, reason)
	}
	return nil
}
