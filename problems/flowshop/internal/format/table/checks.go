package table

import (
	"fmt"
	"slices"

	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
)

// checkFields doubts the fields that may have another role than they are read in.
func (t *table) checkFields(machines []*field) {
	t.checkDates()
	if len(machines) < 2 {
		return
	}
	t.checkArrangement(machines)
	t.checkTitles(machines)
	t.checkNumbers(machines)
	t.checkEdges(machines)
	t.checkSizes(machines)
}

// checkDates warns of dates that are left out, if they have no heading or one that
// hints at a role which no other field has.
func (t *table) checkDates() {
	for _, f := range t.with(unused) {
		suspected := jobData[f.Hint]
		if f.title == "" {
			suspected = due
		}
		if (suspected == due || suspected == release) && len(t.with(suspected)) == 0 && slices.ContainsFunc(t.texts(f), date.Is) {
			t.doubt(f, warn, suspected, "is left out, but may hold "+string(suspected))
		}
	}
}

// checkArrangement doubts a table whose fields may name the machines: in pairs of
// machine and time, or in a row for each job on each machine.
func (t *table) checkArrangement(machines []*field) {
	if t.holdsPairs(machines) {
		roles := map[*field]role{}
		for pair := range slices.Chunk(machines, 2) {
			roles[pair[0]] = unused
		}
		t.doubtTable(refuse, "the table seems to hold pairs of machine and time (if their order differs between jobs, it is a job shop and no flowshop)", roles)
	}
	const fewestRecords = 6
	if len(t.fields) < 3 || len(t.fields) > 4 || len(t.records) < fewestRecords || t.transposed {
		return
	}
	firsts, seconds, pairs := map[string]bool{}, map[string]bool{}, map[[2]string]bool{}
	for _, record := range t.records {
		first, second := t.at(record, t.fields[0]).Text(), t.at(record, t.fields[1]).Text()
		firsts[first], seconds[second], pairs[[2]string{first, second}] = true, true, true
	}
	if min(len(firsts), len(seconds)) > 1 && len(pairs) == len(t.records) && len(pairs) == len(firsts)*len(seconds) {
		roles := map[*field]role{t.fields[0]: jobName, t.fields[1]: machineName, t.fields[2]: times}
		if last := t.fields[len(t.fields)-1]; len(t.fields) > 3 && last.role == times {
			roles[last] = unused
		}
		t.doubtTable(refuse, fmt.Sprintf("the table seems to have a row for each of %d by %d pairs of job and machine", len(firsts), len(seconds)), roles)
	}
}

// holdsPairs reports whether every other field is headed "machine", or numbers
// the machines in every record.
func (t *table) holdsPairs(machines []*field) bool {
	const fewestNumbers = 6
	count := len(machines) / 2
	if len(machines)%2 != 0 || count < 2 {
		return false
	}
	if machines[0].Kind == heading.Machine && machines[1].Kind != heading.Machine && machines[2].Kind == heading.Machine {
		return true
	}
	for row := range slices.Chunk(t.draft.Times.Values, len(machines)) {
		var route []int64
		for pair := range slices.Chunk(row, 2) {
			route = append(route, pair[0])
		}
		if slices.Sort(route); route[0] > 1 || route[count-1] != route[0]+int64(count)-1 || len(slices.Compact(route)) != count {
			return false
		}
	}
	return count*len(t.records) >= fewestNumbers
}

// checkTitles doubts a field that is titled unlike the machines beside it.
func (t *table) checkTitles(machines []*field) {
	hasTitles := slices.ContainsFunc(machines, func(f *field) bool { return f.title != "" })
	namesMachines := slices.ContainsFunc(machines, func(f *field) bool { return f.Kind != heading.Time && f.Kind != heading.Machine })
	for position, f := range machines {
		switch {
		case f.title == "" && hasTitles:
			t.doubt(f, refuse, unused, "has no heading, and may not be a machine")
		case f.Kind == heading.Time && namesMachines:
			t.doubt(f, refuse, unused, "names no machine, and may be none")
		case f.Kind == heading.Machine && position < len(machines)-1 && machines[len(machines)-1].Kind == heading.Time:
			t.doubt(f, refuse, unused, "may hold the numbers of machines")
		}
	}
}

