package tabular

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// sums finds the records and the fields of a table that sum up others.
type sums struct {
	table    *table
	notation notation
	doubts   *doubts
}

// dropTotalRecords removes the records that sum up others. One that is called a
// total must add up; one that is not called so must add up beyond coincidence.
func (s *sums) dropTotalRecords() error {
	var jobs, summing []int
	for _, record := range s.table.records {
		if s.table.summaryKind(record) == heading.Unknown {
			jobs = append(jobs, record)
		} else {
			summing = append(summing, record)
		}
	}
	const mostTotals = 1000
	if jobs == nil || len(summing) > mostTotals {
		return nil
	}
	count := len(s.table.records)
	jobs, err := s.checkNamedTotals(jobs, summing)
	if err != nil {
		return err
	}
	if last := count - 1; len(jobs) == count && s.isUnnamedTotal(jobs[last], jobs[:last]) {
		jobs = jobs[:last]
	}
	if len(jobs) < count {
		s.table.records = jobs
		s.table.count()
	}
	return nil
}

// checkNamedTotals returns the jobs, with those of the records labelled like
// totals that are none. A total sums up the jobs since the last one, or all.
func (s *sums) checkNamedTotals(jobs, totals []int) ([]int, error) {
	groupStart, closing := -1, -1                                                               // closing is the last total, if it sums up the jobs above it.
	isHidden := func(job int) bool { return !s.table.transposed && s.table.grid.IsHidden(job) } // A filter leaves it out of a total.
	for _, record := range totals {
		kind := s.table.summaryKind(record)
		group := slices.DeleteFunc(slices.Clone(jobs), func(job int) bool { return job < groupStart || job > record })
		sumsGroup := len(group) > 0 && (s.firstMismatch(record, group, kind) == nil || s.firstMismatch(record, withFacts(s.table, group, record), kind) == nil ||
			s.firstMismatch(record, slices.DeleteFunc(slices.Clone(group), isHidden), kind) == nil)
		if wrong := s.firstMismatch(record, jobs, kind); !sumsGroup && wrong != nil {
			if err := s.checkFalseTotal(record, group, wrong); err != nil {
				return nil, err
			}
			position, _ := slices.BinarySearch(jobs, record)
			jobs = slices.Insert(jobs, position, record)
			continue
		}
		groupStart = record
		if kind == heading.Total && sumsGroup {
			closing = record
		} else if kind == heading.Total {
			closing = -1
		}
		s.doubts.account.Use(s.table.recordPart(record), "left out %s, which sums up the jobs", s.table.line(record, !s.table.transposed))
	}
	if after, _ := slices.BinarySearch(jobs, closing); closing >= 0 && after < len(jobs) {
		return jobs, s.doubts.record(jobs[after], "stands after the total in "+s.table.line(closing, !s.table.transposed))
	}
	return jobs, nil
}

