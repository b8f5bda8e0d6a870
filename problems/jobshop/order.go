package jobshop

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/mh/framework"
	"example.com/mh/internal/run/plan"
	"example.com/mh/internal/run/problem"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/replan"
	"example.com/mh/problems/jobshop/internal/shop"
)

var _ problem.OrderReader = (*jobShop)(nil)

func orderNames(s *shop.Shop) []string {
	names := make([]string, len(s.Orders))
	for index, order := range s.Orders {
		names[index] = order.Name
	}
	return names
}

func readPlan(data []byte, s *shop.Shop) (plan.Plan, error) {
	// The longest list is that of a result: the modes, and a copy of one for each operation.
	longest := 0
	for _, order := range s.Orders {
		for _, o := range order.Route {
			longest += len(o.Modes) + 1
		}
	}
	return plan.ReadRoutes(data, problem.Items{Size: len(s.Orders), Names: orderNames(s), Noun: problem.Noun{Singular: "order"}}, longest)
}

// ReadOrder reads a plan of this very shop, or a list, for mh eval.
func (p *jobShop) ReadOrder(data []byte) (framework.Order, []string, error) {
	m := p.model
	read, err := readPlan(data, m.Shop)
	if err != nil {
		return nil, nil, err
	}
	places := replan.Locate(m.Shop, read)
	order, err := p.orderOf(read, places)
	if err != nil || read.Operations == nil {
		return order, read.Warnings, err
	}
	if read.GoneNames != nil {
		return nil, nil, fmt.Errorf("the plan has orders that the shop lacks: %s", text.List(read.GoneNames))
	}
	var moved []string
	for index, placed := range m.Decode(order).Placements {
		o := &m.Operations[index]
		name, place := replan.StepName(&m.Shop.Orders[o.Order], o.Step), places.Of(o.Order, o.Step)
		if place == nil {
			return nil, nil, fmt.Errorf("the plan lacks %s; if it followed an earlier one, give the same --start, --from and --as-planned", text.Quote(name))
		}
		if !o.Outside() && (placed.Start != place.Start.Ticks || m.Items[placed.Item].Machine != place.Machine) {
			moved = append(moved, name)
		}
	}
	if moved != nil {
		read.Warnings = append(read.Warnings, fmt.Sprintf(
			"the plan was edited or made for other data, and only each machine's sequence is kept: the start or the machine differs for %s (%s)",
			text.Count(len(moved), "operation"), text.List(moved)))
	}
	return order, read.Warnings, nil
}

// orderOf returns the order that a list or a plan gives.
func (p *jobShop) orderOf(read plan.Plan, places replan.Places) (framework.Order, error) {
	if read.Operations != nil {
		return p.orderOfPlaces(places), nil
	}
	if items := p.itemsIn(read.Entries); items != nil {
		return items, nil
	}
	sequence, err := p.sequenceOf(read)
	if err != nil {
		return nil, err
	}
	return p.encode(sequence, func(int) int { return model.None }), nil
}

// itemsIn returns the order whose items some entries number from 1, as a result's "order"
// does, or nil if they are not that.
func (p *jobShop) itemsIn(entries []string) framework.Order {
	order := make(framework.Order, len(entries))
	for index, entry := range entries {
		number, _ := strconv.Atoi(entry) // What is no number gives no item.
		order[index] = number - 1
	}
	// Orders that have numbers for names, and one operation each, go by those names.
	if order.Check(len(p.model.Items)) != nil || len(order) == len(p.model.Routes) && !p.isBenchmark() && len(order) == len(p.model.Operations) {
		return nil
	}
	return order
}

// sequenceOf returns the operations that a list of orders stands for. Each mention of an
// order is its next operation, and its last mention all that remain.
func (p *jobShop) sequenceOf(list plan.Plan) (sequence []int, err error) {
	m := p.model
	if list.GoneNames != nil {
		return nil, fmt.Errorf("there is no order %s; the orders have names such as %s. A result without its schedule fits only the run that wrote it",
			text.Quote(list.GoneNames[0]), text.Quote(m.Shop.Orders[0].Name))
	}
	mentions, routes := make([]int, len(m.Routes)), slices.Clone(m.Routes)
	for _, order := range list.Jobs {
		mentions[order]++
	}
	for order, route := range routes {
		switch name := text.Quote(m.Shop.Orders[order].Name); {
		case mentions[order] == 0 && route.Len() > 0:
			return nil, fmt.Errorf("the list lacks order %s", name)
		case mentions[order] > max(1, route.Len()):
			return nil, fmt.Errorf("the list has order %s %d times, but it has %s to do", name, mentions[order], text.Count(route.Len(), "operation"))
		}
	}
	for _, order := range list.Jobs {
		mentions[order]--
		route := &routes[order]
		end := route.First + 1
		if mentions[order] == 0 {
			end = route.End
		}
		for ; route.First < end; route.First++ {
			sequence = append(sequence, route.First)
		}
	}
	return sequence, nil
}

// orderOfPlaces takes the operations by their starts in a plan, and then those that it lacks.
func (p *jobShop) orderOfPlaces(places replan.Places) framework.Order {
	m := p.model
	placeOf := func(operation int) *replan.Place {
		return places.Of(m.Operations[operation].Order, m.Operations[operation].Step)
	}
	var listed, others []int
	for _, operation := range m.Topological {
		if placeOf(operation) == nil {
			others = append(others, operation)
		} else {
			listed = append(listed, operation)
		}
	}
	slices.SortStableFunc(listed, func(a, b int) int { return plan.CompareStarts(placeOf(a).Listed, placeOf(b).Listed) })
	return p.encode(append(listed, others...), func(operation int) int { return p.itemAt(operation, placeOf(operation)) })
}

// itemAt returns the item that does an operation at a place, which may be nil, or else [model.None].
func (p *jobShop) itemAt(operation int, place *replan.Place) int {
	o, found := &p.model.Operations[operation], model.None
	for index := o.Items.First; place != nil && index < o.Items.End; index++ {
		item := &p.model.Items[index]
		if item.Machine == place.Machine && (found == model.None || slices.Equal(item.Needs, place.Needs) && item.NotBefore <= place.Start.Ticks) {
			found = index
		}
	}
	return found
}

// encode returns the order that places operations in a sequence, each after its
// predecessors. One for which no item is chosen takes the one that ends first.
func (p *jobShop) encode(sequence []int, chosen func(operation int) int) framework.Order {
	m, builder := p.model, p.model.NewBuilder()
	items := make([]int, len(sequence))
	for place, operation := range sequence {
		items[place] = m.Operations[operation].Items.First
	}
	// Decoding puts each operation behind its predecessors.
	for place, operation := range m.Decode(m.Encode(items, nil)).Sequence {
		items[place] = chosen(operation)
		if items[place] == model.None {
			items[place] = builder.Soonest(operation)
		}
		builder.Place(items[place])
	}
	return m.Encode(items, nil)
}
