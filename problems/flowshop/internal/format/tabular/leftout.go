package tabular

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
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

// refuseJobShop refuses the fields that only a job shop has a use for. If the user has
// said that the rows are jobs, a wide table's fields are doubted later instead.
func refuseJobShop(t *table, isLong bool, options Options) error {
	if t.hasGivenRoles || options.Rows != "" && !isLong {
		return nil
	}
	if f := firstOf(t.fields, heading.Machine); f != nil && f != t.fields[0] && !isLong && !t.transposed &&
		layout.Distinct(t.texts(f)) > 1 && layout.Distinct(t.texts(t.fields[0])) < len(t.records) && t.fields[0].Kind <= heading.Counter {
		time := cmp.Or(firstOf(t.with(times), heading.Time, heading.Unknown), f)
		roles := map[*field]role{t.fields[0]: jobName, f: machineName, time: times}
		flag := t.columnsFlag(func(f *field) role {
			if f.role.isJobData() || f.role == status {
				return f.role
			}
			return roles[f]
		})
		return fmt.Errorf(`%w, or so it seems: the jobs in %s recur, and %s names a machine in each row; --problem jobshop reads such a table `+
			`with --map "%s=time" and the like for its headings, or give %s if all jobs take one route`,
			draft.ErrJobShop, t.describe(t.fields[0]), t.describe(f), time.title, flag)
	}
	for _, f := range t.fields {
		what, column := "a setup time for each job", "Setup"
		if f.Kind == heading.Rate {
			what, column = "pieces in a unit of time", "Rate"
		}
		if f.evidence == noEvidence && f.Values > 0 && (f.Kind == heading.Rate || f.Kind == heading.Setup && (isLong || !strings.EqualFold(f.title, "setup"))) {
			return fmt.Errorf("%w: %s holds %s, which --problem jobshop reads from a column %q of a table with a row for each operation; %s",
				draft.ErrJobShop, t.describe(f), what, column, "for a flowshop, work it into the processing times and remove it")
		}
	}
	return nil
}

// checkAlternatives warns of machines such as "Weld 1" and "Weld 2", which are read in series.
func checkAlternatives(t *table, machines []string, account *sheet.Account) {
	byStem := map[string][]string{}
	var alike []string
	for _, name := range machines {
		byStem[heading.Stem(name)] = append(byStem[heading.Stem(name)], name)
	}
	for _, name := range machines {
		if stem := heading.Stem(name); stem != "" && len(byStem[stem]) > 1 {
			alike = append(alike, name)
		}
	}
	if alike != nil && !t.hasGivenRoles && len(t.with(step)) == 0 {
		account.Warnf(`the jobs visit %s in turn; if these are alternatives, keep one of them and say how many there are with --stage NAME=2, `+
			`or, if their times differ, give --problem jobshop a row for each with the same "Step"; give %s if they are in series`,
			text.List(alike), t.columnsFlagWith(nil, unused))
	}
}
