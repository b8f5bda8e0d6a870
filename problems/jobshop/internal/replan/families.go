package replan

import (
	"maps"
	"slices"
	"strings"

	"example.com/mh/internal/run/plan"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/jobshop/internal/shop"
)

// A turn is an operation that a machine has done, or that it had in the earlier plan.
type turn struct {
	// place is nil if there is no earlier plan.
	place  *plan.Operation
	order  int
	family string
	// made says that the machine has done it, or is doing it, and perhaps that it may have.
	made, perhaps bool
}

// keepLastFamilies changes each machine over from what it made last. Where that
// is one of several families, the longest changeover counts.
func (r *replan) keepLastFamilies() {
	if r.SetupsFrom == nil {
		return
	}
	facts, turns := map[string]plan.Fact{}, r.turns()
	for _, fact := range r.Earlier.Past {
		facts[fact.Machine] = fact
	}
	var noted []string
	for machine := range r.shop.Resources {
		name, stated := nameOf(r.shop, machine), r.LastFamily[machine]
		fact := facts[name]
		// A cell that has not changed since the earlier plan tells of the time before that plan.
		if stated != "" && stated != fact.Stated {
			fact = plan.Fact{Families: []string{stated}}
		} else {
			fact = r.replay(machine, fact, turns[name])
			if !r.changeOver(machine, fact.Families) {
				fact.Families = nil
			}
		}
		if fact.Families != nil && r.shop.Resources[machine].HasChangeovers() {
			noted = append(noted, name+": "+strings.Join(fact.Families, " or "))
		}
		fact.Machine, fact.Stated = name, stated
		r.remember(fact)
		delete(facts, name)
		delete(turns, name)
	}
	if noted != nil {
		r.Notes = append(r.Notes, "changed over first from what they made last: "+text.List(noted))
	}
	r.rememberAbsent(facts, turns)
}

func (r *replan) remember(fact plan.Fact) {
	if fact.Machine != "" && fact.Families != nil {
		r.Past = append(r.Past, fact)
	}
}

// rememberAbsent keeps the last families of the machines that today's file does not name,
// as a list of operations does not name a machine without work.
func (r *replan) rememberAbsent(facts map[string]plan.Fact, turns map[string][]turn) {
	names := slices.AppendSeq(slices.Collect(maps.Keys(facts)), maps.Keys(turns))
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		fact := r.replay(shop.None, facts[name], turns[name])
		fact.Machine, fact.Families = name, slices.DeleteFunc(fact.Families, func(family string) bool { return family == "" })
		if len(fact.Families) > 0 {
			r.remember(fact)
		}
	}
}

// turns returns those of each machine by its name, in the order of the earlier plan.
func (r *replan) turns() map[string][]turn {
	turns, located := map[string][]turn{}, map[*plan.Operation]bool{}
	for order := range r.shop.Orders {
		if r.Earlier.Operations == nil && IsComplete(&r.shop.Orders[order]) {
			continue // It is left out, and so is its family.
		}
		for step, o := range r.shop.Orders[order].Route {
			place, isBegun := r.placeOf(order, step), o.Status == shop.Done || o.Status == shop.Running
			located[place] = true
			t := turn{place: place, order: order, family: r.familyOf(order, place)}
			t.made, t.perhaps = isBegun && place != nil, isBegun && r.Earlier.Operations == nil
			if name := r.machineOf(o, place); name != "" && (place != nil || t.perhaps) {
				turns[name] = append(turns[name], t)
			}
		}
	}
	if r.Earlier.Operations == nil {
		return turns
	}
	for index := range r.Earlier.Operations {
		if place := &r.Earlier.Operations[index]; !located[place] {
			turns[place.Machine] = append(turns[place.Machine], r.goneTurn(place))
		}
	}
	for _, some := range turns {
		slices.SortStableFunc(some, func(a, b turn) int { return plan.CompareStarts(a.place, b.place) })
	}
	return turns
}

