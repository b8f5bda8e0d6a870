package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/mh/problems/flowshop/internal/format/heading"
	"example.com/mh/problems/flowshop/internal/format/text"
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
	var dropped []int
	groupStart, closing := -1, -1
	for _, record := range summing {
		kind := t.summaryKind(record)
		group := slices.DeleteFunc(slices.Clone(jobs), func(job int) bool { return job < groupStart || job > record })
		wrong := t.firstMismatch(n, record, group, kind)
		if kind == heading.Total {
			if closing = -1; wrong == nil && len(group) > 0 {
				closing = record
			}
		}
		if wrong != nil && len(group) < len(jobs) {
			wrong = t.firstMismatch(n, record, jobs, kind)
		}
		if wrong == nil {
			dropped, groupStart = append(dropped, record), record
		} else if kind == heading.Total {
			return fmt.Errorf("%s: %s is in a line called a total, but is not the sum of %s; correct or remove the line, or rename it if it is a job",
				t.at(record, wrong), text.Quote(t.at(record, wrong).Text()), t.describe(wrong))
		}
	}
	if err := t.questionStragglers(closing, jobs); err != nil {
		return err
	}
	if last := jobs[len(jobs)-1]; dropped == nil && t.isUnnamedTotal(n, last, jobs[:len(jobs)-1]) {
		dropped = append(dropped, last)
	}
	for _, record := range dropped {
		t.draft.Notef("left out %s, which sums up the jobs", t.line(record, !t.transposed))
	}
	if dropped != nil {
		t.records = slices.DeleteFunc(t.records, func(record int) bool { return slices.Contains(dropped, record) })
		t.count()
	}
	return nil
}

// questionStragglers doubts a record after the total that closes the table.
func (t *table) questionStragglers(closing int, jobs []int) error {
	after, _ := slices.BinarySearch(jobs, closing)
	if closing < 0 || after == len(jobs) {
		return nil
	}
	return t.doubt(fmt.Sprintf("%s stands after the total in %s, and may not be a job", t.line(jobs[after], !t.transposed), t.line(closing, !t.transposed)), "remove or move it")
}

// summaryKind returns Total or Summary if a record is labelled so.
func (t *table) summaryKind(record int) heading.Kind {
	for _, f := range t.fields[:min(len(t.fields), 3)] {
		if cell := t.at(record, f).Text(); cell != "" && !isValue(cell) && (f.role == label || f == t.fields[0]) {
			if kind := heading.Of(cell).Kind; kind == heading.Total || kind == heading.Summary {
				return kind
			}
		}
	}
	return heading.Unknown
}

// firstMismatch returns a machine on which a record does not sum up the jobs.
func (t *table) firstMismatch(n *notation, record int, jobs []int, kind heading.Kind) *field {
	for _, f := range t.with(machine) {
		claimed, ok := t.approximation(n, record, f)
		if !ok {
			continue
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
	for _, f := range t.with(machine) {
		e, ok := t.approximation(n, record, f)
		if !ok && f != t.fields[0] || f.words > 1 || f.values < len(jobs) {
			return false
		}
		sums[e.value] = true
	}
	isNameless := false
	if labels := t.with(label); len(labels) > 0 {
		name := t.at(record, labels[0]).Text()
		if isNameless = name == "" && labels[0].filled() == len(jobs); len(name) == 1 || strings.ContainsFunc(name, unicode.IsDigit) {
			return false
		}
	}
	return t.firstMismatch(n, record, jobs, heading.Total) == nil && t.believe(t.line(record, !t.transposed), isNameless, len(jobs), len(sums))
}

// believe reports whether a line that adds up is taken for a total. Two addends
// may agree with a third by chance or by rule, so then the line must stand out
// as the only one without a name. --rows vouches for every line.
func (t *table) believe(line string, isNameless bool, addends, differentSums int) bool {
	switch {
	case addends < 2:
		return false
	case isNameless, addends > 2 && differentSums > 1 && t.Rows == "":
		return true
	case differentSums > 1:
		t.draft.Notef(`%s is the sum of the others, but is read like them; if it is a total, call it "total"`, line)
	}
	return false
}

// dropTotalFields gives the role of total to a field that sums up the machines,
// whatever it is called, and questions one that is called so but does not.
func (t *table) dropTotalFields(n *notation) error {
	machines := t.with(machine)
	for position, f := range machines {
		outer := position == 0 || position == len(machines)-1 || f.Kind == heading.Time
		if !outer || f.Kind == heading.Station || len(machines) < 3 {
			continue
		}
		distinct, wrong := t.addsUp(n, f)
		isNameless := f.title == "" && position > 0 && machines[position-1].title != ""
		if wrong < 0 && (f.Kind == heading.Time || t.believe(t.describe(f), isNameless, len(machines)-1, distinct)) {
			f.role = total
			break
		}
	}
	for _, f := range t.with(total) {
		if _, wrong := t.addsUp(n, f); wrong >= 0 && f.Kind == heading.Total {
			return fmt.Errorf(`%s: %s is called a total, but is not the sum of the job's times; correct it, put "ignore" in the heading %s, or rename that if it is a machine`,
				t.at(wrong, f), text.Quote(t.at(wrong, f).Text()), text.Quote(f.title))
		}
		t.draft.Notef("left out %s, which sums up each job", t.describe(f))
	}
	return nil
}

// addsUp returns the first record in which a field is not the sum of the other
// machines, or -1, and how many different sums it has confirmed.
func (t *table) addsUp(n *notation, f *field) (distinct, wrong int) {
	others := slices.DeleteFunc(t.with(machine), func(other *field) bool { return other == f })
	sums := map[float64]bool{}
	for _, record := range t.records {
		unit := *f
		if len(others) > 0 && f.Unit == 0 {
			unit.Unit = others[0].Unit
		}
		claimed, readable := t.approximation(n, record, &unit)
		if !readable && f.role == machine {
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
