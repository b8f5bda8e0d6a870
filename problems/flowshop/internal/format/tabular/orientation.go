package tabular

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

const settle = "say what the rows are with --rows jobs or --rows machines"

// orientation returns what the rows of the table are. It refuses labels that speak
// for both readings, and guesses if they speak for neither.
func orientation(t *table, isPlain bool) (rows draft.Rows, isGuess bool, err error) {
	first := t.fields[0]
	var titles, labels []string
	for _, f := range t.fields[1:] {
		titles = append(titles, f.title)
	}
	if first.Words > 0 {
		labels = t.texts(first)
	}
	across, corner := leaning(titles), heading.Corner(first.title)
	hasUnits := slices.ContainsFunc(t.fields[1:], func(f *field) bool { return f.Bracketed })
	down := leaning(withoutJobNames(labels, corner != heading.Machine && (across > 0 || hasUnits)))
	if 2*count(labels, func(label string) bool { return heading.Of(label).Bracketed }) > len(labels) && across <= 0 {
		down = firm // Most rows have a unit of time.
	}
	switch {
	case across < 0 && down == 0 && first.Kind == heading.Job && heading.Of(titles[0]).Kind == heading.OneJob && !sharesInitial(first.title, titles[0]):
		if strings.HasPrefix(strings.ToLower(titles[0]), "task") {
			return draft.Jobs, false, nil // A job's tasks are its steps.
		}
		return "", false, fmt.Errorf("both %s and %s may name jobs; %s", text.Quote(first.title), text.Quote(titles[0]), settle)
	case across > 0 && down == weak && corner == heading.Job:
		return draft.Jobs, false, nil
	case across != 0 && across == down:
		return "", false, errors.New("both the rows and the columns are labelled like " + map[bool]string{true: "machines", false: "jobs"}[across > 0] + "; " + settle)
	case across > down:
		return draft.Jobs, false, nil
	case across < down && (across < 0 || down > weak || corner != heading.Job):
		return draft.Machines, false, nil
	case across < down:
		return "", false, fmt.Errorf("the rows are not named like jobs, but stand under %s; %s", text.Quote(first.title), settle)
	case corner == heading.Machine && len(titles) > 0 && (first.Words > 0 || layout.IsCount(t.texts(first), 1)):
		return draft.Machines, false, nil
	case corner == heading.Job && first.Values == 0 && len(titles) > 0 && !layout.IsCount(titles, 1) && !slices.ContainsFunc(titles, layout.IsWord):
		return "", false, fmt.Errorf("%s may head the names below it or the numbers beside it; %s", text.Quote(first.title), settle)
	case corner == heading.Job, len(titles) == 0, first.Kind == heading.Station, firstOf(t.fields, heading.Job) != nil:
		return draft.Jobs, false, nil
	}
	return guessOrientation(t, titles, labels, isPlain)
}

// guessOrientation returns what the rows are taken for when no label names a job
// or a machine.
func guessOrientation(t *table, titles, labels []string, isPlain bool) (rows draft.Rows, isGuess bool, err error) {
	says := func(facts ...heading.Fact) func(string) bool {
		return func(label string) bool {
			fact, _, weak := heading.FactOf(label)
			return slices.Contains(facts, fact) && !weak && heading.Of(label).Kind != heading.Release
		}
	}
	if slices.ContainsFunc(labels, says(heading.Copies, heading.ReadyTime, heading.SetupTime)) {
		return draft.Jobs, false, nil
	}
	if slices.ContainsFunc(titles, says(heading.Copies)) {
		return draft.Machines, false, nil
	}
	if isPlain && t.header < 0 && len(t.records) <= len(t.fields)-min(len(labels), 1) {
		return "", false, fmt.Errorf("the matrix of %s has no sizes or labels; %s", text.Count(len(t.records), "row"), settle)
	}
	if t.fields[0].Values == 0 && slices.ContainsFunc(labels, func(label string) bool { return heading.Of(label).Kind == heading.Release }) {
		return draft.Machines, true, nil // A row "Ready" holds release times then.
	}
	return draft.Jobs, true, nil
}

