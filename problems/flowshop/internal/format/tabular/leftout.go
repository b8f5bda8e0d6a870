package tabular

import (
	"cmp"
	"slices"

	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
)

// checkLeftOut doubts each field that is not read, unless it is empty, or is known
// to bear on no plan. records has one record for each job.
func checkLeftOut(t *table, records []int, names []string, doubts *doubts) {
	isName := map[string]bool{}
	for _, name := range names {
		isName[name] = layout.IsWord(name)
	}
	for _, f := range t.with(unused) {
		if f.evidence == byFlag || f.Kind == heading.Ignored || f.Filled() == 0 {
			continue
		}
		var cells []string
		for _, record := range records {
			cells = append(cells, t.at(record, f).Text())
		}
		if suspected, what := mayHold(f, cells, isName); what != "" {
			if len(t.with(suspected)) > 0 && suspected != times {
				suspected = unused
			}
			doubts.field(f, warn, suspected, "is left out, but may hold "+what)
		}
	}
}

// mayHold says what a field that is left out may hold that bears on a plan, and the
// role for that, if there is one. It says nothing of a field that can be carried.
func mayHold(f *field, cells []string, isName map[string]bool) (suspected role, what string) {
	filled := slices.DeleteFunc(slices.Clone(cells), isNone)
	some := func(is func(string) bool) bool { return slices.ContainsFunc(filled, is) }
	hinted := jobData[cmp.Or(f.Hint, f.Kind)]
	switch {
	case f.Kind == heading.Other && f.IsClass && f.Values > f.Words:
		return times, "processing times, or classes that limit the plan"
	case f.Kind == heading.Other && !f.BearsOnPlan, f.Kind == heading.Job, f.Kind == heading.Name, f.Kind == heading.Counter,
		f.Kind == heading.Route, f.Kind == heading.Stage, f.Kind == heading.Total, f.Kind == heading.Summary, f.Kind == heading.Priority && f.Values > f.Words:
		return unused, ""
	case f.Kind == heading.Priority:
		return unused, "priorities, which count only as numbers"
	case some(date.Is) && hinted == release:
		return release, string(release)
	case some(date.Is):
		return due, "due dates, or other dates that bear on the plan"
	case f.Kind != heading.Unknown, f.BearsOnPlan, hinted != unused, f.Values > 0 && some(layout.IsValue):
		return unused, "something that bears on the plan"
	case some(func(cell string) bool { return heading.ProgressOf(cell) == heading.Closed }):
		return status, string(status)
	case some(func(cell string) bool { return isName[cell] }):
		return unused, "the names of jobs or machines on which a job depends"
	case layout.Distinct(cells) > 1 && (layout.Distinct(filled) < len(filled) || !some(func(cell string) bool { return len(cell) > len("yes") })):
		return family, "families, or marks that set some jobs apart"
	}
	return unused, ""
}
