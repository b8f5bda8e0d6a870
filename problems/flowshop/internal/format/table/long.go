package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/text"
)

var errLongRows = errors.New("--rows machines contradicts the table, which has a row for each job on each machine")

// keys are the three fields of a long table: one with a row for each job on each machine.
type keys struct{ job, machine, time *field }

func (k keys) isComplete() bool { return k.job != nil && k.machine != nil && k.time != nil }

func firstOf(fields []*field, kinds ...heading.Kind) *field {
	for _, kind := range kinds {
		if index := slices.IndexFunc(fields, func(f *field) bool { return f.Kind == kind }); index >= 0 {
			return fields[index]
		}
	}
	return nil
}

// titledKeys returns the keys that have a known heading.
func titledKeys(fields []*field) keys {
	return keys{firstOf(fields, heading.Job, heading.Name, heading.Counter), firstOf(fields, heading.Machine, heading.Stage), firstOf(fields, heading.Time)}
}

// longKeys reports whether the table is long: by the user's roles, by its headings,
// or by jobs and machines that recur beside a single field of times.
func (t *table) longKeys() (keys, bool) {
	if t.given != nil {
		with := func(r role) *field {
			if position := slices.IndexFunc(t.fields, func(f *field) bool { return t.Rows != draft.Machines && t.given[f.index] == r }); position >= 0 {
				return t.fields[position]
			}
			return nil
		}
		k := keys{with(jobName), with(machineName), with(times)}
		return k, k.isComplete()
	}
	titled := titledKeys(t.fields)
	if titled.isComplete() {
		return titled, true
	}
	k := t.completeKeys(titled)
	recurs := func(f *field) bool {
		count := distinct(t.texts(f))
		return count > 1 && 2*count <= len(t.records)+1
	}
	if t.Rows != "" || !k.isComplete() || !recurs(k.job) || !recurs(k.machine) {
		return keys{}, false
	}
	if titled.job == nil && titled.machine == nil {
		t.doubtTable(warn, fmt.Sprintf("no heading says so, but %s is taken for the jobs and %s for the machines", t.describe(k.job), t.describe(k.machine)), nil)
		t.otherwise = map[*field]role{k.job: machineName, k.machine: jobName}
	}
	k.job.Kind, k.machine.Kind, k.time.Kind = heading.Job, heading.Machine, heading.Time
	return k, true
}

// completeKeys fills in the keys from the fields whose headings say nothing. It
// returns none if these hold more than one field of numbers.
func (t *table) completeKeys(k keys) keys {
	for _, f := range t.fields {
		switch {
		case f == k.time, f.Kind != heading.Unknown && f.Kind != heading.Station:
		case f.words == 0 && k.time == nil && f.Kind == heading.Unknown:
			k.time = f
		case f.values > 0:
			return keys{}
		case k.job == nil:
			k.job = f
		case k.machine == nil:
			k.machine = f
		}
	}
	return k
}

func (g *Grid) hasLongHeader() bool {
	titles, _, _, _ := headerSearch{Grid: g}.findHeader()
	var fields []*field
	for _, title := range titles {
		fields = append(fields, &field{Heading: heading.Of(title)})
	}
	return titledKeys(fields).isComplete()
}

