// Package model says which schedule of a job shop an order stands for, and what that
// schedule costs. It is the specification of every faster way.
//
// An item is one way to do one operation. The first of an operation's items in an order
// picks its mode. Operations are placed in the order of those items, each once its
// predecessors are placed, and as early as it can start after all that its resources
// were given before. Pinned operations have their times from the outset, and the others
// go round them. So every order is a valid schedule. And a best schedule, listed by its
// starts, is an order that costs no more. There are two exceptions: a pinned operation takes
// the first of its modes that fits, and an operation that fits ahead of a pinned one is not
// put behind it just to save a changeover.
package model

import (
	"errors"
	"fmt"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/jobshop/internal/shop"
)

// None stands for no operation, item, order or resource.
const None = shop.None

// A Model is a shop with its objectives. It never changes.
type Model struct {
	Shop *shop.Shop
	// Objectives is the list that the user gave, or the default.
	Objectives []objective.Objective
	// Terms is what a cost is made of, from its leading digits to its last.
	Terms []Term
	// Operations holds those that are not done, by order and then by step.
	Operations []Operation
	Items      []Item
	// Routes holds the operations of each order. It is empty for one that is complete.
	Routes []Span
	// Topological lists the operations so that each follows its predecessors.
	Topological []int
	// Needed is set for each resource that some mode has among its needs.
	Needed []bool
	// Due and Weights are by order. One that is complete has no due date and no weight.
	Due, Weights []int64
	// Horizon is a time by which the schedule of any order has ended.
	Horizon         int64
	Notes, Warnings []string

	// pins holds the running, fixed and held operations. reserve adds all that must
	// come before the fixed ones, for the orders that would miss a fixed start.
	pins, reserve *pinning
	// orders is 0, 1, 2 and so on.
	orders []int
}

// A Span is the indices from First to just before End.
type Span struct{ First, End int }

// Len returns the number of indices.
func (s Span) Len() int { return s.End - s.First }

// An Operation is a step that is still to be done.
type Operation struct {
	*shop.Operation
	// Step is its index in the order's whole route.
	Order, Step int
	Items       Span
	// Kept is the item that does it as the earlier plan did, and no sooner, or [None].
	Kept                     int
	Predecessors, Successors []int
	// Pinned is set if it is running, fixed or held. It then has one item.
	Pinned bool
	// OnWallClock is set if the moment at which it leaves matters, beyond the working time.
	OnWallClock bool
}

// Outside reports whether the operation is done outside, on no machine.
func (o *Operation) Outside() bool { return o.Modes[0].Machine == None }

// An Item is one way to do an operation.
type Item struct {
	shop.Mode
	Operation int
	// NotBefore is the first time at which it can start.
	NotBefore int64
	// Hours is when its machine and all that it needs are open, or nil for always.
	Hours *calendar.Hours
}

// New checks a shop, and makes its model. Without objectives it takes the makespan, or
// with due dates the weighted tardiness and then the makespan.
func New(s *shop.Shop, objectives []objective.Objective) (*Model, error) {
	own := *s
	own.Resources = slices.Clone(s.Resources)
	m := loader{&Model{Shop: &own, Objectives: objectives, orders: framework.Identity(len(s.Orders))}}
	steps := []func() error{m.listOperations, m.linkOperations, m.checkProgress, m.listItems, m.boundHorizon, pinner{m}.pinOperations, m.rankObjectives}
	for _, step := range steps {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return m.Model, nil
}

// A loader fills in a new model, and refuses what cannot be planned.
type loader struct{ *Model }

// Of returns the model of a problem, for a component that works on job shops only.
func Of(problem framework.Problem) (*Model, error) {
	holder, ok := framework.As[interface{ Model() *Model }](problem)
	if !ok {
		return nil, errors.New("it works on the problem jobshop only")
	}
	return holder.Model(), nil
}

// Plain reports whether the shop is only routes, alternatives, releases and ready times,
// and its cost the makespan.
func (m *Model) Plain() bool {
	return len(m.Terms) == 1 && m.Terms[0].Objective == objective.Makespan && !m.HasChangeovers() && !m.IsReplan() &&
		!slices.ContainsFunc(m.Shop.Orders, func(o shop.Order) bool { return len(o.After) > 0 }) &&
		!slices.ContainsFunc(m.Operations, func(o Operation) bool { return o.Pinned || o.Wait > 0 || o.Outside() }) &&
		!slices.ContainsFunc(m.Items, func(i Item) bool { return i.Hours != nil || len(i.Needs) > 0 })
}

// HasChangeovers reports whether some machine ever needs one.
func (m *Model) HasChangeovers() bool {
	return slices.ContainsFunc(m.Shop.Resources, func(r shop.Resource) bool { return r.HasChangeovers() })
}

// HasDueDates reports whether some order has one.
func (m *Model) HasDueDates() bool {
	return slices.ContainsFunc(m.Shop.Orders, func(o shop.Order) bool { return o.Due != shop.NoDue })
}

// IsReplan reports whether some operation has a place in an earlier plan.
func (m *Model) IsReplan() bool {
	return slices.ContainsFunc(m.Operations, func(o Operation) bool { return o.Earlier != nil })
}

// ShortestTime returns the least time that an operation takes.
func (m *Model) ShortestTime(operation int) int64 {
	items := m.Operations[operation].Items
	shortest := m.Items[items.First].Time
	for _, item := range m.Items[items.First:items.End] {
		shortest = min(shortest, item.Time)
	}
	return shortest
}

// describe names an operation for a message: step 2 of order "A".
func (m loader) describe(operation int) string {
	o := &m.Operations[operation]
	if o.Label != "" {
		return fmt.Sprintf("step %s of order %q", o.Label, m.Shop.Orders[o.Order].Name)
	}
	return fmt.Sprintf("step %d of order %q", o.Step+1, m.Shop.Orders[o.Order].Name)
}

// refuse returns an error that starts with a cell, if that is not empty.
func refuse(cell, format string, args ...any) error {
	if cell == "" {
		return fmt.Errorf(format, args...)
	}
	return fmt.Errorf("%s: %w", cell, fmt.Errorf(format, args...))
}
