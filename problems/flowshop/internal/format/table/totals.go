package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// dropTotalRecords removes the records that sum up others. One that is called a
// total must add up; one that is not called so must add up beyond coincidence.
func (t *table) dropTotalRecords(n *notation) error {
	var jobs, summing []int
	for _, record := range t.records {
		if t.summaryKind(record) == heading.Unknown {
			jobs = append(jobs, record)
		} else {
			summing = append(summing, record)
		}
	}
	const mostTotals = 1000
	if jobs == nil || len(summing) > mostTotals {
		return nil
	}
	count := len(t.records)
	jobs, err := t.checkNamedTotals(n, jobs, summing)
	if err != nil {
		return err
	}
	if last := count - 1; len(jobs) == count && t.isUnnamedTotal(n, jobs[last], jobs[:last]) {
		jobs = jobs[:last]
	}
	if len(jobs) < count {
		t.records = jobs
		t.count()
	}
	return nil
}

// checkNamedTotals returns the jobs, with those of the records labelled like
// totals that are none. A total sums up the jobs since the last one, or all.
func (t *table) checkNamedTotals(n *notation, jobs, totals []int) ([]int, error) {
	groupStart, closing := -1, -1 // closing is the last total, if it sums up the jobs above it.
	for _, record := range totals {
		kind := t.summaryKind(record)
		group := slices.DeleteFunc(slices.Clone(jobs), func(job int) bool { return job < groupStart || job > record })
		sumsGroup := len(group) > 0 && (t.firstMismatch(n, record, group, kind) == nil || t.firstMismatch(n, record, t.withFacts(group, record), kind) == nil)
		if wrong := t.firstMismatch(n, record, jobs, kind); !sumsGroup && wrong != nil {
			if err := t.checkFalseTotal(n, record, group, wrong); err != nil {
				return nil, err
			}
			position, _ := slices.BinarySearch(jobs, record)
			jobs = slices.Insert(jobs, position, record)
			continue
		}
		if groupStart = record; kind == heading.Total {
			if closing = -1; sumsGroup {
				closing = record
			}
		}
		t.draft.Notef("left out %s, which sums up the jobs", t.line(record, !t.transposed))
	}
	if after, _ := slices.BinarySearch(jobs, closing); closing >= 0 && after < len(jobs) {
		return jobs, t.doubtRecord(jobs[after], "stands after the total in "+t.line(closing, !t.transposed))
	}
	return jobs, nil
}

// withFacts adds to jobs the records about machines before a total, which a
// formula that sums a whole column counts too.
func (t *table) withFacts(jobs []int, total int) []int {
	records := slices.Clone(jobs)
	for _, found := range t.facts {
		if found.record < total {
			records = append(records, found.record)
		}
	}
	return records
}

// checkFalseTotal judges a record that is labelled like a total, but is not the
// sum on the machine wrong. It is a total with a mistake if it is as large as any
// job of its group on every machine, and otherwise a job, such as "Sum-41".
func (t *table) checkFalseTotal(n *notation, record int, group []int, wrong *field) error {
	if t.summaryKind(record) != heading.Total {
		return nil
	}
	isLarge := len(group) > 0
	for _, f := range t.with(times) {
		claimed, ok := t.approximation(n, record, f)
		for _, job := range group {
			time, _ := t.approximation(n, job, f)
			isLarge = isLarge && (!ok || time.value <= claimed.value)
		}
	}
	_, label := t.labelOf(record)
	reason := "is called a total, but is not the sum of " + t.describe(wrong)
	switch isPlain := !strings.ContainsFunc(label, unicode.IsDigit) && len(strings.Fields(label)) == 1 || heading.Familiar(label); {
	case isLarge && isPlain && (t.Range.Bottom == 0 || t.Columns == nil):
		return fmt.Errorf("%s: %s is in a line that %s; correct it, rename it if it is a job, or %s to leave it out",
			t.at(record, wrong), text.Quote(t.at(record, wrong).Text()), reason, t.leaveOut(record))
	case isLarge && record == t.records[len(t.records)-1], heading.Familiar(label):
		t.warnOfRecord(record, reason)
	}
	return nil
}

// summaryKind returns Total or Summary if a record is labelled so.
func (t *table) summaryKind(record int) heading.Kind {
	for _, f := range t.fields[:min(len(t.fields), 3)] {
		if cell := t.at(record, f).Text(); cell != "" && !isValue(cell) && (f.role == jobName || f == t.fields[0]) {
			if kind := heading.Of(cell).Kind; kind == heading.Total || kind == heading.Summary {
				return kind
			}
		}
	}
	return heading.Unknown
}

