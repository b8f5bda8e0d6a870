// Package shop holds the data of a job shop: what the readers produce, and the
// model consumes.
package shop

import (
	"math"
	"time"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/schedule"
)

// None stands for no resource, no order or no operation.
const None = -1

// NoDue is the due date of an order that has none, and so is never late.
const NoDue int64 = math.MaxInt64

// MaxModes is the most modes that all operations together may have.
const MaxModes = 2_000_000

// A Shop is a set of orders, each with its own route over the shop's resources.
//
// Every time is a whole number of ticks, 10^-Decimals of the user's unit. All but the
// waits count working time from the start of the plan. Only a due date can be negative.
//
// A field whose name ends in Cell says where a fact was read, for a refusal to start
// with: "shop.xlsx: Operations!D7". It may be empty.
type Shop struct {
	Resources []Resource
	// Orders is in the order of the file.
	Orders []Order
	// FamilyNames is nil if all orders are of one family.
	FamilyNames []string

	Decimals, WeightDecimals int
	// Unit is the user's unit of time, or empty.
	Unit string
	// Clock ties working time to the wall clock. Without one, they are the same.
	Clock *calendar.Clock
	// Promise names the order whose earliest end is sought, in place of the objectives.
	// It is nil if there is none.
	Promise *Promise
}

// A Promise asks how early one order can end if no other passes its deadline.
type Promise struct {
	Order int
	// Deadlines holds a time, or [NoDue], for each order.
	Deadlines []int64
}

// A Resource is a machine, an operator or a tool. It serves one operation at a time.
type Resource struct {
	// Name is the user's, or M1, M2 and so on. Identical resources that stand side by
	// side share it, and are next to each other in the shop's list.
	Name string
	// Centre and Number are what the clock knows it by: the place of its name among
	// the names, and which of so many Copies it is, both from 0.
	Centre, Number, Copies int
	// Group names the group that it belongs to, or is empty.
	Group string
	// Ready is when it is first free.
	Ready int64
	// Hours is when it is open, or nil if that is all the working time.
	Hours *calendar.Hours

	// Changeovers[from*families+to] is the time that a machine needs between two
	// orders. Where it is nil, any change of family takes SetupTime. A resource that
	// some mode has among its Needs is never changed over, whatever it says here.
	Changeovers []int64
	SetupTime   int64
	// FirstSetups holds, by family, the changeover before the machine's first
	// operation. It is nil if what the machine made last is not known.
	FirstSetups []int64
	// Prepared replaces FirstSetups for single orders: it holds what is left of a
	// changeover that began before the plan, or 0 for the order that was made last.
	Prepared map[int]int64
}

// An Order is what passes through the shop.
type Order struct {
	Name, Product string
	// Family is an index in the shop's FamilyNames, or 0.
	Family int
	// Route holds all its steps, those that are done too. An order that has no other
	// steps, or none, is complete, and is left out of the plan.
	Route []Operation
	// After holds the orders that must be complete before it starts.
	After     []int
	AfterCell string
	// Release is the time before which none of its remaining work starts.
	Release int64
	// Due is its due date, or [NoDue].
	Due int64
	// ReleaseAt and DueAt are the same on the wall clock, or zero. DueIsDay says that
	// DueAt is the midnight that ends the day which the file gave.
	ReleaseAt, DueAt time.Time
	DueIsDay         bool
	// Weight is in 10^-WeightDecimals. A file without weights gives every order 1.
	Weight int64
	// Carried holds its quantity and its other text, for the work lists.
	Carried []Text
}

// A Text is the content of a cell that bears on no plan, such as the customer.
type Text struct{ Heading, Value string }

// An Operation is one step of a route.
type Operation struct {
	// Modes holds the ways to do it, at least one unless it is done. Those of a
	// running operation have its machine, and the time that is left.
	Modes []Mode
	// Wait passes on the wall clock after it, and holds no resource. It is part of the
	// order's completion time, even after the last step.
	Wait   int64
	Status Status
	// FixedStart is when it starts, if its status is [Fixed].
	FixedStart int64
	// Earlier is its place in the plan that this one follows, or nil.
	Earlier *Earlier

	// Label is the step as the file writes it, such as "20", or empty.
	Label   string
	Carried []Text
	// Cell is that of its machine. NeedsCell and StatusCell stand in for it where they
	// are not empty; the latter is that of the status or of the fixed start.
	Cell, NeedsCell, StatusCell string
}

// A Mode is one way to do an operation.
type Mode struct {
	// Machine is an index in the shop's Resources, or [None] for work done outside,
	// which has no time, no needs and no other mode.
	Machine int
	// Time includes the operation's own fixed setup, but no changeover.
	Time int64
	// Needs holds the other resources that it holds throughout, each once.
	Needs []int
}

// A Status says how far an operation is, or that its start is given.
type Status uint8

// The statuses of an operation.
const (
	Open    Status = iota // It is still to be planned.
	Done                  // It is left out of the plan.
	Running               // It goes on at the start of the plan, with no changeover.
	Fixed                 // It starts at its fixed start.
)

// An Earlier is the place of an operation in an earlier plan.
type Earlier struct {
	// Machine and Needs are today's resources. Machine is [None] for work done outside,
	// and for a machine that is gone.
	Machine int
	Needs   []int
	// Start is in today's working time, and negative if it has passed.
	Start int64
	// Held asks to keep the machine and the start, where that is still possible.
	Held bool
}

// Families returns the number of families, which is at least 1.
func (s *Shop) Families() int { return max(1, len(s.FamilyNames)) }

// Changeover returns the time that a machine needs between operations of two orders,
// of which the first is [None] at the start of the plan. It needs the machine alone.
func (s *Shop) Changeover(machine, previous, next int) int64 {
	r, to := &s.Resources[machine], s.Orders[next].Family
	switch previous {
	case None:
		return r.FirstSetup(next, to)
	case next:
		return 0
	}
	return r.Between(s.Orders[previous].Family, to, s.Families())
}

// Between returns the changeover from an order of one family to another order, of so many families.
func (r *Resource) Between(from, to, families int) int64 {
	switch {
	case r.Changeovers != nil:
		return r.Changeovers[from*families+to]
	case from != to:
		return r.SetupTime
	}
	return 0
}

// FirstSetup returns the changeover before an order of some family, if that is the machine's first.
func (r *Resource) FirstSetup(order, family int) int64 {
	if left, ok := r.Prepared[order]; ok || r.FirstSetups == nil {
		return left
	}
	return r.FirstSetups[family]
}

// HasChangeovers reports whether the resource ever needs one.
func (r *Resource) HasChangeovers() bool {
	return r.Changeovers != nil || r.SetupTime > 0 || r.FirstSetups != nil || r.Prepared != nil
}

// Resources yields the machine, if there is one, and then the needs.
func (m *Mode) Resources(yield func(resource int) bool) {
	if m.Machine == None || !yield(m.Machine) {
		return
	}
	for _, need := range m.Needs {
		if !yield(need) {
			return
		}
	}
}

// FullName tells a resource from its copies: "Welding 2".
func (r *Resource) FullName() string {
	return schedule.Machine{Name: r.Name, Number: r.Number, Copies: r.Copies}.FullName()
}
