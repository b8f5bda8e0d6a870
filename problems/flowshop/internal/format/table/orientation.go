package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/flowshop/internal/format/heading"
	"example.com/mh/problems/flowshop/internal/format/text"
)

// orientation returns what the rows of the table are.
func (t *table) orientation() (draft.Rows, error) {
	if t.Rows != "" {
		return t.Rows, nil
	}
	const settle = "say what the rows are with --rows jobs or --rows machines"
	corner := t.fields[0]
	var titles, labels []string
	for _, f := range t.fields[1:] {
		titles = append(titles, f.title)
	}
	if corner.words > 0 {
		labels = t.texts(corner)
	}
	across, down := evidence(titles), evidence(labels)
	switch {
	case across < 0 && down == 0 && corner.Kind == heading.Job && heading.Of(titles[0]).Kind == heading.OneJob && !sharesInitial(corner.title, titles[0]):
		if strings.HasPrefix(strings.ToLower(titles[0]), "task") {
			return draft.Jobs, nil // A job's tasks are its steps.
		}
		return "", fmt.Errorf("both %s and %s may name jobs; %s", text.Quote(corner.title), text.Quote(titles[0]), settle)
	case across != 0 && across == down:
		return "", errors.New("both the rows and the columns are labelled like " + map[int]string{1: "machines", -1: "jobs"}[sign(across)] + "; " + settle)
	case across > down:
		return draft.Jobs, nil
	case across < down && (across < 0 || down > weak || heading.Corner(corner.title) != heading.Job):
		return draft.Machines, nil
	case across < down:
		return "", fmt.Errorf("the rows are not named like jobs, but stand under %s; %s", text.Quote(corner.title), settle)
	case heading.Corner(corner.title) == heading.Machine && len(titles) > 0 && (corner.words > 0 || isCount(t.texts(corner), 1)):
		return draft.Machines, nil
	case heading.Corner(corner.title) == heading.Job && corner.values == 0 && len(titles) > 0 && !isCount(titles, 1) && !slices.ContainsFunc(titles, isWord):
		return "", fmt.Errorf("%s may head the names below it or the numbers beside it; %s", text.Quote(corner.title), settle)
	case heading.Corner(corner.title) != heading.Job && across == 0 && stations(titles) == 0 && 3*stations(labels) >= max(len(labels), 1):
		return "", errors.New("some of the rows are named like machines; " + settle)
	case t.hasOtherSizes():
		return "", fmt.Errorf("%s may give the sizes, with the machines as rows; %s", t.line(t.records[0]-1, true), settle)
	case t.Plain && t.header < 0 && len(t.records) <= len(t.fields)-min(len(labels), 1) && len(t.fields) > 1:
		return "", fmt.Errorf("the matrix of %s has no sizes or labels; %s", text.Count(len(t.records), "row"), settle)
	}
	return draft.Jobs, nil
}

// hasOtherSizes reports whether the title of a table without a header counts its
// columns and then its rows, as "20 5" does above a benchmark's five machines.
func (t *table) hasOtherSizes() bool {
	if t.header >= 0 || t.records[0] == 0 {
		return false
	}
	title := strings.Fields(strings.Join(t.grid.cells(t.records[0]-1), " "))
	return len(title) > 1 && title[0] == strconv.Itoa(len(t.fields)) && title[1] == strconv.Itoa(len(t.records))
}

// sharesInitial reports whether two titles start alike, as "Job" and "J1" do.
func sharesInitial(a, b string) bool {
	initial, _ := utf8.DecodeRuneInString(strings.ToLower(a))
	return strings.HasPrefix(strings.ToLower(b), string(initial))
}

func stations(labels []string) (count int) {
	for _, label := range labels {
		if h := heading.Of(label); h.Kind == heading.Station && !h.Weak && !h.Numbered {
			count++
		}
	}
	return count
}

func isWord(cell string) bool { return !isValue(cell) }

func sign(value int) int { return max(-1, min(value, 1)) }

// How firmly labels speak.
const (
	weak = 1 + iota
	firm
)

// fewLabels is how many labels there may be for one of them to say something.
const fewLabels = 30

// evidence is positive if labels name machines and the data of a job, negative if
// they name jobs, and zero if they do not say.
func evidence(labels []string) int {
	var jobs, numbered, named, dues, attributes, others int
	lowest := -1
	for _, label := range labels {
		switch h := heading.Of(label); {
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
