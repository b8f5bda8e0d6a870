package tabular

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/text"
)

var errLongRows = errors.New("--rows machines contradicts the table, which has a row for each job on each machine")

// readLong reads a table with a row for each job on each machine.
func readLong(t *table, k keys, options Options, d *draft.Draft) error {
	if options.Rows == draft.Machines {
		return errLongRows
	}
	l, err := list(t, k, &d.Account)
	if err != nil {
		return err
	}
	doubts := newDoubts(t, options, &d.Account)
	if err := assignLongRoles(t, k, l, doubts); err != nil {
		// What the flowshop cannot place is of no concern in a job shop.
		if _, routeErr := route(t, l, k.machine, options.Rows); errors.Is(routeErr, draft.ErrJobShop) {
			return routeErr
		}
		return err
	}
	if err := cmp.Or(keepSingles(t), l.dropClosed(t, &d.Account)); err != nil {
		return err
	}
	route, err := route(t, l, k.machine, options.Rows)
	if err != nil {
		return err
	}
	mark, err := findMark(t, &d.Account)
	if err != nil {
		return err
	}
	b, err := newBuilder(t, notation{mark: mark, bare: options.Unit}, d, len(l.operations), len(route))
	if err != nil {
		return err
	}
	if err := b.readOperations(l, k, route); err != nil {
		return err
	}
	var firsts []int
	for _, operations := range l.operations {
		firsts = append(firsts, int(operations[0].record))
	}
	checkAlternatives(t, route, &d.Account)
	checkLeftOut(t, firsts, slices.Concat(d.JobNames, route), doubts)
	d.NeedsJobShop = checkStatuses(t, doubts)
	d.ListsOperations = true
	if err := doubts.report(); err != nil {
		return err
	}
	accountForFields(t, doubts)
	accountForJobs(t, &d.Account)
	return nil
}

