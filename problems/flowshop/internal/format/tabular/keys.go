package tabular

import (
	"slices"

	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
)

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
		with := func(r role) *field {
			if position := slices.IndexFunc(t.fields, func(f *field) bool { return f.given == r }); position >= 0 {
				return t.fields[position]
			}
			return nil
		}
		k := keys{job: with(jobName), machine: with(machineName), time: with(times)}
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