// withoutJobNames returns the labels of the rows without those such as "Due" that
// are likelier to be the names of jobs: all of them if the columns are headed like
// machines, and else one that stands between two labels that say nothing.
func withoutJobNames(labels []string, headsMachines bool) (kept []string) {
	saysNothing := func(index int) bool {
		return index >= 0 && index < len(labels) && heading.Of(labels[index]) == heading.Heading{}
	}
	for index, label := range labels {
		if !heading.Of(label).Kind.IsJobData() || !headsMachines && (!saysNothing(index-1) || !saysNothing(index+1)) {
			kept = append(kept, label)
		}
	}
	return kept
}

// sharesInitial reports whether two titles start alike, as "Job" and "J1" do.
func sharesInitial(a, b string) bool {
	initial, _ := utf8.DecodeRuneInString(strings.ToLower(a))
	return strings.HasPrefix(strings.ToLower(b), string(initial))
}

// The strengths of a leaning.
const (
	weak = 1 + iota
	firm
)

// fewLabels is how many labels there may be for one of them to say something.
const fewLabels = 30

// leaning is positive if labels name machines and the data of a job, negative if
// they name jobs, and zero if they do not say.
func leaning(labels []string) int {
	var jobs, numbered, named, dues, attributes, others int
	lowest := -1
	for _, label := range labels {
		fact, _, _ := heading.FactOf(label)
		switch h := heading.Of(label); {
		case fact != heading.NoFact && h.Kind != heading.Station: // Either a row or a column may be about machines.
		case h.Weak, h.Numbered && strings.Contains(label, "000"): // "M00001" is an id.
			others++
		case h.Kind == heading.OneJob:
			jobs++
		case h.Kind == heading.Station && h.Numbered:
			numbered++
			if lowest < 0 || h.Number < lowest {
				lowest = h.Number
			}
		case h.Kind == heading.Station:
			named++
		case h.Kind == heading.Due:
			dues++
		case h.Kind >= heading.Release && h.Kind <= heading.Priority:
			attributes++
		case h.Kind < heading.Total:
			others++
		}
	}
	switch {
	case jobs > numbered+named+others:
		return -firm
	case numbered > others+jobs && lowest <= 1, dues == 1 && len(labels) > 1:
		return firm
	case numbered+named > 0 && numbered+named >= others+jobs, attributes > 0 && len(labels) <= fewLabels:
		return weak
	}
	return 0
}

// transpose makes the columns of the grid the records, and its rows the fields.
// given holds the role of each row, or is nil.
func transpose(t *table, given Columns, account *sheet.Account) {
	columns, rows := t.fields, t.records
	var labels *field
	if first := columns[0]; len(columns) > 1 && (first.Values == 0 || t.header >= 0 && first.Kind != heading.OneJob &&
		(first.title == "" || first.Words > 0 || heading.Corner(first.title) != heading.Unknown)) {
		labels, columns = first, columns[1:]
		account.Use(t.fieldPart(labels), "")
	}
	t.records, t.fields = nil, nil
	for _, column := range columns {
		fact, _, _ := heading.FactOf(column.title)
		hasNoTimes := column.Values == 0 && column.Kind != heading.OneJob && (column.Words > 0 && t.header >= 0 || column.Kind == heading.Other || column.Kind == heading.Status)
		switch {
		case fact != heading.NoFact && column.Filled() > 0, !hasNoTimes && column.Kind != heading.Ignored:
			t.records = append(t.records, column.index)
		case column.BearsOnPlan && column.Words > 0:
			account.Warn(t.fieldPart(column), `%s is left out, but may bear on the plan; add "(ignore)" to its heading to accept that`, t.describe(column))
		default:
			account.Carry(t.fieldPart(column), "left out %s, which holds no times", t.describe(column))
		}
	}
	if t.header >= 0 {
		t.fields = append(t.fields, &field{index: t.header, Heading: heading.Heading{Kind: heading.Job}})
	}
	for _, row := range rows {
		f := &field{index: row}
		if labels != nil {
			f.title = text.Clean(t.grid.Text(row, labels.index))
			f.Heading = heading.Of(f.title)
			f.Unit, f.PerPiece = cmp.Or(f.Unit, labels.Unit), f.PerPiece || labels.PerPiece
		}
		t.fields = append(t.fields, f)
	}
	for _, f := range t.fields {
		if given != nil {
			f.given = given[f.index]
		}
	}
	t.transposed, t.hasGivenRoles = true, given != nil
	t.count()
}
