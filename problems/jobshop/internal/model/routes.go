package model

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/jobshop/internal/shop"
)

// listOperations lists what is still to be done.
func (m loader) listOperations() error {
	for index, order := range m.Shop.Orders {
		first := len(m.Operations)
		for step := range order.Route {
			switch o := &order.Route[step]; {
			case o.Status != shop.Done:
				m.Operations = append(m.Operations, Operation{Operation: o, Order: index, Step: step, Kept: None})
			case len(m.Operations) > first:
				return refuse(cmp.Or(o.StatusCell, o.Cell), "this step is done, but %s comes before it and is not", m.describe(first))
			}
		}
		if len(m.Operations) == first {
			order.Due, order.Weight = shop.NoDue, 0
		}
		m.Routes = append(m.Routes, Span{first, len(m.Operations)})
		m.Due, m.Weights = append(m.Due, order.Due), append(m.Weights, order.Weight)
	}
	if len(m.Operations) == 0 {
		return errors.New("every operation is done, so there is nothing to plan")
	}
	return nil
}

// linkOperations gives each operation its predecessors and successors, and sorts them.
func (m loader) linkOperations() error {
	link := func(before, after int) {
		b, a := &m.Operations[before], &m.Operations[after]
		b.Successors, a.Predecessors = append(b.Successors, after), append(a.Predecessors, before)
	}
	for order, route := range m.Routes {
		for operation := route.First + 1; operation < route.End; operation++ {
			link(operation-1, operation)
		}
		for _, part := range slices.Compact(slices.Sorted(slices.Values(m.Shop.Orders[order].After))) {
			if route.Len() > 0 && m.Routes[part].Len() > 0 {
				link(m.Routes[part].End-1, route.First)
			}
		}
	}
	waiting := make([]int, len(m.Operations))
	for index := range m.Operations {
		o := &m.Operations[index]
		feedsOutside := slices.ContainsFunc(o.Successors, func(next int) bool { return m.Operations[next].Outside() })
		o.OnWallClock = m.Shop.Clock != nil && (o.Wait > 0 || o.Outside() || feedsOutside)
		waiting[index] = len(o.Predecessors)
		if waiting[index] == 0 {
			m.Topological = append(m.Topological, index)
		}
	}
	for place := 0; place < len(m.Topological); place++ {
		for _, next := range m.Operations[m.Topological[place]].Successors {
			waiting[next]--
			if waiting[next] == 0 {
				m.Topological = append(m.Topological, next)
			}
		}
	}
	if len(m.Topological) < len(m.Operations) {
		return m.refuseCycle(waiting)
	}
	return nil
}

// refuseCycle names orders that wait for each other, given how many predecessors
// of each operation can never be placed.
func (m loader) refuseCycle(waiting []int) error {
	var path []int
	seen := make([]bool, len(m.Routes))
	order := m.Operations[slices.IndexFunc(waiting, func(count int) bool { return count > 0 })].Order
	for !seen[order] {
		seen[order], path = true, append(path, order)
		parts := m.Operations[m.Routes[order].First].Predecessors
		order = m.Operations[parts[slices.IndexFunc(parts, func(part int) bool { return waiting[part] > 0 })]].Order
	}
	var through []string
	for _, other := range path[slices.Index(path, order)+1:] {
		through = append(through, m.Shop.Orders[other].Name)
	}
	how := strings.TrimSuffix(", through "+text.List(through), ", through ")
	return refuse(m.Shop.Orders[order].AfterCell, "order %q waits for itself%s", m.Shop.Orders[order].Name, how)
}

// checkProgress refuses a running operation that still has something to wait for.
func (m loader) checkProgress() error {
	for index, o := range m.Operations {
		if o.Status == shop.Running && len(o.Predecessors) > 0 {
			return refuse(cmp.Or(o.StatusCell, o.Cell), "%s is running, but %s comes before it and is not done", m.describe(index), m.describe(o.Predecessors[0]))
		}
	}
	return nil
}
