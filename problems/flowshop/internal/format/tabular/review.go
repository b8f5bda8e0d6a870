package tabular

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
)

// A review doubts the machines of a wide table for which the evidence is not enough.
type review struct {
	table    *table
	machines []*field
	// times holds a row for each job, all on one scale.
	times  number.Series
	doubts *doubts
}

// checkMachines doubts each field of times that has neither a unit in brackets, nor
// a known heading, nor numbers like those of the other machines.
func (r *review) checkMachines() {
	r.checkArrangement()
	spreads := make([]spread, len(r.machines))
	for position := range spreads {
		spreads[position] = r.spreadOf(position)
	}
	for position, f := range r.machines {
		if suspected, reason := r.againstTitle(position); reason != "" {
			r.doubts.field(f, severity(!strings.EqualFold(f.title, "setup")), suspected, reason)
		} else if f.evidence == byCells && f.Unit == 0 && len(r.machines) > 1 {
			r.checkNumbers(position, spreads)
		}
	}
}

// againstTitle returns what speaks against a machine in its title, if anything, and
// the role that the field has then.
func (r *review) againstTitle(position int) (suspected role, reason string) {
	f, before, after := r.machines[position], r.machines[:position], r.machines[position+1:]
	isPlain := func(f *field) bool { return f.Hint == heading.Unknown }
	isOuter := !slices.ContainsFunc(before, isPlain) || !slices.ContainsFunc(after, isPlain)
	suspected = jobData[f.Hint]
	if f == r.table.fields[0] && suspected == unused {
		suspected = jobName
	}
	switch {
	case f.evidence == noEvidence:
		return unused, "may hold something other than processing times"
	case len(r.machines) == 1:
	case f.title == "" && slices.ContainsFunc(r.machines, func(f *field) bool { return f.title != "" }):
		return unused, "has no heading, and may not be a machine"
	case f.Kind == heading.Time && slices.ContainsFunc(r.machines, func(f *field) bool { return f.Kind != heading.Time && f.Kind != heading.Machine }):
		return unused, "names no machine, and may be none"
	case f.Kind == heading.Machine && len(after) > 0 && after[len(after)-1].Kind == heading.Time:
		return unused, "may hold the numbers of machines"
	case f.Numbered && slices.ContainsFunc(before, func(other *field) bool { return other.Numbered && other.Number == f.Number && other.title != f.title }):
		return unused, "has the number of a machine before it, and may not hold its times"
	case f.Kind != heading.Unknown, f.evidence == byUnit && suspected != due && suspected != release:
	case 2*count(r.machines, func(f *field) bool { return f.Numbered }) > len(r.machines):
		return suspected, "is not numbered like the machines, and may hold ids, due dates or other data"
	case suspected == jobName && f.Hint == heading.Job:
		return suspected, "may hold ids"
	case suspected.isJobData() && isOuter && (suspected != due || r.isLongest(position)):
		return suspected, "may hold " + string(suspected)
	}
	return unused, ""
}

// isLongest reports whether a field's number is the largest of most jobs, as a due date is.
func (r *review) isLongest(position int) bool {
	jobs := 0
	for row := range slices.Chunk(r.times.Values, len(r.machines)) {
		if row[position] == slices.Max(row) {
			jobs++
		}
	}
	return 2*jobs >= len(r.table.records)
}

// A spread sums up the numbers of a field, without its dashes. different counts
// their values, but stops at mostCounted.
type spread struct{ least, mean, greatest, different float64 }

const mostCounted = 6

func (r *review) spreadOf(position int) (s spread) {
	var seen []float64
	total, jobs := 0.0, 0.0
	for index := position; index < len(r.times.Values); index += len(r.machines) {
		if r.times.Absent != nil && r.times.Absent[index] {
			continue
		}
		value := number.Number{Units: r.times.Values[index], Places: r.times.Places}.Float()
		if seen == nil {
			s.least = value
		}
		if len(seen) < mostCounted && !slices.Contains(seen, value) {
			seen = append(seen, value)
		}
		total, jobs = total+value, jobs+1
		s = spread{min(s.least, value), total / jobs, max(s.greatest, value), float64(len(seen))}
	}
	return s
}