// checkNumbers doubts machines whose numbers repeat, and a field without a number
// beside machines that are numbered in full.
func (t *table) checkNumbers(machines []*field) {
	var numbers []int
	var unnumbered []*field
	repeats := map[*field]role{}
	for _, f := range machines {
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
		t.doubtTable(refuse, "each machine's number heads several columns, of which only the first may hold its times", repeats)
	}
	if count <= len(unnumbered) || slices.Min(numbers) > 1 || slices.Max(numbers) != slices.Min(numbers)+count-1 {
		return
	}
	for _, f := range unnumbered {
		if f == t.fields[0] {
			t.doubt(f, refuse, jobName, "is not numbered like the machines, and may hold the jobs' ids")
		} else if f.Hint == heading.Unknown {
			t.doubt(f, refuse, unused, "is not numbered like the machines, and may be none (its role may also be due, release or weight)")
		} else {
			t.doubt(f, refuse, jobData[f.Hint], "is not numbered like the machines, and may be none")
		}
	}
}

// checkEdges doubts the fields before and after all others of times, where a
// job's data usually stand, if their titles or values suggest such data.
func (t *table) checkEdges(machines []*field) {
	const codeFactor = 20
	isPlain := func(f *field) bool { return f.Hint == heading.Unknown }
	for position, f := range machines {
		if f.Kind != heading.Unknown || f.title == "" ||
			slices.ContainsFunc(machines[:position], isPlain) && slices.ContainsFunc(machines[position+1:], isPlain) {
			continue
		}
		switch suspected := jobData[f.Hint]; {
		case f == t.fields[0] && (f.Hint == heading.Job || f.Unit == 0 && t.exceeds(0, codeFactor) == len(t.records)):
			t.doubt(f, refuse, jobName, "may hold ids")
		case position == 0 && t.holdsCodes(f) && t.exceeds(0, codeFactor) == len(t.records):
			t.doubt(f, refuse, unused, "may hold ids")
		case suspected != unused && (suspected != due || 2*t.exceeds(position, 1) >= len(t.records)):
			t.doubt(f, refuse, suspected, "may hold "+string(suspected))
		}
	}
}

// holdsCodes reports whether a field holds long whole numbers that all differ, as
// the numbers of drawings and articles do.
func (t *table) holdsCodes(f *field) bool {
	const shortestCode = 4
	cells := t.texts(f)
	isShort := func(cell string) bool { _, whole := number.Whole(cell); return !whole || len(cell) < shortestCode }
	return !slices.ContainsFunc(cells, isShort) && distinct(cells) == len(t.records)
}

// exceeds counts the jobs whose time on a machine is more than factor times
// those on all others together.
func (t *table) exceeds(machine int, factor float64) (jobs int) {
	d := t.draft
	for row := range slices.Chunk(d.Times.Values, d.Machines) {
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
func (t *table) checkSizes(machines []*field) {
	const factor, fewestTitled = 3, 3
	sums := make([]float64, len(machines))
	for index, time := range t.draft.Times.Values {
		sums[index%len(machines)] += float64(time)
	}
	sorted := slices.Sorted(slices.Values(sums))
	median, largest := sorted[(len(sums)-1)/2], sorted[len(sums)-1]
	for position, f := range machines {
		if f.Kind != heading.Unknown || len(t.records) < 2 || median == 0 || sums[position] < factor*median || f.title != "" &&
			(min(len(machines), len(t.records)) < fewestTitled || sums[position] < largest || t.exceeds(position, 1) < len(t.records)) {
			continue
		}
		const reason = "is read as a machine, but is far larger than the other times and may hold "
		if f == t.fields[0] && t.holdsCodes(f) {
			t.doubt(f, warn, jobName, reason+"ids")
		} else {
			t.doubt(f, warn, due, reason+string(due))
		}
	}
}

// checkRoute refuses a field that gives the jobs different routes, and machines
// whose numbers run backwards.
func (t *table) checkRoute(machines []*field) error {
	for _, f := range t.fields {
		if f.Kind == heading.Route && f.role == unused && len(slices.Compact(t.texts(f))) > 1 {
			return fmt.Errorf("this is a job shop, not a flowshop: %s gives the jobs different routes; give %s if it means something else",
				t.describe(f), t.columnsFlagWith(f, unused))
		}
	}
	var numbers []int
	for _, f := range machines {
		if f.Numbered {
			numbers = append(numbers, f.Number)
		}
	}
	if slices.IsSorted(numbers) {
		return nil
	}
	if slices.Reverse(numbers); len(numbers) > 2 && slices.IsSorted(numbers) && t.Rows == "" {
		return fmt.Errorf("the machines' numbers run backwards, from %s; list the machines in the order in which the jobs visit them, or give --rows %s if that is it",
			t.describe(machines[0]), t.rows())
	}
	t.draft.Notef("the machines' numbers are out of order; the jobs visit them as they are listed")
	return nil
}
