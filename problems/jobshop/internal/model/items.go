package model

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/jobshop/internal/shop"
)

// listItems makes an item of every mode whose resources are ever open together, and
// one more for each operation that can be done as the earlier plan did.
func (m loader) listItems() error {
	m.Needed = make([]bool, len(m.Shop.Resources))
	shared := sharedHours{}
	for index := range m.Operations {
		o := &m.Operations[index]
		o.Items.First = len(m.Items)
		for _, mode := range o.Modes {
			for _, need := range mode.Needs {
				m.Needed[need] = true
			}
			if item, ok := m.itemOf(index, mode, shared); ok {
				m.Items = append(m.Items, item)
			}
		}
		if len(m.Items) == o.Items.First {
			return refuse(cmp.Or(o.NeedsCell, o.Cell), "%s needs %s at once, but their weekly hours never meet", m.describe(index), m.resourceNames(o.Modes[0]))
		}
		m.addKeptItem(o)
		o.Items.End = len(m.Items)
	}
	m.dropChangeoversOfNeeds()
	return nil
}

// itemOf reports false if the mode's resources are never open together.
func (m loader) itemOf(operation int, mode shop.Mode, shared sharedHours) (Item, bool) {
	o, item := &m.Operations[operation], Item{Mode: mode, Operation: operation}
	if o.Status != shop.Running {
		item.NotBefore = max(0, m.Shop.Orders[o.Order].Release)
	}
	for resource := range mode.Resources {
		r := &m.Shop.Resources[resource]
		both := shared.of(item.Hours, r.Hours)
		if !both.exist {
			return Item{}, false
		}
		item.Hours, item.NotBefore = both.hours, max(item.NotBefore, r.Ready)
	}
	return item, true
}

// sharedHours remembers when pairs of hours are both open.
type sharedHours map[[2]*calendar.Hours]intersection

type intersection struct {
	hours *calendar.Hours
	exist bool
}

func (s sharedHours) of(a, b *calendar.Hours) intersection {
	both, known := s[[2]*calendar.Hours{a, b}]
	if !known {
		both.hours, both.exist = calendar.Intersect(a, b)
		s[[2]*calendar.Hours{a, b}] = both
	}
	return both
}

// addKeptItem finds, among the last items, the one that an earlier plan used. Where that
// could now start sooner than it did, it adds a copy that cannot.
func (m loader) addKeptItem(o *Operation) {
	if o.Earlier == nil || o.Outside() {
		return
	}
	for index := o.Items.First; index < len(m.Items); index++ {
		item := &m.Items[index]
		lacksNeed := slices.ContainsFunc(item.Needs, func(need int) bool { return !slices.Contains(o.Earlier.Needs, need) })
		if item.Machine == o.Earlier.Machine && (o.Kept == None || !lacksNeed) {
			o.Kept = index
		}
	}
	if o.Kept != None && o.Status == shop.Open && o.Earlier.Start > m.Items[o.Kept].NotBefore {
		kept := m.Items[o.Kept]
		kept.NotBefore = o.Earlier.Start
		o.Kept, m.Items = len(m.Items), append(m.Items, kept)
	}
}

// dropChangeoversOfNeeds clears the changeovers of operators and tools.
func (m loader) dropChangeoversOfNeeds() {
	isMachine := make([]bool, len(m.Needed))
	for _, item := range m.Items {
		if item.Machine != None {
			isMachine[item.Machine] = true
		}
	}
	for index := range m.Shop.Resources {
		r := &m.Shop.Resources[index]
		if m.Needed[index] && isMachine[index] && r.HasChangeovers() && r.Number == 0 {
			m.Warnings = append(m.Warnings, fmt.Sprintf("%q is also needed as an operator or a tool, so it gets no changeovers", r.Name))
		}
		if m.Needed[index] {
			r.Changeovers, r.SetupTime, r.FirstSetups, r.Prepared = nil, 0, nil, nil
		}
	}
}

func (m loader) resourceNames(mode shop.Mode) string {
	var names []string
	for resource := range mode.Resources {
		names = append(names, m.Shop.Resources[resource].Name)
	}
	return text.List(names)
}

// Encode returns the order that places one item of each operation in the given
// sequence. An operation's other items stand right behind the one that it uses. The
// result takes the storage of order.
func (m *Model) Encode(items []int, order framework.Order) framework.Order {
	order = order[:0]
	for _, item := range items {
		order = append(order, item)
		all := m.Operations[m.Items[item].Operation].Items
		for other := all.First; other < all.End; other++ {
			if other != item {
				order = append(order, other)
			}
		}
	}
	return order
}
