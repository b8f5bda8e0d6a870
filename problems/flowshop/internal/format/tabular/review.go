package tabular

import (
	"fmt"
	"slices"

	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/number"
)

// A review doubts the roles of a wide table's fields, in the light of the times read.
type review struct {
	table    *table
	machines []*field
	// times holds a row for each job, all on one scale.
	times  []int64
	doubts *doubts
}

// checkFields doubts the fields that may have another role than they are read in.
func (r *review) checkFields() {
	r.checkDates()
	if len(r.machines) < 2 {
		return
	}
	r.checkArrangement()
	r.checkTitles()
	r.checkNumbers()
	r.checkEdges()
	r.checkSizes()
}

// checkDates warns of dates that are left out, if they have no heading or one that
// hints at a role which no other field has.
func (r *review) checkDates() {
	for _, f := range r.table.with(unused) {
		suspected := jobData[f.Hint]
		if f.title == "" {
			suspected = due
		}
		if (suspected == due || suspected == release) && len(r.table.with(suspected)) == 0 && slices.ContainsFunc(r.table.texts(f), date.Is) {
			r.doubts.field(f, warn, suspected, "is left out, but may hold "+string(suspected))
		}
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
	for row := range slices.Chunk(r.times, len(r.machines)) {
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

// checkTitles doubts a field that is titled unlike the machines beside it.
func (r *review) checkTitles() {
	hasTitles := slices.ContainsFunc(r.machines, func(f *field) bool { return f.title != "" })
	namesMachines := slices.ContainsFunc(r.machines, func(f *field) bool { return f.Kind != heading.Time && f.Kind != heading.Machine })
	for position, f := range r.machines {
		switch {
		case f.title == "" && hasTitles:
			r.doubts.field(f, refuse, unused, "has no heading, and may not be a machine")
		case f.Kind == heading.Time && namesMachines:
			r.doubts.field(f, refuse, unused, "names no machine, and may be none")
		case f.Kind == heading.Machine && position < len(r.machines)-1 && r.machines[len(r.machines)-1].Kind == heading.Time:
			r.doubts.field(f, refuse, unused, "may hold the numbers of machines")
		}
	}
}

// checkNumbers doubts machines whose numbers repeat, and a field without a number
// beside machines that are numbered in full.
func (r *review) checkNumbers() {
	var numbers []int
	var unnumbered []*field
	repeats := map[*field]role{}
	for _, f := range r.machines {
		if f.Numbered {
			if slices.Contains(numbers, f.Number) {
				repeats[f] = unused
			}
			numbers = append(numbers, f.Number)
		} else if f.Kind == heading.Unknown {
			unnumbered = append(unnumbered, f)
		}
	}
	count := len(numbers)
	if count > 2 && 2*len(repeats) >= count {
		r.doubts.fields(refuse, "each machine's number heads several columns, of which only the first may hold its times", repeats)
	}
	if count <= len(unnumbered) || slices.Min(numbers) > 1 || slices.Max(numbers) != slices.Min(numbers)+count-1 {
		return
	}
	for _, f := range unnumbered {
		if f == r.table.fields[0] {
			r.doubts.field(f, refuse, jobName, "is not numbered like the machines, and may hold the jobs' ids")
		} else if f.Hint == heading.Unknown {
			r.doubts.field(f, refuse, unused, "is not numbered like the machines, and may be none (its role may also be due, release or weight)")
		} else {
			r.doubts.field(f, refuse, jobData[f.Hint], "is not numbered like the machines, and may be none")
		}
	}
}

// checkEdges doubts the fields before and after all others of times, where a
// job's data usually stand, if their titles or values suggest such data.
func (r *review) checkEdges() {
	const codeFactor = 20
	isPlain := func(f *field) bool { return f.Hint == heading.Unknown }
	for position, f := range r.machines {
		if f.Kind != heading.Unknown || f.title == "" ||
			slices.ContainsFunc(r.machines[:position], isPlain) && slices.ContainsFunc(r.machines[position+1:], isPlain) {
			continue
		}
		switch suspected := jobData[f.Hint]; {
		case f == r.table.fields[0] && (f.Hint == heading.Job || f.Unit == 0 && r.exceeds(0, codeFactor) == len(r.table.records)):
			r.doubts.field(f, refuse, jobName, "may hold ids")
		case position == 0 && holdsCodes(r.table, f) && r.exceeds(0, codeFactor) == len(r.table.records):
			r.doubts.field(f, refuse, unused, "may hold ids")
		case suspected != unused && (suspected != due || 2*r.exceeds(position, 1) >= len(r.table.records)):
			r.doubts.field(f, refuse, suspected, "may hold "+string(suspected))
		}
	}
}

// holdsCodes reports whether a field holds long whole numbers that all differ, as
// the numbers of drawings and articles do.
func holdsCodes(t *table, f *field) bool {
	const shortestCode = 4
	cells := t.texts(f)
	isShort := func(cell string) bool { _, whole := number.Whole(cell); return !whole || len(cell) < shortestCode }
	return !slices.ContainsFunc(cells, isShort) && layout.Distinct(cells) == len(t.records)
}

// exceeds counts the jobs whose time on a machine is more than factor times
// those on all others together.
func (r *review) exceeds(machine int, factor float64) (jobs int) {
	for row := range slices.Chunk(r.times, len(r.machines)) {
		others := -float64(row[machine])
		for _, time := range row {
			others += float64(time)
		}
		if others > 0 && float64(row[machine]) > factor*others {
			jobs++
		}
	}
	return jobs
}

// checkSizes warns of a field whose sum is several times the median machine's,
// as that of due dates is. Under a title, even an unknown one, each of its values
// must also exceed the job's other times together.
func (r *review) checkSizes() {
	const factor, fewestTitled = 3, 3
	sums := make([]float64, len(r.machines))
	for index, time := range r.times {
		sums[index%len(r.machines)] += float64(time)
	}
	sorted := slices.Sorted(slices.Values(sums))
	median, largest := sorted[(len(sums)-1)/2], sorted[len(sums)-1]
	for position, f := range r.machines {
		if f.Kind != heading.Unknown || len(r.table.records) < 2 || median == 0 || sums[position] < factor*median || f.title != "" &&
			(min(len(r.machines), len(r.table.records)) < fewestTitled || sums[position] < largest || r.exceeds(position, 1) < len(r.table.records)) {
			continue
		}
		const reason = "is read as a machine, but is far larger than the other times and may hold "
		if f == r.table.fields[0] && holdsCodes(r.table, f) {
			r.doubts.field(f, warn, jobName, reason+"ids")
		} else {
			r.doubts.field(f, warn, due, reason+string(due))
		}
	}
}

// checkRoute refuses a field that gives the jobs different routes, and machines
// whose numbers run backwards.
func (r *review) checkRoute() error {
	for _, f := range r.table.fields {
		if f.Kind == heading.Route && f.role == unused && len(slices.Compact(r.table.texts(f))) > 1 {
			return fmt.Errorf("this is a job shop, not a flowshop: %s gives the jobs different routes; give %s if it means something else",
				r.table.describe(f), r.table.columnsFlagWith(f, unused))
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
