package tabular

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"example.com/mh/problems/flowshop/internal/format/draft"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/heading"
	"example.com/mh/problems/internal/layout"
	"example.com/mh/problems/internal/number"
)

// An evidence is the reason for a field's role. A later one is stronger.
type evidence int

const (
	noEvidence evidence = iota
	byCells             // what the field holds, and where it stands
	byHeading           // a known heading
	byUnit              // a unit of time in brackets
	byFlag              // --columns
)

// jobData holds the role of each kind of heading that gives a value for each job.
var jobData = map[heading.Kind]role{
	heading.Due: due, heading.Release: release, heading.Weight: weight, heading.Priority: weight,
	heading.Family: family, heading.Quantity: quantity,
}

// assignRoles gives each field the role that the user gives it, or else the one
// that its heading and cells suggest.
func assignRoles(t *table) {
	if t.hasGivenRoles {
		for _, f := range t.fields {
			f.role, f.evidence = f.given, byFlag
			if f.role != times && f.Filled() == 0 {
				f.role = unused
			}
		}
		return
	}
	resolveLetters(t.fields)
	for position, f := range t.fields {
		f.role, f.evidence = roleOf(t, f, position)
	}
}

// keepSingles leaves one field for each role of job data, and refuses a choice
// that it cannot make.
func keepSingles(t *table) error {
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

// resolveLetters decides whether "d" and "w" are due dates and weights, or machines
// that go by letters like the others.
func resolveLetters(fields []*field) {
	lettered := slices.ContainsFunc(fields[1:], func(f *field) bool { return len(f.title) == 1 && f.Kind == heading.Unknown && layout.IsWord(f.title) })
	for position, f := range fields {
		isID := position == 0 && (f.Kind == heading.Job || f.Kind == heading.Counter)
		if f.Weak && !f.Numbered && (lettered && !isID || f.Kind <= heading.Counter && !isID) {
			f.Heading = heading.Heading{Unit: f.Unit, Bracketed: f.Bracketed}
		}
	}
}

// roleOf returns the role that a field's heading and cells suggest.
func roleOf(t *table, f *field, position int) (role, evidence) {
	switch isNumeric := f.Values > f.Words; {
	case f.Bracketed && isNumeric && !f.Kind.IsTime() && f.Kind != heading.Ignored && (position > 0 || heading.Corner(f.title) == heading.Unknown):
		return times, byUnit
	case isNumeric && (f.Kind == heading.Setup || f.Kind == heading.Start || f.Kind == heading.Rate),
		isNumeric && (f.Kind == heading.Other || f.Kind == heading.Job || f.Kind == heading.Counter) && standsAmongTimes(t, position):
		return times, noEvidence
	case f.Kind == heading.Status && f.Words > 0 && len(t.with(status)) == 0:
		return status, byHeading
	case f.Kind == heading.Name && (position > 1 || position == 1 && t.fields[0].Words > 0) && f.Words == 0 && f.Values > 0:
		return times, byCells // "Label"
	case f.Kind == heading.Job, f.Kind == heading.Name, f.Kind == heading.Counter:
		return jobName, byHeading
	case f.Kind == heading.Total, f.Kind == heading.Summary:
		return total, byHeading
	case f.Kind >= heading.Status, f.Kind == heading.Route && f.Words > 0, f.Kind == heading.Priority && f.Values == 0,
		jobData[f.Kind] != unused && f.Filled() == 0:
		return unused, byHeading
	case jobData[f.Kind] != unused:
		return jobData[f.Kind], byHeading
	case f.Kind == heading.Station && (f.Numbered || position > 0):
		return times, byHeading
	case position == 0 && len(t.fields) > 1 && looksLikeLabels(t, f), f.Words == 0 && labelsFacts(t, f):
		return jobName, byCells
	case f.Values > 0, f.Filled() == 0 && standsAmongTimes(t, position), looksLikeTimes(t, f):
		return times, byCells
	case f.Words > 0 && !slices.ContainsFunc(t.fields[:position], func(f *field) bool { return f.role == times }):
		return jobName, byCells
	case f.Words > 0 && f.title == "" && standsAmongTimes(t, position):
		return times, byCells
	}
	return unused, noEvidence
}

// looksLikeLabels reports whether the first field, whose title says nothing,
// holds the jobs' names or ids.
func looksLikeLabels(t *table, f *field) bool {
	if strings.ContainsAny(f.title, `/\`) && heading.Corner(f.title) == heading.Job { // "Job / Machine"
		return true
	}
	if f.Words > f.Values {
		return !looksLikeTimes(t, f)
	}
	if !slices.ContainsFunc(t.fields, func(f *field) bool { return f.title != "" }) {
		return false
	}
	ids := slices.DeleteFunc(t.texts(f), func(id string) bool { return id == "" || heading.Of(id).Kind == heading.Total })
	padded := slices.ContainsFunc(ids, func(id string) bool { _, whole := number.Whole(id); return whole && len(id) > 2 && id[0] == '0' })
	return f.title == "" || f.Kind == heading.Unknown && f.Unit == 0 && !layout.IsValue(f.title) && (layout.IsRun(ids, 4) || padded)
}

// looksLikeTimes reports whether a field without a single readable value still
// seems meant to hold times, such as "12 Min/pc".
func looksLikeTimes(t *table, f *field) bool {
	return f.Words > 0 && f != t.fields[0] && !slices.ContainsFunc(t.texts(f), func(cell string) bool {
		return cell != "" && (!unicode.IsDigit(rune(cell[0])) || date.Is(cell))
	})
}

func standsAmongTimes(t *table, position int) bool {
	isMachine := func(f *field) bool { return f.Values > 0 && (f.Kind == heading.Unknown || f.Kind == heading.Station) }
	return slices.ContainsFunc(t.fields[:position], func(f *field) bool { return f.role == times && isMachine(f) }) &&
		slices.ContainsFunc(t.fields[position+1:], isMachine)
}

// findIDs decides whether a first field of rising numbers holds the jobs' ids.
// Without a heading, ids that are nearly consecutive, count from 1 or exceed all
// times are read as ids, unless --rows says that the table is a bare matrix.
func findIDs(t *table, rows draft.Rows, doubts *doubts) {
	const fewestSure, fewestDoubtful = 5, 3
	first := t.fields[0]
	cells := t.texts(first)
	for index, cell := range cells {
		if id, err := number.Parse(cell, '.'); err == nil && id.Places == 0 { // "17.0"
			cells[index] = strconv.FormatInt(id.Units, 10)
		}
	}
	ids := layout.Rising(cells)
	if first.role != times || first.Kind != heading.Unknown || first.Unit != 0 || len(t.with(times)) < 2 || len(ids) < fewestDoubtful {
		return
	}
	count, span := int64(len(ids)), ids[len(ids)-1]-ids[0]+1
	const reason = "looks like the jobs' ids"
	switch isCounted := span == count && ids[0] <= 1; {
	case first.title != "":
		if isCounted || count > fewestSure {
			doubts.field(first, refuse, jobName, reason)
		}
	case rows == "" && count >= fewestSure && (2*span <= 3*count || count > fewestSure && ids[0] <= 1 || exceedsAllOthers(t, first, ids[0])):
		doubts.leftOut(first, jobName, reason+", and is read as such")
	case count >= fewestSure || span <= count+1:
		doubts.field(first, warn, jobName, "is read as a machine, but "+reason)
	}
}

// exceedsAllOthers reports whether a value is above every time outside a field.
func exceedsAllOthers(t *table, f *field, value int64) bool {
	for cell, other := range t.numbers {
		if time, err := number.Parse(cell.Text(), '.'); other != f && (err != nil || time.Float() >= float64(value)) {
			return false
		}
	}
	return true
}
