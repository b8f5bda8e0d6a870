package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/text"
)

const settle = "say what the rows are with --rows jobs or --rows machines"

// orientation returns what the rows of the table are. It refuses labels that speak
// for both readings, and records a guess if they speak for neither.
func (t *table) orientation() (draft.Rows, error) {
	if t.Rows != "" || t.Columns != nil {
		return cmp.Or(t.Rows, draft.Jobs), nil
	}
	first := t.fields[0]
	var titles, labels []string
	for _, f := range t.fields[1:] {
		titles = append(titles, f.title)
	}
	if first.words > 0 {
		labels = t.texts(first)
	}
	across, down, corner := evidence(titles), evidence(labels), heading.Corner(first.title)
	switch {
	case across < 0 && down == 0 && first.Kind == heading.Job && heading.Of(titles[0]).Kind == heading.OneJob && !sharesInitial(first.title, titles[0]):
		if strings.HasPrefix(strings.ToLower(titles[0]), "task") {
			return draft.Jobs, nil // A job's tasks are its steps.
		}
		return "", fmt.Errorf("both %s and %s may name jobs; %s", text.Quote(first.title), text.Quote(titles[0]), settle)
	case across != 0 && across == down:
		return "", errors.New("both the rows and the columns are labelled like " + map[bool]string{true: "machines", false: "jobs"}[across > 0] + "; " + settle)
	case across > down:
		return draft.Jobs, nil
	case across < down && (across < 0 || down > weak || corner != heading.Job):
		return draft.Machines, nil
	case across < down:
		return "", fmt.Errorf("the rows are not named like jobs, but stand under %s; %s", text.Quote(first.title), settle)
	case corner == heading.Machine && len(titles) > 0 && (first.words > 0 || isCount(t.texts(first), 1)):
		return draft.Machines, nil
	case corner == heading.Job && first.values == 0 && len(titles) > 0 && !isCount(titles, 1) && !slices.ContainsFunc(titles, isWord):
		return "", fmt.Errorf("%s may head the names below it or the numbers beside it; %s", text.Quote(first.title), settle)
	case corner == heading.Job, len(titles) == 0, first.Kind == heading.Station, firstOf(t.fields, heading.Job) != nil:
		return draft.Jobs, nil
	}
	return t.guessOrientation(titles, labels)
}

// guessOrientation returns what the rows are taken for when no label names a job
// or a machine.
func (t *table) guessOrientation(titles, labels []string) (draft.Rows, error) {
	says := func(facts ...heading.Fact) func(string) bool {
		return func(label string) bool {
			fact, _, weak := heading.FactOf(label)
			return slices.Contains(facts, fact) && !weak && heading.Of(label).Kind != heading.Release
		}
	}
	if slices.ContainsFunc(labels, says(heading.Copies, heading.ReadyTime, heading.SetupTime)) {
		return draft.Jobs, nil
	}
	if slices.ContainsFunc(titles, says(heading.Copies)) {
		return draft.Machines, nil
	}
	if t.Plain && t.header < 0 && len(t.records) <= len(t.fields)-min(len(labels), 1) {
		return "", fmt.Errorf("the matrix of %s has no sizes or labels; %s", text.Count(len(t.records), "row"), settle)
	}
	t.guessesRows = true
	if t.fields[0].values == 0 && slices.ContainsFunc(labels, func(label string) bool { return heading.Of(label).Kind == heading.Release }) {
		return draft.Machines, nil // A row "Ready" holds release times then.
	}
	return draft.Jobs, nil
}

// sharesInitial reports whether two titles start alike, as "Job" and "J1" do.
func sharesInitial(a, b string) bool {
	initial, _ := utf8.DecodeRuneInString(strings.ToLower(a))
	return strings.HasPrefix(strings.ToLower(b), string(initial))
}

func isWord(cell string) bool { return !isValue(cell) }

// The strengths of evidence.
const (
	weak = 1 + iota
	firm
)

// fewLabels is how many labels there may be for one of them to say something.
const fewLabels = 30

// evidence says what labels are. It is positive if labels name machines and the data of a job, negative if
// they name jobs, and zero if they do not say.
func evidence(labels []string) int {
	var jobs, numbered, named, dues, attributes, others int
	lowest := -1
	for _, label := range labels {
		fact, _, _ := heading.FactOf(label)
		switch h := heading.Of(label); {
		case fact != heading.NoFact && h.Kind != heading.Station: // Either a row or a column may be about machines.
		case h.Weak:
			others++
		case h.Kind == heading.OneJob:
			jobs++
		case h.Kind == heading.Station && h.Numbered:
			if numbered++; lowest < 0 || h.Number < lowest {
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