// goneTurn judges an operation that the file no longer has. It was made if its time has
// come, but of a cancelled order only --as-planned says so. Without dates nothing tells.
func (r *replan) goneTurn(place *plan.Operation) turn {
	t := turn{place: place, order: shop.None, family: place.Family, perhaps: !r.dated || r.began(place)}
	if r.FamiliesAreOrders {
		t.family = place.Name
	}
	t.made = r.began(place) && (r.AsPlanned || !slices.Contains(r.Cancelled, place.Name))
	return t
}

// familyOf prefers the word of the earlier plan, whose place may be nil, since a file
// need not give the family of an order that is done.
func (r *replan) familyOf(order int, place *plan.Operation) string {
	switch {
	case r.FamiliesAreOrders:
	case place != nil && place.Family != "":
		return place.Family
	case r.shop.FamilyNames != nil:
		return r.shop.FamilyNames[r.shop.Orders[order].Family]
	}
	return r.shop.Orders[order].Name
}

// machineOf names the machine of an operation, if the file or the earlier plan tells it.
func (r *replan) machineOf(o shop.Operation, place *plan.Operation) string {
	isOne := len(o.Modes) > 0 && !slices.ContainsFunc(o.Modes, func(mode shop.Mode) bool { return mode.Machine != o.Modes[0].Machine })
	switch {
	case isOne:
		return nameOf(r.shop, o.Modes[0].Machine)
	case place == nil:
		return ""
	}
	if modes := modesAt(r.shop, o.Modes, place); modes != nil {
		return nameOf(r.shop, modes[0].Machine)
	}
	return place.Machine
}

// replay brings what is known of a machine up to the start of today's plan.
func (r *replan) replay(machine int, fact plan.Fact, turns []turn) plan.Fact {
	add := func(family string) {
		if !slices.Contains(fact.Families, family) {
			fact.Families = append(slices.Clip(fact.Families), family)
		}
	}
	next := 0
	for index, t := range turns {
		switch {
		case t.made:
			fact, next = plan.Fact{Families: []string{t.family}}, index+1
		case t.perhaps:
			add(t.family)
		}
	}
	wasPrepared := fact.Prepared
	fact.Prepared = ""
	if next == len(turns) || !r.dated || turns[next].place == nil {
		return fact
	}
	// A changeover for the next order may have begun. The machine is then between two families.
	t, from := turns[next], r.shop.Clock.From
	begun := r.AsPlanned && !t.place.SetupAt.IsZero() && t.place.SetupAt.Before(from)
	if !begun && wasPrepared != t.place.Name {
		return fact
	}
	add(t.family)
	if t.order != shop.None && machine != shop.None && !r.began(t.place) {
		left := whole(t.place.SetupWork * r.perUnit)
		if begun {
			left = r.rest(float64(left), calendar.Period{From: t.place.SetupAt, To: t.place.SetupEndAt}, machine)
		}
		fact.Prepared = t.place.Name
		r.shop.Resources[machine].Prepared = map[int]int64{t.order: left}
	}
	return fact
}

// changeOver sets the first changeovers of a machine that made one of some families last,
// and reports whether the shop has any at all.
func (r *replan) changeOver(machine int, families []string) bool {
	var longest []int64
	for _, family := range families {
		setups, err := r.SetupsFrom(machine, family)
		if err != nil {
			r.warnf(`%s made %s last, and gets no changeover after it: %v; add one, or give what it made last under "Last family" on the sheet Machines`,
				text.Quote(nameOf(r.shop, machine)), text.Quote(family), err)
		}
		if longest == nil {
			longest = slices.Clone(setups)
		}
		for to, time := range setups {
			longest[to] = max(longest[to], time)
		}
	}
	if longest == nil {
		return false
	}
	if slices.Max(longest) == 0 {
		longest = nil
	}
	r.shop.Resources[machine].FirstSetups = longest
	return true
}
