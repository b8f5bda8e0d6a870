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
		return nil
	}
	t.noteGiants(machines)
	for _, check := range []func([]*field) error{t.questionIDs, t.questionEdges, t.questionStrangers} {
		if err := check(machines); err != nil {
			return err
		}
	}
	return nil
}

// questionIDs doubts a first field whose numbers only ever rise.
func (t *table) questionIDs(machines []*field) error {
	first := machines[0]
	if first != t.fields[0] || first.Kind != heading.Unknown || first.Unit != 0 {
		return nil
	}
	ids := t.texts(first)
	if first.title == "" && !isCount(ids, 5) || first.title != "" && !isCount(ids, 3) && !rises(ids, 6) && t.exceeds(0, 20) < len(ids) {
		return nil
	}
	return t.doubt(t.describe(first)+" looks like the jobs' ids", `give it the heading "job"`)
}

// questionEdges doubts the fields before and after all others of times, where a
// job's data usually stand, if their titles or values suggest such data.
func (t *table) questionEdges(machines []*field) error {
	for position, f := range machines {
		isPlain := func(f *field) bool { return f.Hint == heading.Unknown }
		if f.Kind != heading.Unknown || f.title == "" ||
			slices.ContainsFunc(machines[:position], isPlain) && slices.ContainsFunc(machines[position+1:], isPlain) {
			continue
		}
		var suspect, title string
		switch {
		case f.Hint == heading.Job && f == t.fields[0], position == 0 && t.holdsCodes(f, position):
			suspect, title = "ids", "job"
		case f.Hint == heading.Due && t.couldBeDue(position):
			suspect, title = string(due), "due"
		case f.Hint == heading.Release:
			suspect, title = string(release), "release"
		case f.Hint == heading.Weight, f.Hint == heading.Priority:
			suspect, title = string(weight), "weight"
		case f.Hint == heading.Quantity:
			suspect, title = "quantities", "quantity"
		default:
			continue
		}
		if err := t.doubt(t.describe(f)+" may hold "+suspect, fmt.Sprintf(`head it %q or "ignore"`, title)); err != nil {
			return err
		}
	}
	return nil
}

// holdsCodes reports whether a machine's times are long numbers, all different
// and far beyond the other times, as those of drawings and articles are.
func (t *table) holdsCodes(f *field, machine int) bool {
	const shortestCode = 4
	cells := t.texts(f)
	isShort := func(cell string) bool { _, whole := number.Whole(cell); return !whole || len(cell) < shortestCode }
	slices.Sort(cells)
	return !slices.ContainsFunc(cells, isShort) && len(slices.Compact(cells)) == len(t.records) && t.exceeds(machine, 20) == len(t.records)
}

func (t *table) couldBeDue(machine int) bool { return 2*t.exceeds(machine, 1) >= len(t.records) }

// exceeds counts the jobs whose time on a machine is more than factor times
// those on all others together.
func (t *table) exceeds(machine int, factor float64) (jobs int) {
	d := t.draft
	for times := range slices.Chunk(d.Times.Values, d.Machines) {
		others := -float64(times[machine])
		for _, time := range times {
			others += float64(time)
		}
		if others > 0 && float64(times[machine]) > factor*others {
			jobs++
		}
	}
	return jobs
}

// noteGiants points out an outer field that could be due dates under a title
// that is not known.
func (t *table) noteGiants(machines []*field) {
	for _, position := range []int{0, len(machines) - 1} {
		if f := machines[position]; f.Kind == heading.Unknown && len(machines) > 2 && len(t.records) > 2 && t.exceeds(position, 1) == len(t.records) {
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

// alternates reports whether the bare word for a machine heads every other field.
func alternates(machines []*field) bool {
	return len(machines) > 2 && machines[0].Kind == heading.Machine && machines[1].Kind != heading.Machine && machines[2].Kind == heading.Machine
}

// questionStrangers doubts a field that is titled unlike the machines beside it.
func (t *table) questionStrangers(machines []*field) error {
	var numbers []int
	var strangers []*field
	untitled := func(f *field) bool { return f.title == "" }
	if index := slices.IndexFunc(machines, untitled); index >= 0 && slices.ContainsFunc(machines, func(f *field) bool { return !untitled(f) }) {
		return t.doubt(t.describe(machines[index])+" holds numbers but has no heading", "give it one")
	}
	if alternates(machines) {
		return t.doubt("the table gives a machine and a time for each step, as that of a job shop does", "for a flowshop, give each machine one column")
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
