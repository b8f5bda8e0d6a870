// Package replan carries an earlier plan into today's shop: what is done, what goes
// on, what each machine made last, and where each remaining operation was.
package replan

import (
	"errors"
	"fmt"
	"slices"

	"example.com/mh/internal/run/plan"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/jobshop/internal/shop"
)

// A Book is what a shop's file says that only a replan needs. The keys of its sets
// are an order and an index in its route.
type Book struct {
	// Stated holds the operations whose status says that they have not begun.
	Stated map[[2]int]bool
	// NoRemaining holds the running operations that have their full times, since the
	// file does not say what is left.
	NoRemaining map[[2]int]bool
	// LastFamily holds, by resource, the cell "Last family".
	LastFamily map[int]string
	// SetupsFrom returns a machine's changeovers from any family to each of the shop's,
	// or nil if it has none.
	SetupsFrom func(resource int, family string) ([]int64, error)
	// FamiliesAreOrders says that changeovers go by the orders' names.
	FamiliesAreOrders bool
	// Cancelled names the orders that are.
	Cancelled []string
}

// A Request says how to follow an earlier plan.
type Request struct {
	// Earlier has no operations if there is no such plan.
	Earlier plan.Plan
	// AsPlanned takes that plan at its word for the operations that have no status.
	AsPlanned bool
	// Hold is the working time, in ticks, for which its starts are to be kept.
	Hold int64
	// Follows asks that no operation move without a reason. Otherwise that plan is only a first solution.
	Follows bool
	// Fingerprints holds those of the orders.
	Fingerprints []string
}

// An Outcome is what became of an earlier plan.
type Outcome struct {
	// Places holds where that plan had each step of each order.
	Places Places
	// Past is what the next plan will have to know of the work before this one.
	Past []plan.Fact
	// New, Complete and Dropped name the orders that the earlier plan lacks, those of
	// it that are done, and those that are gone or cancelled with work still to come.
	New, Complete, Dropped []string
	// Ends holds, by order, when it was to end. It is nil without an earlier plan.
	Ends map[int]Moment
	// NothingNew says that time has passed, and that the shop is as that plan foresaw.
	NothingNew      bool
	Notes, Warnings []string
}

// A replan is the work of one call of [Apply].
type replan struct {
	Book
	Request
	Outcome
	timing
	// facts holds, by order, what the earlier plan knew of the work before it.
	facts map[int]plan.Fact
	// assumed holds the orders with steps that are done though the file does not say so.
	assumed map[int]bool
}

// Apply brings a shop up to date. It marks what is done and what is running, and sets
// the machines' first changeovers and the earlier place of each operation.
func Apply(s *shop.Shop, book Book, request Request) (Outcome, error) {
	r := replan{Book: book, Request: request, timing: newTiming(s, request.Earlier), assumed: map[int]bool{}}
	if r.AsPlanned && !r.dated {
		return Outcome{}, errors.New("--as-planned needs dates: give --from, and as --start a plan that was made with --from and written by --out")
	}
	r.Earlier.Operations = r.sharpened(r.Earlier.Operations)
	r.Places, r.facts = r.locate(r.Earlier)
	if err := r.markProgress(); err != nil {
		return Outcome{}, err
	}
	r.keepWaits()
	r.keepLastFamilies()
	if r.Earlier.Operations != nil {
		r.setEarlier()
		r.sortOrders()
	}
	if r.dated {
		r.checkStart()
		r.NothingNew = r.nothingNew()
		r.Past = append(r.Past, plan.Fact{From: s.Clock.From})
	}
	return r.Outcome, nil
}

func (r *replan) warnf(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

// checkStart warns if today's plan starts before the earlier one, which takes some work as done.
func (r *replan) checkStart() {
	for _, fact := range r.Earlier.Past {
		if fact.From.After(r.shop.Clock.From) {
			r.warnf("--from is before %s, when the plan of --start begins, and all that was done by then still counts as done; give a later --from, or an older plan",
				fact.From.Format(calendar.Layout))
		}
	}
}

// setEarlier tells each operation that is still to be planned where it was, and finds
// when each order was to end.
func (r *replan) setEarlier() {
	r.Ends = map[int]Moment{}
	for order, places := range r.Places {
		for step, place := range places {
			if place == nil {
				continue
			}
			r.Ends[order] = place.End
			if listed := place.Listed; listed.WaitEnd > 0 || !listed.WaitEndAt.IsZero() {
				r.Ends[order] = r.moment(listed.WaitEnd, listed.WaitEndAt)
			}
			if o := &r.shop.Orders[order].Route[step]; r.Follows && o.Status != shop.Done {
				start := place.Start.Ticks
				o.Earlier = &shop.Earlier{Machine: place.Machine, Needs: place.Needs, Start: start, Held: o.Status == shop.Open && start >= 0 && start < r.Hold}
			}
		}
	}
}

// sortOrders finds the orders that are new, complete or dropped.
func (r *replan) sortOrders() {
	// toCome holds, by name, whether an order of the earlier plan had work to come.
	toCome, names := map[string]bool{}, []string(nil)
	for _, o := range r.Earlier.Operations {
		if _, seen := toCome[o.Name]; !seen {
			names = append(names, o.Name)
		}
		toCome[o.Name] = toCome[o.Name] || !r.ended(&o)
	}
	today := map[string]*shop.Order{}
	for index := range r.shop.Orders {
		order := &r.shop.Orders[index]
		today[order.Name] = order
		if r.Places[index] == nil && !IsComplete(order) {
			r.New = append(r.New, order.Name)
		}
	}
	for _, name := range names {
		switch order := today[name]; {
		case order != nil && !IsComplete(order):
		case slices.Contains(r.Cancelled, name), order == nil && toCome[name]:
			r.Dropped = append(r.Dropped, name)
		default:
			r.Complete = append(r.Complete, name)
		}
	}
}

// IsComplete reports whether an order has nothing left to do.
func IsComplete(order *shop.Order) bool {
	return !slices.ContainsFunc(order.Route, func(o shop.Operation) bool { return o.Status != shop.Done })
}
