// Package shift reads open hours and closed days as people type them, and works
// out which of them hold for each machine.
package shift

import (
	"slices"
	"time"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/date"
	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/machines"
	"example.com/mh/problems/internal/number"
)

// MaxRules bounds the flags and rows that give shifts, and those that give closed days.
const MaxRules = 2000

// A Roster collects the shifts and the closed days of a shop. In the zero Roster,
// all machines are always open.
type Roster struct{ shifts, closed []rule }

// A rule is one flag or cell, with the spans that it gives to some machines.
type rule struct {
	input.Entry
	target machines.Target
	spans  []calendar.Span
}

// AddShifts reads open hours, such as "Mon-Fri 06:00-14:00".
func (r *Roster) AddShifts(typed input.Entry, target machines.Target) error {
	spans, err := parseShifts(typed.Text)
	return add(&r.shifts, rule{typed, target, spans}, err)
}

// AddClosed reads closed days and spans, such as "2027-01-06 to 2027-01-08".
func (r *Roster) AddClosed(typed input.Entry, target machines.Target, order date.Order) error {
	spans, err := parseClosed(typed.Text, order)
	return add(&r.closed, rule{typed, target, spans}, err)
}

// add appends a rule, unless its text gave an error.
func add(rules *[]rule, r rule, parseErr error) error {
	switch {
	case parseErr != nil:
		return r.Errorf("%w", parseErr)
	case len(*rules) == MaxRules:
		return r.Errorf("is more than the limit of %d such entries", MaxRules)
	}
	*rules = append(*rules, r)
	return nil
}

// Override adds the rules of the flags to those of the sheets. Shifts replace
// those of the same target, and closed days add up.
func (r *Roster) Override(flags Roster) {
	kept := slices.DeleteFunc(r.shifts, func(old rule) bool {
		return slices.ContainsFunc(flags.shifts, func(flag rule) bool { return flag.target == old.target })
	})
	r.shifts, r.closed = slices.Concat(flags.shifts, kept), append(r.closed, flags.closed...)
}

// First returns the entry of some rule. It reports false if there is none.
func (r *Roster) First() (input.Entry, bool) {
	rules := slices.Concat(r.shifts, r.closed)
	if len(rules) == 0 {
		return input.Entry{}, false
	}
	return rules[0].Entry, true
}

// Check refuses shifts that leave open how long a time in some unit takes, and
// closed days that are too far from the start of the plan.
func (r *Roster) Check(from time.Time, unit number.Unit) error {
	for _, shifts := range r.shifts {
		partDay := slices.ContainsFunc(shifts.spans, func(span calendar.Span) bool { return span.To-span.From < calendar.Day })
		if unit == number.Weeks || unit == number.Days && partDay {
			return shifts.Errorf("does not go with times in %s, which may or may not count the closed hours; give the times in hours", unit)
		}
	}
	for _, closed := range r.closed {
		for _, span := range closed.spans {
			switch {
			case span.From <= from.Unix() && span.To > from.Unix()+calendar.Century:
				return closed.Errorf("means that it is never open in the 100 years after the start of the plan")
			case span.From < from.Unix()-calendar.Century || span.To > from.Unix()+calendar.Century:
				return closed.Errorf("reaches more than 100 years from the start of the plan")
			}
		}
	}
	return nil
}

// Rules returns the rules of each copy of each machine, and the distinct ones
// among them. Shifts of a copy replace those of its machine, and those of a
// machine the shop's. Closed spans add up.
func (r *Roster) Rules(list *machines.List) (byCopy [][]*calendar.Rules, distinct []*calendar.Rules) {
	shifts, closed := byTarget(r.shifts), byTarget(r.closed)
	made := map[machines.Target]*calendar.Rules{}
	byCopy = make([][]*calendar.Rules, len(list.Names))
	for machine := range byCopy {
		for number := range list.Copies(machine) {
			// Copies share their rules if the narrowest target that has any is the same.
			var rules calendar.Rules
			narrowest := machines.Everywhere
			targets := []machines.Target{machines.Everywhere, {Machine: machine, Number: machines.All}, {Machine: machine, Number: number}}
			for _, target := range targets {
				if shifts[target] != nil {
					rules.Shifts = shifts[target]
				}
				if shifts[target] != nil || closed[target] != nil {
					narrowest = target
				}
			}
			if made[narrowest] == nil {
				rules.Closed = slices.Concat(closed[targets[0]], closed[targets[1]], closed[targets[2]])
				made[narrowest], distinct = &rules, append(distinct, &rules)
			}
			byCopy[machine] = append(byCopy[machine], made[narrowest])
		}
	}
	return byCopy, distinct
}

func byTarget(rules []rule) map[machines.Target][]calendar.Span {
	spans := map[machines.Target][]calendar.Span{}
	for _, r := range rules {
		spans[r.target] = append(spans[r.target], r.spans...)
	}
	return spans
}
