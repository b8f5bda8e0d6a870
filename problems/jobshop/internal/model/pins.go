package model

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"example.com/mh/problems/jobshop/internal/shop"
)

// A pinner is the part of loading that finds the times which no order changes.
type pinner struct{ loader }

// pinOperations gives their times to the running, fixed and held operations. Holds give
// way, the later half at a time, where they leave no room for the work before a fixed start.
func (m pinner) pinOperations() error {
	if err := m.pinGiven(); err != nil {
		return err
	}
	given, held := m.pins, m.heldOperations()
	for count := len(held); ; count /= 2 {
		m.pins = given.clone()
		kept := m.hold(held[:count])
		err := m.findReserve()
		if err != nil && count == 0 {
			return err
		}
		if err == nil {
			m.noteHolds(kept, held)
			m.dropUnpinnedItems()
			return nil
		}
	}
}

// pinGiven pins the running operations, and then the fixed ones. Those that have no
// choice of resources go first.
func (m pinner) pinGiven() error {
	count := len(m.Operations)
	m.pins = &pinning{items: slices.Repeat([]int{None}, count), starts: make([]int64, count), byResource: make([][]pin, len(m.Shop.Resources))}
	for _, r := range m.Shop.Resources {
		m.pins.first = append(m.pins.first, Bound{r.Ready, None})
	}
	var given []int
	for index := range m.Operations {
		switch o := &m.Operations[index]; {
		case o.Status == shop.Fixed && o.FixedStart < 0:
			m.Warnings = append(m.Warnings, refuse(cmp.Or(o.StatusCell, o.Cell), "the fixed start of %s has passed, so it is planned like any other", m.describe(index)).Error())
		case o.Status == shop.Fixed, o.Status == shop.Running:
			o.Pinned, given = true, append(given, index)
		}
	}
	slices.SortStableFunc(given, func(a, b int) int {
		x, y := &m.Operations[a], &m.Operations[b]
		return cmp.Or(cmp.Compare(x.Status, y.Status), cmp.Compare(min(x.Items.Len(), 2), min(y.Items.Len(), 2)), cmp.Compare(x.FixedStart, y.FixedStart))
	})
	for _, index := range given {
		o := &m.Operations[index]
		switch obstacle := m.pinAny(index, o.FixedStart, None); {
		case obstacle == "":
		case o.Status == shop.Running:
			return refuse(cmp.Or(o.StatusCell, o.Cell), "%s cannot be running: %s", m.describe(index), obstacle)
		default:
			return refuse(cmp.Or(o.StatusCell, o.Cell), "%s cannot keep its fixed start: %s", m.describe(index), obstacle)
		}
	}
	return nil
}

// pinAny pins the first item of an operation that can start at a time, beginning with that
// of the earlier plan. The machine may be [None] for any. If none can, it says why.
func (m pinner) pinAny(operation int, start int64, machine int) (obstacle string) {
	o := &m.Operations[operation]
	var items []int
	if o.Kept != None {
		items = append(items, o.Kept)
	}
	for index := o.Items.First; index < o.Items.End; index++ {
		if machine == None || m.Items[index].Machine == machine {
			items = append(items, index)
		}
	}
	for _, index := range items {
		item := &m.Items[index]
		if o.Status == shop.Running {
			start, _ = item.Hours.Work(item.NotBefore, 0)
		}
		found := m.obstacle(item, start)
		if found == "" {
			m.addPin(m.pins, index, start)
			return ""
		}
		obstacle = cmp.Or(obstacle, found)
	}
	return obstacle
}

// obstacle says why an item cannot be pinned at a start, or is empty if it can.
func (m pinner) obstacle(item *Item, start int64) string {
	o := &m.Operations[item.Operation]
	opens, end := item.Hours.Work(start, item.Time)
	collides := func(resource, other int) string {
		if cell := cmp.Or(m.Operations[other].StatusCell, m.Operations[other].Cell); cell != "" {
			return fmt.Sprintf("on %q it collides with %s (%s)", m.Shop.Resources[resource].Name, m.describe(other), cell)
		}
		return fmt.Sprintf("on %q it collides with %s", m.Shop.Resources[resource].Name, m.describe(other))
	}
	switch {
	case o.Status != shop.Running && start < m.Shop.Orders[o.Order].Release:
		return "its order is not released by then"
	case start < item.NotBefore || opens > start:
		return fmt.Sprintf("%s cannot work then", m.resourceNames(item.Mode))
	}
	for resource := range item.Resources {
		previous, pins, place := m.pins.first[resource], m.pins.byResource[resource], m.pins.placeOf(resource, start, end)
		if place > 0 {
			previous = Bound{pins[place-1].end, pins[place-1].operation}
		}
		switch {
		case previous.Time > start:
			return collides(resource, previous.Operation)
		case place < len(pins) && pins[place].start < end:
			return collides(resource, pins[place].operation)
		case place < len(pins) && m.changedOver(resource, Bound{end, item.Operation}, pins[place].operation).Time > pins[place].start:
			return "with the changeover after it, " + collides(resource, pins[place].operation)
		case o.Status == shop.Running, m.changedOver(resource, previous, item.Operation).Time <= start:
		case previous.Operation == None:
			return fmt.Sprintf("%q is not changed over by then", m.Shop.Resources[resource].Name)
		default:
			return "with the changeover before it, " + collides(resource, previous.Operation)
		}
	}
	return ""
}

// placeOf returns the number of a resource's pins that come before a new one.
func (p *pinning) placeOf(resource int, start, end int64) int {
	pins := p.byResource[resource]
	return sort.Search(len(pins), func(k int) bool { return cmp.Or(cmp.Compare(pins[k].start, start), cmp.Compare(pins[k].end, end)) > 0 })
}

func (m pinner) addPin(p *pinning, index int, start int64) {
	item := &m.Items[index]
	_, end := item.Hours.Work(start, item.Time)
	p.items[item.Operation], p.starts[item.Operation] = index, start
	for resource := range item.Resources {
		if resource == item.Machine && m.Operations[item.Operation].Status == shop.Running {
			p.first[resource] = Bound{end, item.Operation}
			continue
		}
		p.byResource[resource] = slices.Insert(p.byResource[resource], p.placeOf(resource, start, end), pin{start, end, item.Operation})
	}
}

func (p *pinning) clone() *pinning {
	clone := &pinning{items: slices.Clone(p.items), starts: slices.Clone(p.starts), first: slices.Clone(p.first)}
	for _, pins := range p.byResource {
		clone.byResource = append(clone.byResource, slices.Clone(pins))
	}
	return clone
}

// dropUnpinnedItems leaves each pinned operation only the item that it is pinned with.
func (m pinner) dropUnpinnedItems() {
	renumbered, items := make([]int, len(m.Items)), m.Items[:0]
	for index := range m.Operations {
		o, first, pinned := &m.Operations[index], len(items), m.pins.items[index]
		for item := o.Items.First; item < o.Items.End; item++ {
			if pinned == None || item == pinned {
				renumbered[item], items = len(items), append(items, m.Items[item])
			}
		}
		o.Items, o.Pinned = Span{first, len(items)}, pinned != None
		if o.Pinned {
			o.Kept = pinned
		}
		for _, item := range []*int{&o.Kept, &m.pins.items[index], &m.reserve.items[index]} {
			if *item != None {
				*item = renumbered[*item]
			}
		}
	}
	m.Items = items
}
