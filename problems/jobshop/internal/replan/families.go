package replan

import (
	"cmp"
	"slices"
	"strings"

	"example.com/mh/internal/run/plan"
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
	facts := map[string]plan.Fact{}
	for _, fact := range r.Earlier.Past {
		facts[fact.Machine] = fact
	}
	var noted []string
	for machine, turns := range r.turns() {
		if !r.shop.Resources[machine].HasChangeovers() {
			continue
		}
		name, stated := nameOf(r.shop, machine), r.LastFamily[machine]
		fact := facts[name]
		// A cell that has not changed since the earlier plan tells of the time before that plan.
		if stated != "" && stated != fact.Stated {
			fact = plan.Fact{Families: []string{stated}}
		} else {
			fact = r.replay(machine, fact, turns)
			r.changeOver(machine, fact.Families)
			if fact.Families != nil {
				noted = append(noted, name+": "+strings.Join(fact.Families, " or "))
			}
		}
		fact.Machine, fact.Stated = name, stated
		if fact.Families != nil {
			r.Past = append(r.Past, fact)
		}
	}
	if noted != nil {
		r.Notes = append(r.Notes, "changed over first from what they made last: "+text.List(noted))
	}
}

// turns returns those of each machine, in the order of the earlier plan.
func (r *replan) turns() [][]turn {
	turns, machines := make([][]turn, len(r.shop.Resources)), map[string]int{}
	for machine := range r.shop.Resources {
		machines[nameOf(r.shop, machine)] = machine
	}
	located := map[*plan.Operation]bool{}
	for order := range r.shop.Orders {
		for step, o := range r.shop.Orders[order].Route {
			place := r.placeOf(order, step)
			located[place] = true
			t := turn{place: place, order: order, family: r.familyOf(order)}
			isBegun := o.Status == shop.Done || o.Status == shop.Running
			t.made, t.perhaps = isBegun && place != nil, isBegun && r.Earlier.Operations == nil
			if machine := r.machineOf(o, place); machine != shop.None && (place != nil || t.perhaps) {
				turns[machine] = append(turns[machine], t)
			}
		}
	}
	for index := range r.Earlier.Operations {
		place := &r.Earlier.Operations[index]
		if machine, ok := machines[place.Machine]; ok && !located[place] {
			turns[machine] = append(turns[machine], r.goneTurn(place))
		}
	}
	if r.Earlier.Operations != nil {
		for _, some := range turns {
			slices.SortStableFunc(some, func(a, b turn) int { return plan.CompareStarts(a.place, b.place) })
		}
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

func (r *replan) familyOf(order int) string {
	if r.FamiliesAreOrders || r.shop.FamilyNames == nil {
		return r.shop.Orders[order].Name
	}
	return r.shop.FamilyNames[r.shop.Orders[order].Family]
}

// machineOf returns the machine of an operation if the plan or the file tells it, or else [shop.None].
func (r *replan) machineOf(o shop.Operation, place *plan.Operation) int {
	modes := o.Modes
	if place != nil && modesAt(r.shop, modes, place) != nil {
		modes = modesAt(r.shop, modes, place)
	}
	if len(modes) == 0 || slices.ContainsFunc(modes, func(mode shop.Mode) bool { return mode.Machine != modes[0].Machine }) {
		return shop.None
	}
	return modes[0].Machine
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
	begun := r.AsPlanned && t.place.HasSetup && t.place.SetupAt.Before(from)
	if !begun && wasPrepared != t.place.Name {
		return fact
	}
	add(t.family)
	if t.order != shop.None && !r.began(t.place) {
		if !begun {
			from = cmp.Or(t.place.SetupAt, from)
		}
		fact.Prepared = t.place.Name
		r.shop.Resources[machine].Prepared = map[int]int64{t.order: whole(r.open(from, t.place.SetupEndAt, machine))}
	}
	return fact
}

// changeOver sets the first changeovers of a machine that made one of some families last.
func (r *replan) changeOver(machine int, families []string) {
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
	if families != nil {
		r.shop.Resources[machine].FirstSetups = longest
	}
}
