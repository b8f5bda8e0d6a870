package tabular

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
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
	jobs, machines, machineKeys numbering
	// operations holds each job's operations in the order of their rows.
	operations [][]operation
}

type operation struct{ record, machine int32 }

// machine returns the number of a machine, however its name is spelled.
func (l *operationList) machine(name string) int {
	if number, isKnown := l.machines.numbers[name]; isKnown {
		return number
	}
	number := l.machineKeys.number(text.Key(name))
	if number < len(l.machines.names) {
		l.machines.numbers[name] = number
	}
	return l.machines.number(name)
}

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
		index, machine := l.jobs.number(names[0]), l.machine(names[1])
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

// dropClosed removes the jobs that are finished or cancelled, and refuses one of
// which only a part is.
func (l *operationList) dropClosed(t *table, account *sheet.Account) error {
	if len(t.with(status)) == 0 {
		return nil
	}
	isClosed := func(o operation) bool { return progressOf(t, int(o.record)) == heading.Closed }
	kept := operationList{machines: l.machines}
	for job, operations := range l.operations {
		if !slices.ContainsFunc(operations, isClosed) {
			kept.jobs.number(l.jobs.names[job])
			kept.operations = append(kept.operations, operations)
		} else if open := slices.DeleteFunc(slices.Clone(operations), isClosed); len(open) > 0 {
			return fmt.Errorf("%w: %s says that only a part of job %s is finished",
				draft.ErrJobShop, t.describe(t.with(status)[0]), text.Quote(l.jobs.names[job]))
		}
	}
	*l = kept
	return dropClosed(t, account)
}
