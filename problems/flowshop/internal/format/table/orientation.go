package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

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
	across, down := leaning(titles), leaning(labels)
	switch {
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
	case t.Plain && t.header < 0 && labels == nil && len(t.records) <= len(t.fields) && len(t.fields) > 1:
		return "", fmt.Errorf("the matrix has %s of %d numbers, and neither sizes nor labels; %s", text.Count(len(t.records), "row"), len(t.fields), settle)
	}
	return draft.Jobs, nil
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

// leaning is positive if labels name machines and the data of a job, negative if
// they name jobs, and zero if they do not say.
func leaning(labels []string) int {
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

// turn makes the columns of the grid the records, and its rows the fields.
func (t *table) turn() {
	columns, rows := t.fields, t.records
	var labels *field
	if first := columns[0]; len(columns) > 1 && (first.values == 0 || t.header >= 0 && first.Kind != heading.OneJob &&
		(first.title == "" || first.words > 0 || heading.Corner(first.title) != heading.Unknown)) {
		labels, columns = first, columns[1:]
	}
	t.records, t.fields = nil, nil
	for _, column := range columns {
		if column.values == 0 && column.Kind != heading.OneJob && (column.words > 0 && t.header >= 0 || column.Kind == heading.Other) || column.Kind == heading.Ignored {
			t.draft.Notef("left out %s, which holds no times", t.describe(column))
		} else {
			t.records = append(t.records, column.index)
		}
	}
	if t.header >= 0 {
		t.fields = append(t.fields, &field{index: t.header, Heading: heading.Heading{Kind: heading.Job}})
	}
	for _, row := range rows {
		f := &field{index: row}
		if labels != nil {
			f.title = text.Clean(t.grid.cell(row, labels.index))
			f.Heading = heading.Of(f.title)
			f.Unit = cmp.Or(f.Unit, labels.Unit)
		}
		t.fields = append(t.fields, f)
	}
	t.turned = true
	t.count()
}
