package report

import (
	"fmt"
	"strings"

	"example.com/mh/internal/support/table"
)

const lineWidth = 100

// Text returns the report for a terminal: the set-up, the given table or else
// the main ones, and the verdict.
func (r *Report) Text(only *table.Table) string {
	var setup strings.Builder
	for _, fact := range r.Setup() {
		fmt.Fprintf(&setup, "%-12s%s", fact.Name, wrap(fact.Text, 12))
	}
	parts := []string{setup.String()}
	switch {
	case only != nil:
		parts = append(parts, only.Text())
	case len(r.names) > 2:
		parts = append(parts, r.mainSizes().Text(), r.Ranks().Text()+wrap(describeFriedman(r.tests.friedman), 0), r.testsOf(r.mainPairs()).Text())
	default:
		parts = append(parts, r.mainSizes().Text())
	}
	if only == nil && r.results.Conditions.Target != "" {
		parts = append(parts, r.Targets().Text())
	}
	sentence, evidence := r.Verdict()
	return strings.Join(append(parts, table.Printable(sentence)+"\n"+wrap(evidence, 0)), "\n")
}

// wrap breaks text into lines, and indents all but the first.
func wrap(text string, indent int) string {
	var lines []string
	for word := range strings.SplitSeq(table.Printable(text), " ") {
		if last := len(lines) - 1; last >= 0 && indent+len(lines[last])+len(word) < lineWidth {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n"+strings.Repeat(" ", indent)) + "\n"
}
