package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/number"
	"example.com/mh/problems/internal/text"
)

// jobData holds the role of each kind of heading that gives a value for each job.
var jobData = map[heading.Kind]role{
	heading.Due: due, heading.Release: release, heading.Weight: weight, heading.Priority: weight,
	heading.Family: family, heading.Quantity: quantity,
}

// assignRoles gives each field the role that the user gives it, or else the one
// that its heading and cells suggest.
func (t *table) assignRoles() error {
	if t.given != nil {
		for _, f := range t.fields {
			if f.role = t.given[f.index]; f.role != times && f.filled() == 0 {
				f.role = unused
			}
		}
		return nil
	}
	t.resolveLetters()
	for position, f := range t.fields {
		f.role = t.roleOf(f, position)
		if t.isMisplaced(f, position) {
			t.doubt(f, refuse, unused, "may hold something other than processing times")
			f.role = times
		}
	}
	return t.keepSingles()
}

// keepSingles leaves one field for each role of job data, and refuses a choice
// that it cannot make.
func (t *table) keepSingles() error {
	hasWeights := slices.ContainsFunc(t.with(weight), func(f *field) bool { return f.Kind == heading.Weight })
	for _, f := range t.fields {
		if f.role == weight && f.Kind == heading.Priority && hasWeights || f.role == family && f != t.with(family)[0] {
			f.role = unused
		}
	}
	for _, single := range []role{due, release, weight, quantity} {
		if fields := t.with(single); len(fields) > 1 && (single != quantity || t.isPerPiece()) {
			second := func(f *field) role {
				if f.role == single && f != fields[1] {
					return unused
				}
				return f.role
			}
			return fmt.Errorf("both %s and %s hold %s; give %s to read the first, or %s to read the second",
				t.describe(fields[0]), t.describe(fields[1]), single, t.columnsFlagWith(fields[1], unused), t.columnsFlag(second))
		}
	}
	return nil
}

// isPerPiece reports whether the user or a heading says that times are for one piece.
func (t *table) isPerPiece() bool {
	return t.PerPiece || slices.ContainsFunc(t.with(times), func(f *field) bool { return f.PerPiece })
}

// isMisplaced reports whether a field of numbers is where a machine would be,
// under a title that suggests something else.
func (t *table) isMisplaced(f *field, position int) bool {
	switch {
	case f.values <= f.words:
		return false
	case f.Kind == heading.Setup && !strings.EqualFold(f.title, "setup"), f.Kind == heading.Start:
		return true
	}
	return (f.Kind == heading.Other || f.role == jobName) && t.standsAmongTimes(position)
}

// resolveLetters decides whether "d" and "w" are due dates and weights, or machines
// that go by letters like the others.
func (t *table) resolveLetters() {
	lettered := slices.ContainsFunc(t.fields[1:], func(f *field) bool { return len(f.title) == 1 && f.Kind == heading.Unknown && isWord(f.title) })
	for position, f := range t.fields {
		isID := position == 0 && (f.Kind == heading.Job || f.Kind == heading.Counter)
		if f.Weak && !f.Numbered && (lettered && !isID || f.Kind <= heading.Counter && !isID) {
			f.Heading = heading.Heading{Unit: f.Unit}
		}
	}
}

func (t *table) roleOf(f *field, position int) role {
	switch {
	case f.Kind == heading.Name && (position > 1 || position == 1 && t.fields[0].words > 0) && f.words == 0 && f.values > 0:
		return times // "Label"
	case f.Kind == heading.Job, f.Kind == heading.Name, f.Kind == heading.Counter:
		return jobName
	case f.Kind == heading.Total, f.Kind == heading.Summary:
		return total
	case f.Kind >= heading.Other, f.Kind == heading.Route && f.words > 0, f.Kind == heading.Priority && f.values == 0,
		jobData[f.Kind] != unused && f.filled() == 0:
		return unused
	case jobData[f.Kind] != unused:
		return jobData[f.Kind]
	case f.Kind == heading.Station && (f.Numbered || position > 0):
		return times
	case position == 0 && len(t.fields) > 1 && t.looksLikeLabels(f), f.words == 0 && t.labelsFacts(f):
		return jobName
	case f.values > 0, f.filled() == 0 && t.standsAmongTimes(position), t.looksLikeTimes(f):
		return times
	case f.words > 0 && !slices.ContainsFunc(t.fields[:position], func(f *field) bool { return f.role == times }):
		return jobName
	case f.words > 0 && f.title == "" && t.standsAmongTimes(position):
		return times
	}
	return unused
}

// looksLikeLabels reports whether the first field, whose title says nothing,
// holds the jobs' names or ids.
func (t *table) looksLikeLabels(f *field) bool {
	if strings.ContainsAny(f.title, `/\`) && heading.Corner(f.title) == heading.Job { // "Job / Machine"
		return true
	}
	if f.words > f.values {
		return !t.looksLikeTimes(f)
	}
	if !slices.ContainsFunc(t.fields, func(f *field) bool { return f.title != "" }) {
		return false
	}
	ids := slices.DeleteFunc(t.texts(f), func(id string) bool { return id == "" || heading.Of(id).Kind == heading.Total })
	padded := slices.ContainsFunc(ids, func(id string) bool { _, whole := number.Whole(id); return whole && len(id) > 2 && id[0] == '0' })
	return f.title == "" || f.Kind == heading.Unknown && f.Unit == 0 && !isValue(f.title) && (isRun(ids, 4) || padded)
}

// looksLikeTimes reports whether a field without a single readable value still
// seems meant to hold times, such as "12 Min/pc".
func (t *table) looksLikeTimes(f *field) bool {
	return f.words > 0 && f != t.fields[0] && !slices.ContainsFunc(t.texts(f), func(cell string) bool {
		return cell != "" && (!unicode.IsDigit(rune(cell[0])) || date.Is(cell))
	})
}

func (t *table) standsAmongTimes(position int) bool {
	isMachine := func(f *field) bool { return f.values > 0 && (f.Kind == heading.Unknown || f.Kind == heading.Station) }
	return slices.ContainsFunc(t.fields[:position], func(f *field) bool { return f.role == times && isMachine(f) }) &&
		slices.ContainsFunc(t.fields[position+1:], isMachine)
}

func (t *table) with(r role) []*field {
	return slices.DeleteFunc(slices.Clone(t.fields), func(f *field) bool { return f.role != r })
}

// noteRoles tells what each field was taken for.
func (t *table) noteRoles() {
	for _, f := range t.fields {
		switch {
		case f.role == times, f.role == total:
		case f.role == quantity && !t.isPerPiece():
			t.draft.Notef("left out %s; each time is for the whole job, unless --per-piece is given", t.describe(f))
		case f.role == weight && f.Kind == heading.Priority:
			t.draft.Notef("weights: %s; a larger number counts for more", t.describe(f))
		case f.role != unused:
			t.draft.Notef("%s: %s", f.role, t.describe(f))
		case f.filled() == 0:
			t.draft.Notef("left out %s, which is empty", t.describe(f))
		case t.given != nil:
			t.draft.Notef("left out %s", t.describe(f))
		default:
			t.draft.Notef("left out %s, which holds no processing times (first: %s)", t.describe(f), text.Quote(t.at(t.records[0], f).Text()))
		}
	}
}
