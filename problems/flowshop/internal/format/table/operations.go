package table

import (
	"cmp"
	"fmt"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/heading"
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
func (t *table) list(k keys) (*operationList, error) {
	var l operationList
	var names [2]string
	fields := [2]*field{k.job, k.machine}
	var found fact
	kept := t.records[:0]
	for _, record := range t.records {
		cells := [2]string{t.at(record, k.job).Text(), t.at(record, k.machine).Text()}
		if cells[0] == "" && heading.Of(cells[1]).Kind == heading.Total || cells[1] == "" && heading.Of(cells[0]).Kind == heading.Total {
			t.draft.Notef("left out %s, a total", t.line(record, true))
			continue
		}
		if _, isJob := l.jobs.numbers[cells[0]]; isJob {
			found = fact{}
		} else if cells[0] != "" {
			found = t.factIn(record, k.job)
		}
		for key, cell := range cells {
			if names[key] = cmp.Or(cell, names[key]); names[key] == "" || cells == [2]string{} {
				return nil, fmt.Errorf("%s, %s: the name is missing", t.at(record, fields[key]), text.Quote(fields[key].title))
			}
		}
		if found.record = record; found.isKnown() {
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
	if t.records = kept; len(kept) == 0 {
		return nil, errNoTimes
	}
	return &l, nil
}