// withFacts adds to jobs the records about machines before a total, which a
// formula that sums a whole column counts too.
func withFacts(t *table, jobs []int, total int) []int {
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
func (s *sums) checkFalseTotal(record int, group []int, wrong *field) error {
	if s.table.summaryKind(record) != heading.Total {
		return nil
	}
	isLarge := len(group) > 0
	for _, f := range s.table.with(times) {
		claimed, ok := s.approximation(record, f)
		for _, job := range group {
			time, _ := s.approximation(job, f)
			isLarge = isLarge && (!ok || time.value <= claimed.value)
		}
	}
	_, label := s.table.labelOf(record)
	reason := "is called a total, but is not the sum of " + s.table.describe(wrong)
	switch isPlain := !strings.ContainsFunc(label, unicode.IsDigit) && len(strings.Fields(label)) == 1 || heading.Familiar(label); {
	case isLarge && isPlain && !s.doubts.options.statesCells():
		return fmt.Errorf("%s: %s is in a line that %s; correct it, rename it if it is a job, or %s to leave it out",
			s.table.at(record, wrong), text.Quote(s.table.at(record, wrong).Text()), reason, s.table.leaveOut(record))
	case isLarge && record == s.table.records[len(s.table.records)-1], heading.Familiar(label):
		s.doubts.warnOfRecord(record, reason)
	}
	return nil
}

// firstMismatch returns a machine on which a record does not sum up the jobs.
func (s *sums) firstMismatch(record int, jobs []int, kind heading.Kind) *field {
	for _, f := range s.table.with(times) {
		claimed, ok := s.approximation(record, f)
		if !ok || number.IsDash(s.table.at(record, f).Text()) || kind == heading.Total && s.table.isPerPiece() && heading.Familiar(s.table.at(record, s.table.fields[0]).Text()) {
			continue // A total of times for one piece may or may not count the quantities.
		}
		var added sum
		readable := true
		for _, job := range jobs {
			e, ok := s.approximation(job, f)
			added.add(e)
			readable = readable && ok // If not, that cell is the fault to report.
		}
		if readable && (kind == heading.Total && !added.isTotal(claimed) || kind == heading.Summary && !added.isSummary(claimed)) {
			return f
		}
	}
	return nil
}

// isUnnamedTotal reports whether the last record is a total though no known word
// says so.
func (s *sums) isUnnamedTotal(record int, jobs []int) bool {
	seen := map[float64]bool{}
	for _, f := range s.table.with(times) {
		e, ok := s.approximation(record, f)
		if !ok && f != s.table.fields[0] || f.Words > 1 || f.Values < len(jobs) {
			return false
		}
		seen[e.value] = true
	}
	isNameless := false
	if labels := s.table.with(jobName); len(labels) > 0 {
		name := s.table.at(record, labels[0]).Text()
		isNameless = name == "" && labels[0].Filled() == len(jobs)
		if len(name) == 1 || strings.ContainsFunc(name, unicode.IsDigit) {
			return false
		}
	}
	if len(jobs) < 2 || len(seen) < 2 && !isNameless || s.firstMismatch(record, jobs, heading.Total) != nil {
		return false
	}
	// Two jobs may add up to a third by chance or by rule.
	switch what := s.table.describeRecord(record); {
	case isNameless:
		s.doubts.account.Use(s.table.recordPart(record), "left out %s, which sums up the jobs", what)
	case len(jobs) > 2 && !s.doubts.options.statesJobs():
		s.doubts.account.Warn(s.table.recordPart(record), "%s sums up the others, and is left out as their total; %s if so, or give --rows %s if it is a job", what, s.table.leaveOut(record), s.table.rows())
	default:
		s.doubts.warnOfRecord(record, "is the sum of the others")
		return false
	}
	return true
}

// dropTotalFields gives the role of total to a field that sums up the machines,
// whatever it is called, and doubts one that is called so but does not.
func (s *sums) dropTotalFields() {
	for _, f := range s.table.with(total) {
		if _, wrong := s.addsUp(f); wrong >= 0 && f.Kind == heading.Total && !s.table.isPerPiece() {
			s.doubts.leftOut(f, total, fmt.Sprintf("is called a total, though %s at %s is not the sum of the job's times, and may be no machine",
				text.Quote(s.table.at(wrong, f).Text()), s.table.at(wrong, f)))
			s.doubts.severity = refuse
		}
	}
	machines := s.table.with(times)
	for position, f := range machines {
		outer := position == 0 || position == len(machines)-1 || f.Kind == heading.Time
		if !outer || f.Kind == heading.Station || len(machines) < 3 {
			continue
		}
		sumCount, wrong := s.addsUp(f)
		switch isNameless := f.title == "" && position > 0 && machines[position-1].title != ""; {
		case wrong >= 0:
			continue
		case f.Kind == heading.Time, isNameless:
			f.role, f.evidence = total, byCells
		case sumCount < 2:
			continue
		case len(machines) > 3 && s.doubts.options.Rows == "": // Two machines may add up to a third by chance or by rule.
			s.doubts.leftOut(f, total, "sums up the others, and is left out as their total")
		default:
			s.doubts.field(f, warn, unused, "is read as a machine, but is the sum of the others and may be their total")
		}
		break
	}
	for _, f := range s.table.with(total) {
		s.doubts.note(f, "left out %s, which sums up each job", s.table.describe(f))
	}
}

// addsUp returns the first record in which a field is not the sum of the other
// machines, or -1, and how many different sums it has confirmed.
func (s *sums) addsUp(f *field) (sumCount, wrong int) {
	others := slices.DeleteFunc(s.table.with(times), func(other *field) bool { return other == f })
	seen := map[float64]bool{}
	for _, record := range s.table.records {
		unit := *f
		if len(others) > 0 && f.Unit == 0 {
			unit.Unit = others[0].Unit
		}
		claimed, readable := s.approximation(record, &unit)
		if !readable && f.role == times {
			return 0, record
		}
		var added sum
		for _, other := range others {
			e, ok := s.approximation(record, other)
			added.add(e)
			readable = readable && ok
		}
		if readable && !added.isTotal(claimed) {
			return 0, record
		}
		seen[added.value] = true
	}
	return len(seen), -1
}

// An approximation is a cell's value, and how far its last digit may be off.
type approximation struct{ value, tolerance float64 }

// approximation returns a cell's value, in seconds if it has a unit.
func (s *sums) approximation(record int, f *field) (approximation, bool) {
	cell := s.table.at(record, f).Text()
	if number.IsDash(cell) {
		return approximation{}, true
	}
	value, unit, err := s.notation.measure(cell, f)
	scale := 1.0
	if unit != 0 {
		scale = float64(unit.In(number.Seconds))
	}
	e := approximation{value: value.Float() * scale}
	if value.Places > 0 {
		e.tolerance = math.Pow10(-value.Places) / 2 * scale
	}
	return e, err == nil
}

// A sum gathers values for comparison with a cell that may sum them up.
type sum struct {
	approximation
	count           int
	least, greatest float64
}

func (s *sum) add(e approximation) {
	s.count++
	if s.count == 1 {
		s.least = e.value
	}
	s.value, s.tolerance = s.value+e.value, s.tolerance+e.tolerance
	s.least, s.greatest = min(s.least, e.value), max(s.greatest, e.value)
}

func (s *sum) isTotal(e approximation) bool {
	return math.Abs(s.value-e.value) <= s.tolerance+e.tolerance+s.value*1e-12
}

func (s *sum) isSummary(e approximation) bool {
	return s.count > 1 && (e.value == s.least || e.value == s.greatest || math.Abs(s.value/float64(s.count)-e.value) <= 0.5+e.tolerance)
}
