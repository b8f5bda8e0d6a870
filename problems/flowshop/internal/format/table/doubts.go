package table

import (
	"fmt"
	"slices"

	"example.com/mh/problems/flowshop/internal/format/heading"
	"example.com/mh/problems/flowshop/internal/format/number"
)

// questionMachines refuses fields that hold numbers but may not be machines.
func (t *table) questionMachines() error {
	machines := t.with(machine)
	if len(machines) < 2 {
		return t.questionLong()
	}
	t.noteGiants(machines)
	for _, check := range []func([]*field) error{t.questionIDs, t.questionStrangers, t.questionFirstRecord, t.questionPairs} {
		if err := check(machines); err != nil {
			return err
		}
	}
	return t.questionLong()
}

// questionIDs doubts a first field whose numbers only ever rise.
func (t *table) questionIDs(machines []*field) error {
	first := machines[0]
	if first != t.fields[0] || first.Kind != heading.Unknown || first.Unit != 0 {
		return nil
	}
	ids := t.texts(first)
	if first.title == "" && !isCount(ids, 5) || first.title != "" && !isCount(ids, 3) && !rises(ids, 6) && !t.dwarfs(0, 20) {
		return nil
	}
	return t.doubt(t.describe(first)+" looks like the jobs' ids", `give it the heading "job"`)
}

// dwarfs reports whether a machine's time is always more than factor times those
// of the job on all others together.
func (t *table) dwarfs(machine int, factor float64) bool {
	d := t.draft
	for times := range slices.Chunk(d.Times.Values, d.Machines) {
		others := -float64(times[machine])
		for _, time := range times {
			others += float64(time)
		}
		if others == 0 || float64(times[machine]) <= factor*others {
			return false
		}
	}
	return true
}

// noteGiants points out an outer field that could be due dates under a title
// that is not known.
func (t *table) noteGiants(machines []*field) {
	for _, position := range []int{0, len(machines) - 1} {
		if f := machines[position]; f.Kind == heading.Unknown && len(machines) > 2 && len(t.records) > 2 && t.dwarfs(position, 1) {
			t.draft.Notef(`%s is read as a machine, though it always exceeds the others together; if it holds due dates, head it "due"`, t.describe(f))
		}
	}
}

func rises(cells []string, atLeast int) bool {
	previous := int64(-1)
	for _, cell := range cells {
		value, ok := number.Whole(cell)
		if !ok || value <= previous {
			return false
		}
		previous = value
	}
	return len(cells) >= atLeast
}

// questionStrangers doubts a field that is titled unlike the machines beside it.
func (t *table) questionStrangers(machines []*field) error {
	var numbers []int
	var strangers []*field
	untitled := func(f *field) bool { return f.title == "" }
	if index := slices.IndexFunc(machines, untitled); index >= 0 && slices.ContainsFunc(machines, func(f *field) bool { return !untitled(f) }) {
		return t.doubt(t.describe(machines[index])+" holds numbers but has no heading", "give it one")
	}
	for _, f := range machines {
		switch {
		case f.Kind == heading.Time && slices.ContainsFunc(machines, func(f *field) bool { return f.Kind != heading.Time }):
			return t.doubt(t.describe(f)+" names no machine", `name its machine, or put "ignore" in its heading`)
		case f.Kind == heading.Machine && f != machines[len(machines)-1] && machines[len(machines)-1].Kind == heading.Time:
			return t.doubt(t.describe(f)+" may hold the numbers of machines", "give each machine one column")
		case f.Numbered:
			numbers = append(numbers, f.Number)
		case f.Kind == heading.Unknown:
			strangers = append(strangers, f)
		}
	}
	if !slices.IsSorted(numbers) {
		if slices.Reverse(numbers); len(numbers) > 2 && slices.IsSorted(numbers) && t.Rows == "" {
			return fmt.Errorf("the machines' numbers run backwards, from %s; list the machines in the order in which the jobs visit them, or give --rows %s if that is it",
				t.describe(machines[0]), t.rows())
		}
		t.draft.Notef("the machines' numbers are out of order; the jobs visit them as they are listed")
		slices.Sort(numbers)
	}
	count := len(numbers)
	if count > 2 && len(slices.Compact(slices.Clone(numbers)))*2 <= count {
		return t.doubt("each machine's number heads more than one column", "keep only the processing times")
	}
	if len(strangers) == 0 || count <= len(strangers) || numbers[0] > 1 || numbers[count-1] != numbers[0]+count-1 {
		return nil
	}
	return t.doubt(t.describe(strangers[0])+" holds numbers, but is not numbered like the machines",
		`head it "job", "due", "release", "weight" or "ignore"`)
}

// questionFirstRecord doubts a table without titles whose first row counts its columns.
func (t *table) questionFirstRecord(machines []*field) error {
	if t.header >= 0 || t.turned || len(t.records) < 2 {
		return nil
	}
	var cells []string
	for _, f := range machines {
		cells = append(cells, t.at(t.records[0], f).text())
	}
	if !isCount(cells, 5) && (cells[0] != "0" || !isCount(cells, 3)) {
		return nil
	}
	return t.doubt(t.line(t.records[0], true)+" looks like the machines' numbers", "write them as M1, M2, ...")
}

// questionPairs doubts a table in which every other field could number the machines.
func (t *table) questionPairs(machines []*field) error {
	const fewestNumbers = 6
	count := len(machines) / 2
	if len(machines)%2 != 0 || count < 2 || count*len(t.records) < fewestNumbers {
		return nil
	}
	for times := range slices.Chunk(t.draft.Times.Values, len(machines)) {
		var route []int64
		for pair := range slices.Chunk(times, 2) {
			route = append(route, pair[0])
		}
		if slices.Sort(route); route[0] > 1 || route[count-1] != route[0]+int64(count)-1 || len(slices.Compact(route)) != count {
			return nil
		}
	}
	return t.doubt("the table seems to hold pairs of machine and time", "keep only the times")
}

// questionLong doubts three or four fields of which the first two pair every job
// with every machine.
func (t *table) questionLong() error {
	const fewestRecords = 6
	if len(t.fields) < 3 || len(t.fields) > 4 || len(t.records) < fewestRecords {
		return nil
	}
	firsts, seconds, pairs := map[string]bool{}, map[string]bool{}, map[[2]string]bool{}
	for _, record := range t.records {
		first, second := t.at(record, t.fields[0]).text(), t.at(record, t.fields[1]).text()
		firsts[first], seconds[second], pairs[[2]string{first, second}] = true, true, true
	}
	if min(len(firsts), len(seconds)) < 2 || len(pairs) != len(t.records) || len(pairs) != len(firsts)*len(seconds) {
		return nil
	}
	return t.doubt(fmt.Sprintf("the table seems to have a row for each of %d by %d pairs of job and machine", len(firsts), len(seconds)),
		`head its columns "job", "machine" and "time"`)
}
