package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// route sorts each job's operations by step, and returns the names of the
// machines in the one order in which all jobs visit them.
func (t *table) route(l *operationList, machines *field) ([]string, error) {
	if err := t.checkComplete(l, machines); err != nil {
		return nil, err
	}
	remedy := ` (if only the rows are out of order, sort them or add a column "step")`
	if steps := t.with(step); len(steps) > 0 {
		remedy = ""
		if err := t.sortBySteps(l, steps[0]); err != nil {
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
	if route := routeOf(0); remedy != "" && t.Rows == "" && areOutOfOrder(route) {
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
func (t *table) checkComplete(l *operationList, machines *field) error {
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

func (t *table) sortBySteps(l *operationList, steps *field) error {
	value := func(o operation) (number.Number, error) { return number.Parse(t.at(int(o.record), steps).Text(), '.') }
	for _, operations := range l.operations {
		for _, o := range operations {
			if _, err := value(o); err != nil {
				return t.badCell(t.at(int(o.record), steps), steps, err)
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
