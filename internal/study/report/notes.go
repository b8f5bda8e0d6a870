package report

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"example.com/mh/internal/study/experiment"
)

// A Fact is one line of how the experiment was set up.
type Fact struct{ Name, Text string }

// Setup says what was run, and what RPD is measured against.
func (r *Report) Setup() []Fact {
	goals := map[string]bool{}
	for _, one := range r.all.instances {
		goals[one.Goal()] = true
	}
	facts := []Fact{
		{"Experiment", r.results.String()},
		{"Objective", list(slices.Sorted(maps.Keys(goals)))},
		{"Limit", r.results.Limit() + "; " + experiment.Count(r.results.Conditions.Threads, "thread") + " a run"},
		{"Reference", r.reference()},
	}
	if r.prefix != "" {
		facts = slices.Insert(facts, 1, Fact{"Sweep", r.prefix + "…"})
	}
	var imported []string
	for _, e := range r.entrants {
		if e.rival != nil {
			imported = append(imported, quote(e.label)+" from "+filepath.Base(e.rival.Path))
		}
	}
	if len(imported) > 0 {
		facts = append(facts, Fact{"Imported", list(imported) + "; the limit above is not theirs"})
	}
	return facts
}

func (r *Report) reference() string {
	sources, own := map[string]bool{}, 0
	for _, one := range r.all.instances {
		if one.BestKnown == "" {
			own++
		} else {
			sources[one.Source] = true
		}
	}
	if len(sources) == 0 {
		return "the best value found in this experiment, since no best-known value is at hand"
	}
	text := "best-known values (" + strings.Join(slices.Sorted(maps.Keys(sources)), "; ") + ")"
	if own > 0 {
		text += "; for " + experiment.Count(own, "instance") + " without one, the best value found in this experiment"
	}
	return text
}

// Warnings lists what a reader must know before trusting the figures.
func (r *Report) Warnings() []string {
	warnings := append(r.gaps(), r.rivalGaps()...)
	var zero, beaten []string
	for _, one := range r.all.instances {
		if one.reference == 0 {
			zero = append(zero, quote(one.Name))
		}
		if all := slices.Concat(one.values...); one.rpd(all[one.bestOf(all)]) < 0 {
			beaten = append(beaten, quote(one.Name))
		}
	}
	if r.results.Conditions.Target != "" {
		warnings = append(warnings, "Runs stop at the target, so values beyond it say nothing; compare the work that it took.")
	}
	if len(zero) > 0 {
		warnings = append(warnings, "The reference is 0 for "+list(zero)+". There the relative deviation index stands in for RPD: the worst run is 100%.")
	}
	if len(beaten) > 0 {
		warnings = append(warnings, "Some runs beat the best-known value of "+list(beaten)+", so their RPD is negative.")
	}
	if builds := r.distinct(build); len(builds) > 1 {
		warnings = append(warnings, "The runs were made by different builds of mh, whose built-in components may differ: "+list(builds)+".")
	}
	if machines := r.distinct(machine); len(machines) > 1 {
		warnings = append(warnings, "The runs were made on different machines, so their times may not compare: "+list(machines)+".")
	}
	return warnings
}

// gaps tells of runs that are not in the comparison.
func (r *Report) gaps() (gaps []string) {
	failures := r.results.Failures()
	if missing := len(r.results.Missing(experiment.Shard{})); missing > 0 {
		compared := 0
		for _, one := range r.all.instances {
			compared += len(slices.Concat(one.values...))
		}
		gaps = append(gaps, fmt.Sprintf("The experiment is incomplete: of its %d runs, %d failed and %d are still to do. "+
			"The figures rest on %d: the instances and seeds that every configuration shown has finished.",
			r.results.Total(), len(failures), missing-len(failures), compared))
	}
	if len(r.unstarted) > 0 {
		gaps = append(gaps, "Left out, for want of a finished run: "+list(quoted(r.unstarted))+".")
	}
	if len(failures) > 0 {
		reason, _, _ := strings.Cut(r.results.Records[failures[0]].Error, "\n")
		gaps = append(gaps, fmt.Sprintf("The first failure was %s: %.300s", r.results.Describe(failures[0]), reason))
	}
	if damaged := r.results.Damaged; len(damaged) > 0 {
		gaps = append(gaps, "Damaged records were passed over: "+list(damaged)+".")
	}
	return gaps
}

// rivalGaps tells of the instances that are left out because an imported solver lacks them.
func (r *Report) rivalGaps() (gaps []string) {
	for _, e := range r.entrants {
		var lacking []string
		for index, instance := range r.results.Instances {
			if e.rival != nil && len(e.rival.Records[index]) == 0 {
				lacking = append(lacking, quote(instance.Name))
			}
		}
		if len(lacking) > 0 {
			gaps = append(gaps, fmt.Sprintf("Left out for all, for want of a value from %s: %s.", quote(e.label), list(lacking)))
		}
	}
	return gaps
}

func build(record *experiment.Record) string   { return record.Build }
func machine(record *experiment.Record) string { return record.Machine }
func kernel(record *experiment.Record) string  { return record.Kernel }

// distinct lists the values that a field has in the compared runs.
func (r *Report) distinct(field func(*experiment.Record) string) []string {
	seen := map[string]bool{}
	for _, one := range r.all.instances {
		for _, record := range slices.Concat(one.records...) {
			seen[field(record)] = true
		}
	}
	delete(seen, "")
	return slices.Sorted(maps.Keys(seen))
}
