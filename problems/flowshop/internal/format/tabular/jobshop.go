package tabular

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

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
