package shift

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/machines"
	"example.com/mh/problems/internal/sheet"
	"example.com/mh/problems/internal/text"
)

// Describe notes the open hours as they were read, and warns of those that were
// probably meant otherwise.
func (r *Roster) Describe(list *machines.List, account *sheet.Account) {
	var targets []machines.Target
	for _, shifts := range r.shifts {
		if !slices.Contains(targets, shifts.target) {
			targets = append(targets, shifts.target)
		}
		for _, doubt := range r.doubts(shifts) {
			account.Warnf("%s: %s %s", shifts.Where, text.Quote(shifts.Text), doubt)
		}
	}
	for _, target := range targets {
		name := "the shop"
		if target != machines.Everywhere {
			name = text.Quote(list.CopyName(target))
		}
		account.Notef("%s is open %s", name, describeRules(r.rulesOf(target)))
	}
}

// doubts returns what may be amiss with some shifts. Each completes a sentence that
// starts with their text.
func (r *Roster) doubts(shifts rule) (doubts []string) {
	if shifts.unclear != nil {
		read := describeSpan(*shifts.unclear)
		doubts = append(doubts, fmt.Sprintf("is read by the 24-hour clock, as %s; write the hours as in 09:00-17:00, or give each its am or pm", read))
	}
	if shifts.isAdded || shifts.weekly == nil {
		if r.rulesOf(shifts.target).Shifts == nil {
			doubts = append(doubts, `adds to hours that are not given, so it is always open; give the usual ones too, such as --shifts "Mon-Fri 06:00-14:00"`)
		}
		return doubts
	}
	// Shifts on a few days, some of them new, were probably meant as extra hours.
	own, usual := daysOf(r.weekly(shifts.target)), daysOf(r.replacedBy(shifts.target))
	kept := len(slices.DeleteFunc(slices.Clone(own), func(day int64) bool { return !slices.Contains(usual, day) }))
	if !shifts.isOnly && kept < len(own) && 2*len(own) < len(usual) {
		doubts = append(doubts, fmt.Sprintf("replaces the usual hours, %s; write %s to add to them, or %s if that is meant",
			describeWeek(r.replacedBy(shifts.target)), text.Quote("also "+shifts.Text), text.Quote("only "+shifts.Text)))
	}
	return doubts
}

// daysOf returns the days of the week on which some shifts start.
func daysOf(shifts []calendar.Span) (days []int64) {
	for _, shift := range shifts {
		days = append(days, shift.From/calendar.Day)
	}
	slices.Sort(days)
	return slices.Compact(days)
}

func describeRules(rules *calendar.Rules) string {
	if rules.Shifts == nil {
		return "always"
	}
	description := describeWeek(rules.Shifts)
	for _, span := range rules.Open {
		description += fmt.Sprintf("; %s to %s", time.Unix(span.From, 0).UTC().Format("Mon "+calendar.Layout), time.Unix(span.To, 0).UTC().Format("Mon 15:04"))
	}
	return description
}

// describeWeek writes weekly shifts as "Mon-Thu 06:00-14:00; Fri 06:00-12:00".
func describeWeek(shifts []calendar.Span) string {
	names := []string{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}
	var byDay [7][]string
	for _, shift := range slices.SortedFunc(slices.Values(shifts), func(a, b calendar.Span) int { return cmp.Compare(a.From, b.From) }) {
		day := shift.From / calendar.Day
		byDay[day] = slices.Compact(append(byDay[day], describeSpan(shift)))
	}
	var groups []string
	first := 0
	for day, hours := range byDay {
		if day+1 < len(byDay) && slices.Equal(hours, byDay[day+1]) {
			continue
		}
		if hours != nil {
			days := strings.Join(slices.Compact([]string{names[first], names[day]}), "-")
			groups = append(groups, days+" "+strings.Join(hours, ", "))
		}
		first = day + 1
	}
	return strings.Join(groups, "; ")
}

// describeSpan writes the times of day of a shift, as "22:00-06:00" or "16:00-24:00".
func describeSpan(shift calendar.Span) string {
	from, to := shift.From%calendar.Day, (shift.To-1)%calendar.Day+1
	return fmt.Sprintf("%02d:%02d-%02d:%02d", from/hour, from/60%60, to/hour, to/60%60)
}