// assignLongRoles gives each field its role. A further field of numbers that
// differ between a job's rows gives the order of its steps, if its title allows.
func assignLongRoles(t *table, k keys, l *operationList, doubts *doubts) error {
	if t.hasGivenRoles {
		assignRoles(t)
		return nil
	}
	if k.isGuess {
		doubts.fields(warn, fmt.Sprintf("no heading says so, but %s is taken for the jobs and %s for the machines", t.describe(k.job), t.describe(k.machine)),
			map[*field]role{k.job: jobName, k.machine: machineName})
		doubts.otherwise = map[*field]role{k.job: machineName, k.machine: jobName}
	}
	resolveLetters(t.fields)
	var unknown *field
	for position, f := range t.fields {
		varies := slices.ContainsFunc(l.operations, func(job []operation) bool {
			return t.at(int(job[0].record), f).Text() != t.at(int(job[len(job)-1].record), f).Text()
		})
		f.role, f.evidence = roleOf(t, f, position)
		switch {
		case f == k.time, f == k.job, f == k.machine, f.role == status:
		case f.role == family && isVaried(t, f, l):
			f.role = unused
		case f.role == total, f.Values == 0 && !f.role.isJobData():
			f.role = unused
		case (f.role == jobName || f.Kind == heading.Stage) && varies && f.Words == 0 && f.title != "":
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
	if err := refuseJobShop(t, true, doubts.options); err != nil {
		return err
	}
	if unknown != nil && orderBookTimes.Of(unknown.title) != "" {
		return onlyForJobShop(t, unknown)
	}
	if unknown != nil {
		return fmt.Errorf("%s holds numbers, but mh cannot tell what they are; give %s to leave it out, or the same with its role",
			t.describe(unknown), t.columnsFlagWith(unknown, unused))
	}
	return nil
}

// isVaried reports whether a field of families is about something other than the
// jobs: some job has two, and no changeover needs them.
func isVaried(t *table, f *field, l *operationList) bool {
	_, err := recordsOf(t, f, l)
	return err != nil && t.facts == nil
}

// readOperations stores all that a table with a record for each operation holds.
func (b *builder) readOperations(l *operationList, k keys, route []string) error {
	t, d := b.table, b.draft
	for job, operations := range l.operations {
		for machine := range route {
			if len(operations) == 0 || l.machines.names[operations[0].machine] != route[machine] {
				d.Times.SetAbsent(job*d.Machines + machine)
				continue
			}
			if err := b.storeTime(job*d.Machines+machine, int(operations[0].record), k.time); err != nil {
				return err
			}
			operations = operations[1:]
		}
		if d.SkipsAll(job) {
			return fmt.Errorf("job %s skips every machine; give it a time, or remove its rows", text.Quote(l.jobs.names[job]))
		}
	}
	if err := cmp.Or(b.readLongFacts(k, route), b.readJobData(func(f *field) ([]int, error) { return recordsOf(t, f, l) })); err != nil {
		return err
	}
	d.Layout, d.PerPiece = "a row for each job on each machine", slices.Repeat([]bool{k.time.PerPiece}, d.Machines)
	d.NameJobs(l.jobs.names)
	d.NameMachines(route)
	d.Notef("machines, in order: %s", text.List(d.MachineNames))
	if len(t.records) < d.Jobs*d.Machines {
		d.Notef("a job skips the machines for which it has no row")
	}
	d.Notef("%s: %s", times, t.describe(k.time))
	return nil
}

// readLongFacts reads the rows that are about a machine.
func (b *builder) readLongFacts(k keys, route []string) error {
	for index, found := range b.table.facts {
		cell := b.table.at(found.record, k.machine)
		machine := slices.Index(route, cell.Text())
		if machine < 0 {
			return fmt.Errorf("%s: no job visits the machine %s", cell, text.Quote(cell.Text()))
		}
		if slices.ContainsFunc(b.table.facts[:index], func(other fact) bool {
			return other.kind == found.kind && b.table.at(other.record, k.machine).Text() == cell.Text()
		}) {
			return fmt.Errorf("%s is given a second time for the machine %s", b.table.describeRecord(found.record), text.Quote(cell.Text()))
		}
		if err := b.readFact(found, k.time, machine); err != nil {
			return err
		}
		b.draft.Use(b.table.recordPart(found.record), "")
	}
	return nil
}

// recordsOf returns, by job, a record that gives a field's value for the job as a whole.
func recordsOf(t *table, f *field, l *operationList) (records []int, err error) {
	for job, operations := range l.operations {
		given := int(operations[0].record)
		for _, o := range operations {
			switch cell, earlier := t.at(int(o.record), f), t.at(given, f); {
			case earlier.Text() == "":
				given = int(o.record)
			case cell.Text() == "" || cell.Text() == earlier.Text():
			default:
				return nil, fmt.Errorf("%s: job %s has two different %s, %s and %s", cell, text.Quote(l.jobs.names[job]), f.role, text.Quote(earlier.Text()), text.Quote(cell.Text()))
			}
		}
		records = append(records, given)
	}
	return records, nil
}

// keys are the three fields of a long table: one with a row for each job on each machine.
type keys struct {
	job, machine, time *field
	// isGuess is set if no heading tells the jobs from the machines.
	isGuess bool
}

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
	return keys{
		job:     firstOf(fields, heading.Job, heading.Name, heading.Counter),
		machine: firstOf(fields, heading.Machine, heading.Stage),
		time:    firstOf(fields, heading.Time),
	}
}

// longKeys reports whether a table is long: by the user's roles, by its headings,
// or by jobs and machines that recur beside a single field of times.
func longKeys(t *table, options Options) (keys, bool) {
	if options.Columns != nil {
		given := map[role]*field{}
		for _, f := range t.fields {
			given[f.given] = f
		}
		k := keys{job: given[jobName], machine: given[machineName], time: given[times]}
		return k, k.isComplete()
	}
	titled := titledKeys(t.fields)
	if titled.isComplete() {
		return titled, true
	}
	k := completeKeys(titled, t.fields)
	recurs := func(f *field) bool {
		count := layout.Distinct(t.texts(f))
		return count > 1 && 2*count <= len(t.records)+1
	}
	if options.Rows != "" || !k.isComplete() || !recurs(k.job) || !recurs(k.machine) {
		return keys{}, false
	}
	k.isGuess = titled.job == nil && titled.machine == nil
	k.job.Kind, k.machine.Kind, k.time.Kind = heading.Job, heading.Machine, heading.Time
	return k, true
}

// completeKeys fills in the keys from the fields whose headings say nothing. It
// returns none if these hold more than one field of numbers.
func completeKeys(k keys, fields []*field) keys {
	for _, f := range fields {
		switch {
		case f == k.time, f.Kind != heading.Unknown && f.Kind != heading.Station:
		case f.Words == 0 && k.time == nil && f.Kind == heading.Unknown:
			k.time = f
		case f.Values > 0:
			return keys{}
		case k.job == nil:
			k.job = f
		case k.machine == nil:
			k.machine = f
		}
	}
	return k
}