// checkNumbers doubts a field whose numbers differ in size or spread from those of
// the other machines: it takes the median of each measure over these.
func (r *review) checkNumbers(position int, spreads []spread) {
	const factor, idFactor, largestCode, fewCodes = 3, 100, 5, 3
	f, own, others := r.machines[position], spreads[position], slices.Delete(slices.Clone(spreads), position, position+1)
	usual := func(measure func(spread) float64) float64 {
		slices.SortFunc(others, func(a, b spread) int { return cmp.Compare(measure(a), measure(b)) })
		return measure(others[len(others)/2])
	}
	mean, greatest := usual(func(s spread) float64 { return s.mean }), usual(func(s spread) float64 { return s.greatest })
	top := slices.MaxFunc(others, func(a, b spread) int { return cmp.Compare(a.mean, b.mean) }).mean
	// Of two machines with unknown names, neither sets the standard for the other.
	isLarge := own.mean >= factor*mean && mean > 0 && (f.title == "" || (own.least > greatest && own.mean >= 2*top || own.mean >= 2*factor*mean) &&
		(len(others) > 1 || r.machines[1-position].evidence > byCells))
	isSmall := own.greatest <= largestCode && factor*own.greatest <= greatest
	const reason = "is read as a machine, but "
	switch {
	case f.BearsOnPlan, f.IsClass:
		r.doubts.field(f, warn, unused, reason+"is headed like something else")
	case r.doubts.options.Unit == 0 && 2*count(r.machines, func(f *field) bool { return f.Bracketed }) >= len(r.machines):
		r.doubts.field(f, warn, unused, reason+"has no unit as the others do")
	case len(r.table.records) < 2:
	case isLarge && position == 0 && own.least >= idFactor*mean:
		r.doubts.field(f, severity(f.title != ""), jobName, "is far larger than the other times, and may hold ids")
	case isLarge:
		r.doubts.field(f, warn, due, reason+"is far larger than the other times and may hold due dates")
	case f.title == "" && isSmall && own.least > 0 && len(others) > 2 && r.times.Absent == nil:
		r.doubts.field(f, warn, weight, reason+"is far smaller than the other times and may hold weights")
	case f.title == "":
	case isSmall && (len(r.table.records) > 2 || own.different == 1), own.greatest == 1 && greatest > 1,
		own.different <= fewCodes && usual(func(s spread) float64 { return s.different }) >= 2*max(own.different, 2):
		r.doubts.field(f, warn, unused, reason+"its numbers are unlike the other times, and may be counts or codes")
	}
}

// checkArrangement doubts a table whose fields may name the machines: in pairs of
// machine and time, or in a row for each job on each machine.
func (r *review) checkArrangement() {
	if r.holdsPairs() {
		roles := map[*field]role{}
		for pair := range slices.Chunk(r.machines, 2) {
			roles[pair[0]] = unused
		}
		r.doubts.fields(refuse, "the table seems to hold pairs of machine and time (if their order differs between jobs, it is a job shop and no flowshop)", roles)
	}
	const fewestRecords = 6
	if len(r.table.fields) < 3 || len(r.table.fields) > 4 || len(r.table.records) < fewestRecords || r.table.transposed {
		return
	}
	firsts, seconds, pairs := map[string]bool{}, map[string]bool{}, map[[2]string]bool{}
	for _, record := range r.table.records {
		first, second := r.table.at(record, r.table.fields[0]).Text(), r.table.at(record, r.table.fields[1]).Text()
		firsts[first], seconds[second], pairs[[2]string{first, second}] = true, true, true
	}
	if min(len(firsts), len(seconds)) > 1 && len(pairs) == len(r.table.records) && len(pairs) == len(firsts)*len(seconds) {
		roles := map[*field]role{r.table.fields[0]: jobName, r.table.fields[1]: machineName, r.table.fields[2]: times}
		if last := r.table.fields[len(r.table.fields)-1]; len(r.table.fields) > 3 && last.role == times {
			roles[last] = unused
		}
		r.doubts.fields(refuse, fmt.Sprintf("the table seems to have a row for each of %d by %d pairs of job and machine", len(firsts), len(seconds)), roles)
	}
}

// holdsPairs reports whether every other field is headed "machine", or numbers
// the machines in every record.
func (r *review) holdsPairs() bool {
	const fewestNumbers = 6
	count := len(r.machines) / 2
	if len(r.machines)%2 != 0 || count < 2 {
		return false
	}
	if r.machines[0].Kind == heading.Machine && r.machines[1].Kind != heading.Machine && r.machines[2].Kind == heading.Machine {
		return true
	}
	for row := range slices.Chunk(r.times.Values, len(r.machines)) {
		var route []int64
		for pair := range slices.Chunk(row, 2) {
			route = append(route, pair[0])
		}
		slices.Sort(route)
		if route[0] > 1 || route[count-1] != route[0]+int64(count)-1 || len(slices.Compact(route)) != count {
			return false
		}
	}
	return count*len(r.table.records) >= fewestNumbers
}

// checkRoute refuses a field that gives the jobs different routes, and machines
// whose numbers run backwards.
func (r *review) checkRoute() error {
	for _, f := range r.table.fields {
		if f.Kind == heading.Route && f.role == unused && len(slices.Compact(r.table.texts(f))) > 1 {
			return fmt.Errorf("%w: %s gives the jobs different routes; give %s if it means something else",
				draft.ErrJobShop, r.table.describe(f), r.table.columnsFlagWith(f, unused))
		}
	}
	var numbers []int
	for _, f := range r.machines {
		if f.Numbered {
			numbers = append(numbers, f.Number)
		}
	}
	if slices.IsSorted(numbers) {
		return nil
	}
	slices.Reverse(numbers)
	if len(numbers) > 2 && slices.IsSorted(numbers) && r.doubts.options.Rows == "" {
		return fmt.Errorf("the machines' numbers run backwards, from %s; list the machines in the order in which the jobs visit them, or give --rows %s if that is it",
			r.table.describe(r.machines[0]), r.table.rows())
	}
	r.doubts.account.Notef("the machines' numbers are out of order; the jobs visit them as they are listed")
	return nil
}
