package table

import (
	"fmt"
	"slices"

	"example.com/mh/problems/flowshop/internal/format/heading"
	"example.com/mh/problems/flowshop/internal/format/text"
)

// questionShape refuses a table of numbers that may not be a row of times for
// each job.
func (t *table) questionShape() error {
	machines := t.with(machine)
	for _, check := range []func([]*field) error{t.questionFirstRecord, t.questionLastRecord, t.questionPairs, t.questionLong, t.refuseRoutes} {
		if err := check(machines); err != nil {
			return err
		}
	}
	return nil
}

// questionLastRecord doubts a last job that is called the likes of "Capacity".
func (t *table) questionLastRecord([]*field) error {
	last := t.records[len(t.records)-1]
	isOther := func(record int) bool { return heading.Of(t.at(record, t.fields[0]).Text()).Kind == heading.Other }
	if !isOther(last) || isOther(t.records[0]) {
		return nil
	}
	return t.doubt(t.line(last, !t.transposed)+" ("+text.Quote(t.at(last, t.fields[0]).Text())+") may not be a job", "remove it")
}

// refuseRoutes refuses a field that gives the jobs different routes.
func (t *table) refuseRoutes([]*field) error {
	for _, f := range t.fields {
		if f.Kind == heading.Route && f.role == unused && len(slices.Compact(t.texts(f))) > 1 {
			return fmt.Errorf(`this is a job shop, not a flowshop: %s gives the jobs different routes (if it means something else, put "ignore" in its heading)`, t.describe(f))
		}
	}
	return nil
}

// questionFirstRecord doubts a table without titles whose first row counts its columns.
func (t *table) questionFirstRecord(machines []*field) error {
	if t.header >= 0 || t.transposed || len(machines) < 2 || len(t.records) < 2 {
		return nil
	}
	var cells []string
	for _, f := range machines {
		cells = append(cells, t.at(t.records[0], f).Text())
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
func (t *table) questionLong([]*field) error {
	const fewestRecords = 6
	if len(t.fields) < 3 || len(t.fields) > 4 || len(t.records) < fewestRecords {
		return nil
	}
	firsts, seconds, pairs := map[string]bool{}, map[string]bool{}, map[[2]string]bool{}
	for _, record := range t.records {
		first, second := t.at(record, t.fields[0]).Text(), t.at(record, t.fields[1]).Text()
		firsts[first], seconds[second], pairs[[2]string{first, second}] = true, true, true
	}
	if min(len(firsts), len(seconds)) < 2 || len(pairs) != len(t.records) || len(pairs) != len(firsts)*len(seconds) {
		return nil
	}
	return t.doubt(fmt.Sprintf("the table seems to have a row for each of %d by %d pairs of job and machine", len(firsts), len(seconds)),
		`head its columns "job", "machine" and "time"`)
}