// firstMismatch returns a machine on which a record does not sum up the jobs.
func (t *table) firstMismatch(n *notation, record int, jobs []int, kind heading.Kind) *field {
	for _, f := range t.with(times) {
		claimed, ok := t.approximation(n, record, f)
		if !ok || number.IsDash(t.at(record, f).Text()) || kind == heading.Total && t.isPerPiece() && heading.Familiar(t.at(record, t.fields[0]).Text()) {
			continue // A total of times for one piece may or may not count the quantities.
		}
		var s sum
		readable := true
		for _, job := range jobs {
			e, ok := t.approximation(n, job, f)
			s.add(e)
			readable = readable && ok // If not, that cell is the fault to report.
		}
		if readable && (kind == heading.Total && !s.isTotal(claimed) || kind == heading.Summary && !s.isSummary(claimed)) {
			return f
		}
	}
	return nil
}

// isUnnamedTotal reports whether the last record is a total though no known word
// says so.
func (t *table) isUnnamedTotal(n *notation, record int, jobs []int) bool {
	sums := map[float64]bool{}
	for _, f := range t.with(times) {
		e, ok := t.approximation(n, record, f)
		if !ok && f != t.fields[0] || f.words > 1 || f.values < len(jobs) {
			return false
		}
		sums[e.value] = true
	}
	isNameless := false
	if labels := t.with(jobName); len(labels) > 0 {
		name := t.at(record, labels[0]).Text()
		if isNameless = name == "" && labels[0].filled() == len(jobs); len(name) == 1 || strings.ContainsFunc(name, unicode.IsDigit) {
			return false
		}
	}
	if len(jobs) < 2 || len(sums) < 2 && !isNameless || t.firstMismatch(n, record, jobs, heading.Total) != nil {
		return false
	}
	// Two jobs may add up to a third by chance or by rule.
	switch what := t.describeRecord(record); {
	case isNameless:
		t.draft.Notef("left out %s, which sums up the jobs", what)
	case len(jobs) > 2 && !t.hasStatedRows():
		t.draft.Warnf("%s sums up the others, and is left out as their total; %s if so, or give --rows %s if it is a job", what, t.leaveOut(record), t.rows())
	default:
		t.warnOfRecord(record, "is the sum of the others")
		return false
	}
	return true
}

// dropTotalFields gives the role of total to a field that sums up the machines,
// whatever it is called, and doubts one that is called so but does not.
func (t *table) dropTotalFields(n *notation) {
	for _, f := range t.with(total) {
		if _, wrong := t.addsUp(n, f); wrong >= 0 && f.Kind == heading.Total && !t.isPerPiece() {
			t.doubtLeftOut(f, total, fmt.Sprintf("is called a total, though %s at %s is not the sum of the job's times, and may be no machine",
				text.Quote(t.at(wrong, f).Text()), t.at(wrong, f)))
			t.severity = refuse
		}
	}
	machines := t.with(times)
	for position, f := range machines {
		outer := position == 0 || position == len(machines)-1 || f.Kind == heading.Time
		if !outer || f.Kind == heading.Station || len(machines) < 3 {
			continue
		}
		sumCount, wrong := t.addsUp(n, f)
		switch isNameless := f.title == "" && position > 0 && machines[position-1].title != ""; {
		case wrong >= 0:
			continue
		case f.Kind == heading.Time, isNameless:
			f.role = total
		case sumCount < 2:
			continue
		case len(machines) > 3 && t.Rows == "": // Two machines may add up to a third by chance or by rule.
			t.doubtLeftOut(f, total, "sums up the others, and is left out as their total")
		default:
			t.doubt(f, warn, unused, "is read as a machine, but is the sum of the others and may be their total")
		}
		break
	}
	for _, f := range t.with(total) {
		t.draft.Notef("left out %s, which sums up each job", t.describe(f))
	}
}

// addsUp returns the first record in which a field is not the sum of the other
// machines, or -1, and how many different sums it has confirmed.
func (t *table) addsUp(n *notation, f *field) (sumCount, wrong int) {
	others := slices.DeleteFunc(t.with(times), func(other *field) bool { return other == f })
	sums := map[float64]bool{}
	for _, record := range t.records {
		unit := *f
		if len(others) > 0 && f.Unit == 0 {
			unit.Unit = others[0].Unit
		}
		claimed, readable := t.approximation(n, record, &unit)
		if !readable && f.role == times {
			return 0, record
		}
		var s sum
		for _, other := range others {
			e, ok := t.approximation(n, record, other)
			s.add(e)
			readable = readable && ok
		}
		if readable && !s.isTotal(claimed) {
			return 0, record
		}
		sums[s.value] = true
	}
	return len(sums), -1
}
