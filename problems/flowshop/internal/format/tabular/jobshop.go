package tabular

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// orderBookTitles head the columns of a job shop's operations that no flowshop has.
var orderBookTitles = input.Roles{"any": {
	"per piece", "rate", "wait", "wait after", "needs", "requires", "on", "running on", "remaining", "time left", "fixed start",
	"after", "predecessors", "depends on",
}}

// orderBookTimes head the further times that a job shop can have beside "Time".
var orderBookTimes = input.Roles{"any": {
	"per piece", "per unit", "time per piece", "time per unit", "cycle time", "wait", "wait time", "waiting time", "remaining", "remaining time",
}}

func onlyForJobShop(t *table, f *field) error {
	return fmt.Errorf("%w: only a job shop has a use for %s", draft.ErrJobShop, t.describe(f))
}

// refuseOrderBook refuses a table with a column of machines that fills in one of [orderBookTitles].
func refuseOrderBook(t *table, options Options) error {
	machines := firstOf(t.fields, heading.Machine)
	if options.Columns != nil || t.transposed || machines == nil || firstOf(t.fields, heading.Job) == nil {
		return nil
	}
	for _, f := range t.fields {
		if orderBookTitles.Of(f.title) != "" && slices.ContainsFunc(t.texts(f), func(cell string) bool { return strings.Trim(cell, "0-") != "" }) {
			return onlyForJobShop(t, f)
		}
	}
	return nil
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
		return fmt.Errorf("%w, or so it seems: the jobs in %s recur, and %s names a machine in each row (if all jobs take one route, give %s)",
			draft.ErrJobShop, t.describe(t.fields[0]), t.describe(f), flag)
	}
	for _, f := range t.fields {
		what, column := "a setup time for each job", "Setup"
		if f.Kind == heading.Rate {
			what, column = "pieces in a unit of time", "Rate"
		}
		if f.evidence == noEvidence && f.Values > 0 && (f.Kind == heading.Rate || f.Kind == heading.Setup && (isLong || !strings.EqualFold(f.title, "setup"))) {
			return fmt.Errorf("%w: %s holds %s, a job shop's %q (for a flowshop, work it into the processing times and remove it)",
				draft.ErrJobShop, t.describe(f), what, column)
		}
	}
	return nil
}

// checkAlternatives warns of machines such as "Weld 1" and "Weld 2", which are read in series.
func checkAlternatives(t *table, machines []string, account *sheet.Account) {
	counts := map[string]int{}
	for _, name := range machines {
		counts[heading.Stem(name)]++
	}
	delete(counts, "")
	alike := slices.DeleteFunc(slices.Clone(machines), func(name string) bool { return counts[heading.Stem(name)] < 2 })
	if len(alike) > 0 && !t.hasGivenRoles && len(t.with(step)) == 0 {
		account.Warnf(`the jobs visit %s in turn; if these are alternatives, keep one of them and say how many there are with --stage NAME=2, `+
			`or, if their times differ, give --problem jobshop a row for each with the same "Step"; give %s if they are in series`,
			text.List(alike), t.columnsFlagWith(nil, unused))
	}
}
