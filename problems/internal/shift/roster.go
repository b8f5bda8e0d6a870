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
type Roster struct {
	shifts, closed []rule
	// replaced holds the shifts of the sheets that flags have replaced.
	replaced []rule
}

// A rule is one flag or cell, with the hours that it opens or closes for some machines.
type rule struct {
	input.Entry
	target machines.Target
	opening
	closed []calendar.Span
}

// AddShifts reads open hours, such as "Mon-Fri 06:00-14:00" or "2027-01-09 06:00-14:00".
func (r *Roster) AddShifts(typed input.Entry, target machines.Target, order date.Order) error {
	hours, err := parseShifts(typed.Text, order)
	return add(&r.shifts, rule{Entry: typed, target: target, opening: hours}, err)
}

// AddClosed reads closed days and spans, such as "2027-01-06 to 2027-01-08".
func (r *Roster) AddClosed(typed input.Entry, target machines.Target, order date.Order) error {
	spans, err := parseClosed(typed.Text, order)
	return add(&r.closed, rule{Entry: typed, target: target, closed: spans}, err)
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

// Override adds the rules of the flags to those of the sheets. The usual shifts of
// a target replace those of the same target. All else adds up.
func (r *Roster) Override(flags Roster) {
	var kept []rule
	for _, old := range r.shifts {
		if old.isUsual() && flags.weekly(old.target) != nil {
			r.replaced = append(r.replaced, old)
		} else {
			kept = append(kept, old)
		}
	}
	r.shifts, r.closed = slices.Concat(flags.shifts, kept), append(r.closed, flags.closed...)
}

// isUsual reports whether a rule gives weekly shifts that replace others.
func (r rule) isUsual() bool { return r.weekly != nil && !r.isAdded }

// First returns the entry of some rule. It reports false if there is none.
func (r *Roster) First() (input.Entry, bool) {
	rules := slices.Concat(r.shifts, r.closed)
	if len(rules) == 0 {
		return input.Entry{}, false
	}
	return rules[0].Entry, true
}

// Check refuses shifts that leave open how long a time in some unit takes, and
// dates that are too far from the start of the plan.
func (r *Roster) Check(from time.Time, unit number.Unit) error {
	for _, shifts := range r.shifts {
		partDay := slices.ContainsFunc(slices.Concat(shifts.weekly, shifts.dated), func(span calendar.Span) bool { return span.To-span.From < calendar.Day })
		if unit == number.Weeks || unit == number.Days && partDay {
			return shifts.Errorf("does not go with times in %s, which may or may not count the closed hours; give the times in hours", unit)
		}
	}
	for _, dates := range slices.Concat(r.closed, r.shifts) {
		for _, span := range slices.Concat(dates.closed, dates.dated) {
			switch {
			case dates.closed != nil && span.From <= from.Unix() && span.To > from.Unix()+calendar.Century:
				return dates.Errorf("means that it is never open in the 100 years after the start of the plan")
			case span.From < from.Unix()-calendar.Century || span.To > from.Unix()+calendar.Century:
				return dates.Errorf("reaches more than 100 years from the start of the plan")
			}
		}
	}
	return nil
}

// Rules returns the rules of each copy of each machine, and the distinct ones among them.
func (r *Roster) Rules(list *machines.List) (byCopy [][]*calendar.Rules, distinct []*calendar.Rules) {
	hasRule := map[machines.Target]bool{}
	for _, rule := range slices.Concat(r.shifts, r.closed) {
		hasRule[rule.target] = true
	}
	made := map[machines.Target]*calendar.Rules{}
	byCopy = make([][]*calendar.Rules, len(list.Names))
	for machine := range byCopy {
		for number := range list.Copies(machine) {
			// Copies share their rules if the narrowest target that has any is the same.
			target := machines.Target{Machine: machine, Number: number}
			for !hasRule[target] && target != machines.Everywhere {
				target = target.Wider()
			}
			if made[target] == nil {
				made[target] = r.rulesOf(target)
				distinct = append(distinct, made[target])
			}
			byCopy[machine] = append(byCopy[machine], made[target])
		}
	}
	return byCopy, distinct
}

// rulesOf returns when a target is open. Added hours, opened dates and closed days
// hold for all that their targets include.
func (r *Roster) rulesOf(target machines.Target) *calendar.Rules {
	rules := &calendar.Rules{Shifts: r.usual(target)}
	for _, shifts := range r.shifts {
		if shifts.target.Includes(target) && rules.Shifts != nil && shifts.isAdded {
			rules.Shifts = append(rules.Shifts, shifts.weekly...)
		}
		if shifts.target.Includes(target) {
			rules.Open = append(rules.Open, shifts.dated...)
		}
	}
	for _, closed := range r.closed {
		if closed.target.Includes(target) {
			rules.Closed = append(rules.Closed, r.stillClosed(closed, target)...)
		}
	}
	return rules
}

// stillClosed returns the spans of a closure for a target, without the dates that
// are opened within them, as on a holiday. A machine's own closure does not yield to
// a date that is opened for the whole shop.
func (r *Roster) stillClosed(closure rule, target machines.Target) []calendar.Span {
	spans := slices.Clone(closure.closed)
	for _, shifts := range r.shifts {
		if !shifts.target.Includes(target) || !closure.target.Includes(shifts.target) {
			continue
		}
		for _, open := range shifts.dated {
			for index, span := range spans {
				if span.From <= open.From && open.To <= span.To {
					spans[index].To = open.From
					spans = append(spans, calendar.Span{From: open.To, To: span.To})
				}
			}
		}
	}
	return spans
}

// weekly returns the usual shifts that are given for exactly one target.
func (r *Roster) weekly(target machines.Target) (spans []calendar.Span) {
	for _, shifts := range r.shifts {
		if shifts.target == target && shifts.isUsual() {
			spans = append(spans, shifts.weekly...)
		}
	}
	return spans
}

// usual returns the usual shifts of a target. Those of a copy replace those of its
// machine, and those of a machine the shop's.
func (r *Roster) usual(target machines.Target) []calendar.Span {
	if own := r.weekly(target); own != nil || target == machines.Everywhere {
		return own
	}
	return r.usual(target.Wider())
}

// replacedBy returns the usual shifts that a target would have without its own.
func (r *Roster) replacedBy(target machines.Target) []calendar.Span {
	sheets := Roster{shifts: r.replaced}
	if spans := sheets.weekly(target); spans != nil || target == machines.Everywhere {
		return spans
	}
	return r.usual(target.Wider())
}
