package tabular

import (
	"regexp"
	"slices"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/text"
)

// chooseLabel leaves the role of job names to one field: the first of the names, the
// ids, other words and the running numbers that tells all jobs apart.
func chooseLabel(t *table) *field {
	candidates := t.with(jobName)
	for _, f := range candidates {
		f.role = unused
	}
	candidates = slices.DeleteFunc(candidates, func(f *field) bool { return f.Filled() == 0 })
	if len(candidates) == 0 {
		return nil
	}
	rank := func(f *field) int {
		names := t.texts(f)
		order := slices.Index([]heading.Kind{heading.Name, heading.Job, heading.Unknown}, f.Kind)
		if order < 0 && f.Words == 0 && layout.IsCount(names, 1) {
			order = 3
		} else if order < 0 {
			order = 1
		}
		if slices.Contains(names, "") || layout.Distinct(names) < len(t.records) {
			order += 4
		}
		return order
	}
	best := slices.MinFunc(candidates, func(a, b *field) int { return rank(a) - rank(b) })
	best.role = jobName
	return best
}

var floatID = regexp.MustCompile(`^\d+[.,]0$`)

// plainIDs turns ids that have all been through floating point, such as 17.0, back.
func plainIDs(names []string) []string {
	if !slices.ContainsFunc(names, func(name string) bool { return !floatID.MatchString(name) }) {
		for index, name := range names {
			names[index] = name[:len(name)-len(".0")]
		}
	}
	return names
}

var unitSuffix = regexp.MustCompile(`\s*[(\[（][^()\[\]]*[)\]）]$`)

func (b *builder) nameMachines(machines []*field) {
	if !slices.ContainsFunc(machines, func(f *field) bool { return f.title != "" }) {
		return
	}
	var names []string
	for _, f := range machines {
		name := f.title
		if suffix := unitSuffix.FindString(name); heading.IsUnit(suffix) && suffix != name {
			name = name[:len(name)-len(suffix)]
		}
		names = append(names, name)
	}
	isGeneric := func(f *field) bool {
		return f.Kind == heading.Time || f.Kind == heading.Machine || f.Kind == heading.Stage
	}
	if revisit := draft.Revisit(names); revisit != "" && !b.table.hasGivenRoles && slices.ContainsFunc(machines, func(f *field) bool { return !isGeneric(f) }) {
		b.draft.Warnf("%s; rename one, or give %s to accept that", revisit, b.table.columnsFlagWith(nil, unused))
	}
	b.draft.NameMachines(names)
	b.draft.Notef("machines, in order: %s", text.List(b.draft.MachineNames))
}
