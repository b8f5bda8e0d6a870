package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/heading"
	"example.com/mh/problems/flowshop/internal/format/text"
)

// The roles of a long table's own fields.
const (
	station role = "machine names"
	step    role = "the order of the steps"
)

func firstOf(fields []*field, kinds ...heading.Kind) *field {
	for _, kind := range kinds {
		if index := slices.IndexFunc(fields, func(f *field) bool { return f.Kind == kind }); index >= 0 {
			return fields[index]
		}
	}
	return nil
}

// longKeys returns the fields of the job, the machine and the time, each nil if
// there is none.
func longKeys(fields []*field) (job, station, time *field) {
	job, station = firstOf(fields, heading.Job, heading.Name, heading.Counter), firstOf(fields, heading.Machine, heading.Stage)
	return job, station, firstOf(fields, heading.Time)
}

// isLong reports whether a table has a row for each job on each machine.
func isLong(fields []*field) bool {
	job, station, time := longKeys(fields)
	return job != nil && station != nil && time != nil
}

// hasLongCells recognises a long table by its cells where its titles do not say so:
// jobs and machines that recur, beside a single field of times. It gives these
// fields their kinds.
func (t *table) hasLongCells() bool {
	job, station, time := longKeys(t.fields)
	for _, f := range t.fields {
		switch {
		case f == time, f.Kind != heading.Unknown && f.Kind != heading.Station:
		case f.words == 0 && time == nil && f.Kind == heading.Unknown:
			time = f
		case f.values > 0:
			return false
		case job == nil:
			job = f
		case station == nil:
			station = f
		}
	}
	recurs := func(f *field) bool {
		distinct := len(slices.Compact(slices.Sorted(slices.Values(t.texts(f)))))
		return distinct > 1 && 2*distinct <= len(t.records)+1
	}
	if t.Rows != "" || job == nil || station == nil || time == nil || !recurs(job) || !recurs(station) {
		return false
	}
	job.Kind, station.Kind, time.Kind = heading.Job, heading.Machine, heading.Time
	return true
}

func (g *Grid) hasLongHeader() bool {
	titles, _, _, _ := g.findHeader()
	var fields []*field
	for _, title := range titles {
		fields = append(fields, &field{Heading: heading.Of(title)})
	}
	return isLong(fields)
}

// readLong reads a table with a row for each job on each machine.
func (t *table) readLong() error {
	job, stations, time := longKeys(t.fields)
	l, err := t.list(job, stations)
	if err != nil {
		return err
	}
	if err := t.assignLongRoles(l); err != nil {
		return err
	}
	route, err := t.route(l)
	if err != nil {
		return err
	}
	job.role, stations.role = label, station
	n, err := t.findMark()
	if err != nil {
		return err
	}
	d := t.draft
	if err := cmp.Or(t.findUnit(n), d.Resize(len(l.operations), len(route))); err != nil {
		return err
	}
	for index, operations := range l.operations {
		for position, o := range operations {
			if err := t.store(n, &d.Times, index*d.Machines+position, int(o.record), time); err != nil {
				return err
			}
		}
	}
	if err := t.readLongAttributes(n, l); err != nil {
		return err
	}
	d.Layout = "a row for each job on each machine"
	d.NameJobs(l.jobs.names)
	d.NameMachines(route)
	d.Notef("machines, in order: %s", text.List(d.MachineNames))
	d.Notef("%s: %s", machine, t.describe(time))
	t.noteRoles()
	return nil
}

// assignLongRoles gives each field its role. A further field of numbers that
// differ between a job's rows gives the order of its steps, if its title allows.
func (t *table) assignLongRoles(l *operationList) error {
	job, stations, time := longKeys(t.fields)
	if t.Rows == draft.Machines {
		return errors.New("--rows machines contradicts the table, which has a row for each job on each machine")
	}
	if err := t.assignRoles(); err != nil {
		return err
	}
	first := l.operations[0]
	for _, f := range t.fields {
		varies := t.at(int(first[0].record), f).Text() != t.at(int(first[len(first)-1].record), f).Text()
		switch {
		case f == time:
			f.role = machine
		case f == job, f == stations, f.role == total, f.values == 0 && attributes[f.Kind] == unused:
			f.role = unused
		case (f.role == label || f.Kind == heading.Stage) && varies && f.words == 0 && f.title != "":
			for _, earlier := range t.with(step) {
				earlier.role = unused
			}
			f.role = step
		case f.role == label, f.Kind == heading.Stage, f.Kind == heading.Machine:
			f.role = unused
		case f.role == machine:
			return fmt.Errorf(`%s holds numbers, but mh cannot tell what they are; head it "step", "due", "release", "weight" or "ignore"`, t.describe(f))
		}
	}
	return nil
}

// readLongAttributes reads what belongs to a job as a whole, from any of its rows.
func (t *table) readLongAttributes(n *notation, l *operationList) error {
	for _, f := range t.fields {
		if t.seriesOf(f.role) == nil {
			continue
		}
		var records []int
		for index, operations := range l.operations {
			given := int(operations[0].record)
			for _, o := range operations {
				switch cell, earlier := t.at(int(o.record), f), t.at(given, f); {
				case earlier.Text() == "":
					given = int(o.record)
				case cell.Text() != "" && cell.Text() != earlier.Text():
					return fmt.Errorf("%s: job %s has two different %s, %s and %s", cell, text.Quote(l.jobs.names[index]), f.role, text.Quote(earlier.Text()), text.Quote(cell.Text()))
				}
			}
			records = append(records, given)
		}
		if err := t.readAttribute(n, f, records); err != nil {
			return err
		}
	}
	return nil
}
