package replan

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/mh/internal/run/plan"
	"example.com/mh/problems/jobshop/internal/shop"
)

// A Place is where a plan has an operation, in today's terms.
type Place struct {
	Listed *plan.Operation
	// Machine is [shop.None] for work done outside, and if the operation can no longer use it.
	Machine    int
	Needs      []int
	Start, End Moment
}

// A Moment is a time in today's working ticks, and on the wall clock if it has a date.
type Moment struct {
	Ticks int64
	At    time.Time
}

// Places holds a place, or nil, by order and then by index in its route. An order that
// the plan lacks has no list.
type Places [][]*Place

// Of returns the place of one step, or nil.
func (p Places) Of(order, step int) *Place {
	if p[order] == nil {
		return nil
	}
	return p[order][step]
}

// CanMove reports whether an operation that is still to be done counts as moved if its place differs.
func CanMove(o *shop.Operation) bool {
	return o.Status != shop.Running && o.Modes[0].Machine != shop.None
}

// Locate finds the operations of a plan on today's routes.
func Locate(s *shop.Shop, p plan.Plan) Places {
	t := newTiming(s, p)
	p.Operations = t.sharpened(p.Operations)
	places, _ := t.locate(p)
	return places
}

// locate also returns the plan's facts, by order.
func (t timing) locate(p plan.Plan) (Places, map[int]plan.Fact) {
	s := t.shop
	listed := make([][]*plan.Operation, len(s.Orders))
	for index, o := range p.Operations {
		if o.Job != plan.Gone {
			listed[o.Job] = append(listed[o.Job], &p.Operations[index])
		}
	}
	byName := map[string]plan.Fact{}
	for _, fact := range p.Past {
		if fact.Step > 0 {
			byName[fact.Job] = fact
		}
	}
	places, facts := make(Places, len(s.Orders)), map[int]plan.Fact{}
	for index, order := range s.Orders {
		lost := 0
		if listed[index] != nil {
			places[index] = make([]*Place, len(order.Route))
			lost = stepsLost(s, order.Route, listed[index])
		}
		for _, o := range listed[index] {
			if step := o.Step - lost; step >= 0 && step < len(order.Route) {
				places[index][step] = t.place(o, order.Route[step].Modes)
			}
		}
		if fact, ok := byName[order.Name]; ok && fact.Step > lost {
			fact.Step = min(fact.Step-lost, len(order.Route))
			facts[index] = fact
		}
	}
	return places, facts
}

func (t timing) place(o *plan.Operation, modes []shop.Mode) *Place {
	place := &Place{Listed: o, Machine: shop.None, Start: t.moment(o.Start, o.StartAt), End: t.moment(o.End, o.EndAt)}
	if modes = modesAt(t.shop, modes, o); modes != nil {
		place.Machine, place.Needs = modes[0].Machine, modes[0].Needs
	}
	return place
}

// stepsLost returns how many steps a route has lost at its start since a plan was made,
// as when the rows of finished work are deleted. It is negative if some were added there.
// The machines tell whether the route has changed at its start or at its end.
func stepsLost(s *shop.Shop, route []shop.Operation, listed []*plan.Operation) int {
	lost := slices.MaxFunc(listed, func(a, b *plan.Operation) int { return cmp.Compare(a.Step, b.Step) }).Step + 1 - len(route)
	if lost == 0 {
		return 0
	}
	fitting := func(lost int) (count int) {
		for _, o := range listed {
			if step := o.Step - lost; step >= 0 && step < len(route) && modesAt(s, route[step].Modes, o) != nil {
				count++
			}
		}
		return count
	}
	if gain := fitting(lost) - fitting(0); gain > 0 || gain == 0 && lost > 0 {
		return lost
	}
	return 0
}

// modesAt returns the modes that use the machine of a plan's operation: the one that
// has its needs too, or else all.
func modesAt(s *shop.Shop, modes []shop.Mode, place *plan.Operation) (found []shop.Mode) {
	for _, mode := range modes {
		if !isMachineOf(s, mode.Machine, place) {
			continue
		}
		if strings.Join(namesOf(s, mode.Needs), plan.ListSeparator) == place.Needs {
			return []shop.Mode{mode}
		}
		found = append(found, mode)
	}
	return found
}

// isMachineOf also knows a flowshop's plan, which gives the number of a copy apart.
func isMachineOf(s *shop.Shop, resource int, place *plan.Operation) bool {
	name := nameOf(s, resource)
	return name == place.Machine || resource != shop.None && s.Resources[resource].Name == place.Machine && s.Resources[resource].Number == place.Number
}

// nameOf returns that of a resource, which tells it from its copies. Work done outside has none.
func nameOf(s *shop.Shop, resource int) string {
	if resource == shop.None {
		return ""
	}
	return s.Resources[resource].FullName()
}

// namesOf returns those of some resources.
func namesOf(s *shop.Shop, resources []int) (names []string) {
	for _, resource := range resources {
		names = append(names, nameOf(s, resource))
	}
	return names
}

// StepName names an operation for people: "A-101 step 20".
func StepName(order *shop.Order, step int) string {
	return order.Name + " step " + StepLabel(order, step)
}

// StepLabel returns a step as the file writes it, or else its number from 1.
func StepLabel(order *shop.Order, step int) string {
	return cmp.Or(order.Route[step].Label, strconv.Itoa(step+1))
}
