package table

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/mh/problems/flowshop/internal/format/date"
	"example.com/mh/problems/flowshop/internal/format/heading"
	"example.com/mh/problems/flowshop/internal/format/number"
	"example.com/mh/problems/flowshop/internal/format/text"
)

// A role is what a field is read as.
type role string

const (
	unused  role = ""
	label   role = "job names"
	machine role = "processing times"
	due     role = "due dates"
	release role = "release times"
	weight  role = "weights"
	total   role = "totals"
)

var attributes = map[heading.Kind]role{heading.Due: due, heading.Release: release, heading.Weight: weight, heading.Priority: weight}

// assignRoles gives each field its role.
func (t *table) assignRoles() error {
	t.resolveLetters()
	for position, f := range t.fields {
		f.role = t.roleOf(f, position)
		if t.isMisplaced(f, position) {
			if err := t.doubt(t.describe(f)+" may not hold processing times", `put "ignore" in its heading`); err != nil {
				return err
			}
			f.role = machine
		}
	}
	if t.has(heading.Weight, weight) {
		for _, f := range t.with(weight) {
			if f.Kind == heading.Priority {
				f.role = unused
			}
		}
	}
	for _, single := range []role{due, release, weight} {
		if fields := t.with(single); len(fields) > 1 {
			return fmt.Errorf(`both %s and %s hold %s; put "ignore" in the heading of one`, t.describe(fields[0]), t.describe(fields[1]), single)
		}
	}
	return nil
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
	return (f.Kind == heading.Other || f.role == label) && t.standsAmongTimes(position)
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
		return machine // "Label"
	case f.Kind == heading.Job, f.Kind == heading.Name, f.Kind == heading.Counter:
		return label
	case f.Kind == heading.Total, f.Kind == heading.Summary:
		return total
	case f.Kind >= heading.Quantity, f.Kind == heading.Route && f.words > 0, f.Kind == heading.Priority && f.values == 0:
		return unused
	case attributes[f.Kind] != unused && f.filled() == 0:
		return unused
	case attributes[f.Kind] != unused:
		return attributes[f.Kind]
	case f.Kind == heading.Station && (f.Numbered || position > 0):
		return machine
	case position == 0 && len(t.fields) > 1 && t.looksLikeLabels(f):
		return label
	case f.values > 0, f.filled() == 0 && t.standsAmongTimes(position), t.looksLikeTimes(f):
		return machine
	case f.words > 0 && !slices.ContainsFunc(t.fields[:position], func(f *field) bool { return f.role == machine }):
		return label
	case f.words > 0 && f.title == "" && t.standsAmongTimes(position):
		return machine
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
	holdsTimes := func(f *field) bool { return f.values > 0 && (f.Kind == heading.Unknown || f.Kind == heading.Station) }
	return slices.ContainsFunc(t.fields[:position], func(f *field) bool { return f.role == machine && holdsTimes(f) }) &&
		slices.ContainsFunc(t.fields[position+1:], holdsTimes)
}

func (t *table) with(r role) []*field {
	return slices.DeleteFunc(slices.Clone(t.fields), func(f *field) bool { return f.role != r })
}

func (t *table) has(kind heading.Kind, r role) bool {
	return slices.ContainsFunc(t.fields, func(f *field) bool { return f.Kind == kind && f.role == r })
}

// noteRoles tells what each field was taken for.
func (t *table) noteRoles() {
	for _, f := range t.fields {
		switch {
		case f.role == machine, f.role == total:
		case f.role != unused && f.Kind == heading.Priority:
			t.draft.Notef("weights: %s; a larger number counts for more", t.describe(f))
		case f.role != unused:
			t.draft.Notef("%s: %s", f.role, t.describe(f))
		case f.filled() == 0:
			t.draft.Notef("left out %s, which is empty", t.describe(f))
		case f.Kind == heading.Quantity:
			t.draft.Notef("left out %s; each time is taken to be for the whole job, not for one piece", t.describe(f))
		default:
			t.draft.Notef("left out %s, which holds no processing times (first: %s)", t.describe(f), text.Quote(t.at(t.records[0], f).Text()))
		}
	}
}
