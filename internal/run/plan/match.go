package plan

import (
	"fmt"
	"slices"

	"example.com/mh/internal/run/problem"
)

// A matching pairs the names of a stored plan with the jobs of the instance.
type matching struct {
	*roster
	names []string
	// fingerprints holds what the plan says of jobs with equal names.
	fingerprints map[string]string
	jobs         []int
	taken        []bool
}

// match finds the jobs of a plan that mh wrote. Jobs with equal names are told
// apart by their fingerprints, and only failing that by their order in the file.
func (r *roster) match(names []string, fingerprints map[string]string) (Plan, error) {
	m := matching{r, names, fingerprints, slices.Repeat([]int{Gone}, len(names)), make([]bool, r.Size)}
	places := map[string]int{}
	for place, name := range names {
		if earlier, seen := places[name]; seen {
			return Plan{}, fmt.Errorf("%s %.60q is in the order twice, at places %d and %d", r.Noun.One(), name, earlier+1, place+1)
		}
		places[name] = place
	}
	m.byFingerprint()
	plan := Plan{Jobs: m.jobs, Warnings: m.byName()}
	for place, job := range m.jobs {
		switch {
		case job != Gone:
		case r.mayDiffer:
			plan.GoneNames = append(plan.GoneNames, names[place])
		case fingerprints[names[place]] != "":
			return Plan{}, fmt.Errorf("no %s named %.60q has the data that place %d of the order had", r.Noun.One(), problem.Stem(names[place]), place+1)
		default:
			return Plan{}, r.noSuchJob(names[place], place)
		}
	}
	switch {
	case len(names) == 0:
		return Plan{}, errEmpty
	case len(plan.GoneNames) == len(names):
		return Plan{}, fmt.Errorf("the instance has none of the plan's %s: %w", r.Noun.Many(), r.noSuchJob(names[0], 0))
	case r.mayDiffer:
		return plan, nil
	}
	return plan, r.checkAllThere(m.jobs)
}

func (m *matching) pair(place, job int) { m.jobs[place], m.taken[job] = job, true }

// byFingerprint leaves a job with its own name where that fits too.
func (m *matching) byFingerprint() {
	if len(m.fingerprints) == 0 || m.Fingerprint == nil {
		return
	}
	for place, name := range m.names {
		if job, ok := m.exact[name]; ok && m.Fingerprint(job) == m.fingerprints[name] {
			m.pair(place, job)
		}
	}
	type identity struct{ stem, fingerprint string }
	unpaired := map[identity][]int{}
	for job, name := range m.Names {
		if key := (identity{problem.Stem(name), m.Fingerprint(job)}); !m.taken[job] {
			unpaired[key] = append(unpaired[key], job)
		}
	}
	for place, name := range m.names {
		if key := (identity{problem.Stem(name), m.fingerprints[name]}); m.jobs[place] == Gone && len(unpaired[key]) > 0 {
			m.pair(place, unpaired[key][0])
			unpaired[key] = unpaired[key][1:]
		}
	}
}

// byName pairs what is left, exact names first, and warns of names that are equal.
func (m *matching) byName() (warnings []string) {
	repeated, warned := m.Fingerprints(), map[string]bool{}
	for _, find := range []func(string) (int, bool){m.findExact, m.findName} {
		for place, name := range m.names {
			job, ok := find(name)
			if !ok || m.taken[job] || m.jobs[place] != Gone {
				continue
			}
			m.pair(place, job)
			if stem := problem.Stem(name); (repeated[name] != "" || m.fingerprints[name] != "") && !warned[stem] {
				warned[stem] = true
				warnings = append(warnings, fmt.Sprintf(
					"several %s are named %.60q, and the plan's data do not tell which is which; they are taken by their order in the file. Give each a name of its own",
					m.Noun.Many(), stem))
			}
		}
	}
	return warnings
}
