package tabular

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// route sorts each job's operations by step, and returns the names of the machines
// in an order that suits all jobs. A job may skip some of them.
func route(t *table, l *operationList, machines *field, rows draft.Rows) ([]string, error) {
	err := checkRepeats(t, l, machines, func(o operation) string { return l.machines.names[o.machine] }, "is on machine %s a second time")
	var steps *field
	if given := t.with(step); len(given) > 0 {
		steps = given[0]
		err = cmp.Or(err, sortBySteps(t, l, steps))
	} else if !t.hasGivenRoles {
		steps = firstOf(t.with(unused), heading.Stage)
	}
	if steps != nil && err == nil {
		err = checkRepeats(t, l, steps, func(o operation) string { return t.at(int(o.record), steps).Text() },
			"has step %s on two machines, as alternatives (if it visits both, give each its own step)")
	}
	if err != nil {
		return nil, err
	}
	route := l.mergeRoutes()
	hasSteps := len(t.with(step)) > 0
	if err := l.checkOrder(route, hasSteps); err != nil {
		return nil, err
	}
	names := l.namesOf(route)
	if !hasSteps && rows == "" && areOutOfOrder(names) {
		return nil, fmt.Errorf(`the machines' numbers are out of order (%s), as if the rows had been sorted; add a column "step", or give --rows jobs if the jobs visit them so`, text.List(names))
	}
	return names, nil
}

// mergeRoutes returns the machines so that each comes after those from which a job
// goes to it, as far as that is possible.
func (l *operationList) mergeRoutes() (route []operation) {
	before := make([][]operation, len(l.machines.names))
	isLinked := make([]bool, len(before)*len(before))
	for _, operations := range l.operations {
		for index, o := range operations[1:] {
			if link := int(operations[index].machine)*len(before) + int(o.machine); !isLinked[link] {
				isLinked[link], before[o.machine] = true, append(before[o.machine], operations[index])
			}
		}
	}
	isSeen := make([]bool, len(before))
	var add func(operations []operation)
	add = func(operations []operation) {
		for _, o := range operations {
			if !isSeen[o.machine] {
				isSeen[o.machine] = true
				add(before[o.machine])
				route = append(route, o)
			}
		}
	}
	for _, operations := range l.operations {
		add(operations)
	}
	return route
}

// checkOrder refuses a job that goes against a route.
func (l *operationList) checkOrder(route []operation, hasSteps bool) error {
	position := make([]int, len(l.machines.names))
	for index, o := range route {
		position[o.machine] = index
	}
	for job, operations := range l.operations {
		if slices.IsSortedFunc(operations, func(a, b operation) int { return position[a.machine] - position[b.machine] }) {
			continue
		}
		err := fmt.Errorf("%w: job %s visits %s, but other jobs need the order %s",
			draft.ErrJobShop, text.Quote(l.jobs.names[job]), text.List(l.namesOf(operations)), text.List(l.namesOf(route)))
		if !hasSteps {
			err = fmt.Errorf(`%w (if only the rows are out of order, sort them or add a column "step")`, err)
		}
		return err
	}
	return nil
}

func (l *operationList) namesOf(operations []operation) (names []string) {
	for _, o := range operations {
		names = append(names, l.machines.names[o.machine])
	}
	return names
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

// checkRepeats refuses a job that has the same key in two rows of a field. what
// completes a sentence that starts with the job, and has a %s for the key.
func checkRepeats(t *table, l *operationList, f *field, key func(operation) string, what string) error {
	lastJob := map[string]int{} // counted from 1
	for job, operations := range l.operations {
		for _, o := range operations {
			cell := key(o)
			if cell != "" && lastJob[cell] == job+1 {
				return fmt.Errorf("%s: %w: job %s "+what, t.at(int(o.record), f), draft.ErrJobShop, text.Quote(l.jobs.names[job]), text.Quote(cell))
			}
			lastJob[cell] = job + 1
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
