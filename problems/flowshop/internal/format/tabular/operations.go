package tabular

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// A numbering numbers names in the order in which they first appear.
type numbering struct {
	names   []string
	numbers map[string]int
}

func (r *numbering) number(name string) int {
	number, ok := r.numbers[name]
	if !ok {
		if r.numbers == nil {
			r.numbers = map[string]int{}
		}
		number = len(r.names)
		r.numbers[name], r.names = number, append(r.names, name)
	}
	return number
}

// An operationList is the body of a long table.
type operationList struct {
	jobs, machines numbering
	// operations holds each job's operations in the order of their rows.
	operations [][]operation
}

type operation struct{ record, machine int32 }

// list groups the rows by job. An empty name repeats the one above, as merged
// cells and pivot tables have it.
func list(t *table, k keys, account *sheet.Account) (*operationList, error) {
	var l operationList
	var names [2]string
	fields := [2]*field{k.job, k.machine}
	var found fact
	kept := t.records[:0]
	for _, record := range t.records {
		cells := [2]string{t.at(record, k.job).Text(), t.at(record, k.machine).Text()}
		if cells[0] == "" && heading.Of(cells[1]).Kind == heading.Total || cells[1] == "" && heading.Of(cells[0]).Kind == heading.Total {
			account.Use(t.recordPart(record), "left out %s, a total", t.line(record, true))
			continue
		}
		if _, isJob := l.jobs.numbers[cells[0]]; isJob {
			found = fact{}
		} else if cells[0] != "" {
			found = t.factIn(record, k.job)
		}
		for key, cell := range cells {
			names[key] = cmp.Or(cell, names[key])
			if names[key] == "" || cells == [2]string{} {
				return nil, fmt.Errorf("%s, %s: the name is missing", t.at(record, fields[key]), text.Quote(fields[key].title))
			}
		}
		found.record = record
		if found.isKnown() {
			t.facts = append(t.facts, found)
			continue
		}
		index, machine := l.jobs.number(names[0]), l.machines.number(names[1])
		if index == len(l.operations) {
			l.operations = append(l.operations, nil)
		}
		if index == shop.MaxJobs || machine == shop.MaxMachines {
			return nil, draft.ErrTooLarge
		}
		l.operations[index] = append(l.operations[index], operation{int32(record), int32(machine)})
		kept = append(kept, record)
	}
	t.records = kept
	if len(kept) == 0 {
		return nil, layout.ErrNoTimes
	}
	return &l, nil
}

// route sorts each job's operations by step, and returns the names of the
// machines in the one order in which all jobs visit them.
func route(t *table, l *operationList, machines *field, rows draft.Rows) ([]string, error) {
	if err := checkComplete(t, l, machines); err != nil {
		return nil, err
	}
	remedy := ` (if only the rows are out of order, sort them or add a column "step")`
	if steps := t.with(step); len(steps) > 0 {
		remedy = ""
		if err := sortBySteps(t, l, steps[0]); err != nil {
			return nil, err
		}
	}
	routeOf := func(job int) (names []string) {
		for _, o := range l.operations[job] {
			names = append(names, l.machines.names[o.machine])
		}
		return names
	}
	for job, operations := range l.operations {
		if !slices.EqualFunc(operations, l.operations[0], func(a, b operation) bool { return a.machine == b.machine }) {
			return nil, fmt.Errorf("this is a job shop, not a flowshop: job %s visits %s, but job %s visits %s%s",
				text.Quote(l.jobs.names[0]), text.List(routeOf(0)), text.Quote(l.jobs.names[job]), text.List(routeOf(job)), remedy)
		}
	}
	if route := routeOf(0); remedy != "" && rows == "" && areOutOfOrder(route) {
		return nil, fmt.Errorf(`the machines' numbers are out of order (%s), as if the rows had been sorted; add a column "step", or give --rows jobs if the jobs visit them so`, text.List(route))
	}
	return routeOf(0), nil
}

// areOutOfOrder reports whether names such as M1, M10, M2 differ only in numbers
// that are out of order.
func areOutOfOrder(names []string) bool {
	stem := strings.TrimRightFunc(names[0], unicode.IsDigit)
	var numbers []int64
	for _, name := range names {
		value, ok := number.Whole(strings.TrimPrefix(name, stem))
		if !ok {
			return false
		}
		numbers = append(numbers, value)
	}
	return !slices.IsSorted(numbers)
}

// checkComplete reports a job that does not visit every machine exactly once.
func checkComplete(t *table, l *operationList, machines *field) error {
	visited := make([]bool, len(l.machines.names))
	for job, operations := range l.operations {
		clear(visited)
		name := text.Quote(l.jobs.names[job])
		for _, o := range operations {
			if visited[o.machine] {
				return fmt.Errorf("%s: job %s is on machine %s a second time", t.at(int(o.record), machines), name, text.Quote(l.machines.names[o.machine]))
			}
			visited[o.machine] = true
		}
		if missing := slices.Index(visited, false); missing >= 0 {
			return fmt.Errorf("job %s (from %s) has no row for machine %s; add one, with the time 0 if it passes the machine without work, or - if it skips it",
				name, t.line(int(operations[0].record), true), text.Quote(l.machines.names[missing]))
		}
	}
	return nil
}

func sortBySteps(t *table, l *operationList, steps *field) error {
	value := func(o operation) (number.Number, error) { return number.Parse(t.at(int(o.record), steps).Text(), '.') }
	for _, operations := range l.operations {
		for _, o := range operations {
			if _, err := value(o); err != nil {
				return badCell(t, t.at(int(o.record), steps), steps, err)
			}
		}
		slices.SortStableFunc(operations, func(a, b operation) int {
			first, _ := value(a)
			second, _ := value(b)
			return cmp.Compare(first.Float(), second.Float())
		})
	}
	return nil
}