// readLong reads a table with a row for each job on each machine.
func (t *table) readLong(k keys) error {
	if t.Rows == draft.Machines {
		return errLongRows
	}
	l, err := t.list(k)
	if err != nil {
		return err
	}
	if err := cmp.Or(t.assignLongRoles(k, l), t.reportDoubts()); err != nil {
		return err
	}
	route, err := t.route(l, k.machine)
	if err != nil {
		return err
	}
	n, err := t.findMark()
	if err != nil {
		return err
	}
	d := t.draft
	if err := cmp.Or(t.findUnit(n), d.Resize(len(l.operations), len(route))); err != nil {
		return err
	}
	for job, operations := range l.operations {
		for machine, o := range operations {
			if err := t.storeTime(n, job*d.Machines+machine, int(o.record), k.time); err != nil {
				return err
			}
		}
		if d.SkipsAll(job) {
			return fmt.Errorf("job %s skips every machine; give it a time, or remove its rows", text.Quote(l.jobs.names[job]))
		}
	}
	if err := cmp.Or(t.readLongFacts(n, k, route), t.readJobData(n, func(f *field) ([]int, error) { return t.recordsOf(f, l) })); err != nil {
		return err
	}
	d.Layout, d.PerPiece = "a row for each job on each machine", slices.Repeat([]bool{k.time.PerPiece}, d.Machines)
	d.NameJobs(l.jobs.names)
	d.NameMachines(route)
	d.Notef("machines, in order: %s", text.List(d.MachineNames))
	d.Notef("%s: %s", times, t.describe(k.time))
	t.noteRoles()
	return nil
}

// assignLongRoles gives each field its role. A further field of numbers that
// differ between a job's rows gives the order of its steps, if its title allows.
func (t *table) assignLongRoles(k keys, l *operationList) error {
	if t.given != nil {
		return t.assignRoles()
	}
	t.resolveLetters()
	first := l.operations[0]
	var unknown *field
	for position, f := range t.fields {
		varies := t.at(int(first[0].record), f).Text() != t.at(int(first[len(first)-1].record), f).Text()
		switch f.role = t.roleOf(f, position); {
		case f == k.time, f == k.job, f == k.machine:
		case f.role == total, f.values == 0 && !f.role.isJobData():
			f.role = unused
		case (f.role == jobName || f.Kind == heading.Stage) && varies && f.words == 0 && f.title != "":
			for _, earlier := range t.with(step) {
				earlier.role = unused
			}
			f.role = step
		case f.role == jobName, f.Kind == heading.Stage, f.Kind == heading.Machine:
			f.role = unused
		case f.role == times:
			f.role, unknown = unused, cmp.Or(unknown, f)
		}
	}
	k.job.role, k.machine.role, k.time.role = jobName, machineName, times
	if unknown != nil {
		return fmt.Errorf("%s holds numbers, but mh cannot tell what they are; give %s to leave it out, or the same with its role",
			t.describe(unknown), t.columnsFlagWith(unknown, unused))
	}
	return t.keepSingles()
}

// readLongFacts reads the rows that are about a machine.
func (t *table) readLongFacts(n *notation, k keys, route []string) error {
	for index, found := range t.facts {
		cell := t.at(found.record, k.machine)
		machine := slices.Index(route, cell.Text())
		if machine < 0 {
			return fmt.Errorf("%s: no job visits the machine %s", cell, text.Quote(cell.Text()))
		}
		if slices.ContainsFunc(t.facts[:index], func(other fact) bool {
			return other.kind == found.kind && t.at(other.record, k.machine).Text() == cell.Text()
		}) {
			return fmt.Errorf("%s is given a second time for the machine %s", t.describeRecord(found.record), text.Quote(cell.Text()))
		}
		if err := t.readFact(n, found, k.time, machine); err != nil {
			return err
		}
	}
	return nil
}

// recordsOf returns, by job, a record that gives a field's value for the job as a whole.
func (t *table) recordsOf(f *field, l *operationList) (records []int, err error) {
	for job, operations := range l.operations {
		given := int(operations[0].record)
		for _, o := range operations {
			switch cell, earlier := t.at(int(o.record), f), t.at(given, f); {
			case earlier.Text() == "":
				given = int(o.record)
			case cell.Text() == "" || cell.Text() == earlier.Text():
			case f.role == family && t.facts == nil && t.given == nil:
				return nil, nil // The field is about something other than the jobs.
			default:
				return nil, fmt.Errorf("%s: job %s has two different %s, %s and %s", cell, text.Quote(l.jobs.names[job]), f.role, text.Quote(earlier.Text()), text.Quote(cell.Text()))
			}
		}
		records = append(records, given)
	}
	return records, nil
}
