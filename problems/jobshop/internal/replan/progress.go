package replan

import (
	"fmt"
	"slices"
	"time"

	"example.com/mh/internal/run/plan"
	"example.com/mh/problems/internal/schedule"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/jobshop/internal/shop"
)

// A progress marks the operations that are done or running, though the file does not say so.
type progress struct {
	*replan
	// visited is by order, and busy by resource: a running operation holds it.
	visited, busy []bool
	done, running int
	// overdue names the operations that should have begun, and are planned again.
	overdue []string
	// stale names those whose status tells of the time before the earlier plan.
	stale []string
}

func (r *replan) markProgress() error {
	p := progress{replan: r, visited: make([]bool, len(r.shop.Orders)), busy: make([]bool, len(r.shop.Resources))}
	for order := range r.shop.Orders {
		for step, o := range r.shop.Orders[order].Route {
			if o.Status != shop.Running || p.isStale(order, step) {
				continue
			}
			if err := p.completeRunning(order, step); err != nil {
				return err
			}
		}
	}
	for order := range r.shop.Orders {
		p.markOrder(order)
	}
	if r.AsPlanned {
		r.Notes = append(r.Notes, fmt.Sprintf("taken as planned: %s done, %d running", text.Count(p.done, "operation"), p.running))
	}
	if p.stale != nil {
		r.Notes = append(r.Notes, "running since before the earlier plan, with Remaining unchanged, so taken from that plan: "+text.List(p.stale))
	}
	switch count := text.Count(len(p.overdue), "operation"); {
	case p.overdue == nil:
	case r.AsPlanned:
		r.warnf("planned again, because of what Status says of them or of work in their way: %s that should have begun (%s)", count, text.List(p.overdue))
	default:
		r.warnf("planned again in full: %s that should be over or under way by --from (%s); if the day went to plan, add --as-planned, or else say what happened under Status",
			count, text.List(p.overdue))
	}
	return nil
}

// placeOf returns a step as the earlier plan lists it, or nil.
func (r *replan) placeOf(order, step int) *plan.Operation {
	if place := r.Places.Of(order, step); place != nil {
		return place.Listed
	}
	return nil
}

// isStale takes the status from a running operation if its cells are as they were for the
// earlier plan, and that is taken at its word. They then tell of the time before that plan.
func (p *progress) isStale(order, step int) bool {
	o := &p.shop.Orders[order].Route[step]
	if p.shop.Clock == nil || p.NoRemaining[[2]int{order, step}] {
		return false
	}
	said := plan.Fact{Job: p.shop.Orders[order].Name, Running: step + 1, Remaining: Duration(p.shop, o.Modes[0].Time).Seconds()}
	p.Past = append(p.Past, said)
	wasSaid := slices.ContainsFunc(p.Earlier.Past, func(fact plan.Fact) bool {
		return fact.Job == said.Job && fact.Running == said.Running && fact.Remaining == said.Remaining
	})
	place := p.placeOf(order, step)
	if !wasSaid || !p.AsPlanned && place != nil && p.began(place) {
		return false
	}
	o.Status = shop.Open
	p.stale = append(p.stale, StepName(&p.shop.Orders[order], step))
	return true
}

// completeRunning takes from the earlier plan what the file does not say of a running operation.
func (p *progress) completeRunning(order, step int) error {
	o, place, name := &p.shop.Orders[order].Route[step], p.placeOf(order, step), text.Quote(StepName(&p.shop.Orders[order], step))
	if place != nil {
		if modes := modesAt(p.shop, o.Modes, place); modes != nil {
			o.Modes = modes
		}
	}
	mode := o.Modes[0]
	if slices.ContainsFunc(o.Modes, func(other shop.Mode) bool { return other.Machine != mode.Machine }) {
		return fmt.Errorf(`%s: %s is running, but on which machine? Name it under "On"`, o.StatusCell, name)
	}
	if p.AsPlanned && place != nil && place.Status == schedule.Running.String() && p.ended(place) {
		p.warnf("%s: %s is still running, though it was so in the earlier plan and should be over; if it is, clear its Status", o.StatusCell, name)
	}
	switch {
	case !p.NoRemaining[[2]int{order, step}] || mode.Machine == shop.None:
	case place != nil && p.isUnderWay(place):
		mode.Time = p.timeLeft(place, mode)
		o.Modes = []shop.Mode{mode}
	default:
		p.warnf(`%s: %s is running, and is planned with its whole time; give what is left under "Remaining"`, o.StatusCell, name)
	}
	if len(o.Modes) == 1 {
		p.occupy(mode)
	} else {
		p.occupy(shop.Mode{Machine: mode.Machine})
	}
	return nil
}

// isUnderWay reports whether the earlier plan has an operation running at the start of today's.
func (r *replan) isUnderWay(place *plan.Operation) bool {
	return r.dated && !r.ended(place) && (r.began(place) || place.Status == schedule.Running.String())
}

// occupy takes the resources of a mode, and reports whether all were free.
func (p *progress) occupy(mode shop.Mode) bool {
	resources := append([]int{mode.Machine}, mode.Needs...)
	if mode.Machine == shop.None || slices.ContainsFunc(resources, func(resource int) bool { return p.busy[resource] }) {
		return false
	}
	for _, resource := range resources {
		p.busy[resource] = true
	}
	return true
}

// markOrder goes along a route, after those of the orders that it waits for.
func (p *progress) markOrder(index int) {
	if p.visited[index] {
		return
	}
	p.visited[index] = true
	order, arrived := &p.shop.Orders[index], true
	for _, part := range order.After {
		p.markOrder(part)
		arrived = arrived && IsComplete(&p.shop.Orders[part])
	}
	for step := range order.Route {
		o := &order.Route[step]
		missed := o.Status == shop.Fixed && o.FixedStart < 0
		if missed {
			o.Status = shop.Open
		}
		if o.Status == shop.Open {
			p.markStep(index, step, arrived)
		}
		if missed && o.Status == shop.Open {
			p.warnf("%s: the fixed start of %s has passed, so it is planned freely", o.StatusCell, text.Quote(StepName(order, step)))
		}
		arrived = arrived && o.Status == shop.Done
	}
}

// markStep sets the status of an operation that is open. arrived says that all before it is done.
func (p *progress) markStep(order, step int, arrived bool) {
	o, place, fact := &p.shop.Orders[order].Route[step], p.placeOf(order, step), p.facts[order]
	switch {
	case p.Stated[[2]int{order, step}]:
		if p.AsPlanned && place != nil && p.began(place) {
			p.overdue = append(p.overdue, StepName(&p.shop.Orders[order], step))
		}
	case place == nil:
		if arrived && step < fact.Step && (fact.Assumed || p.AsPlanned) {
			p.assumeDone(order, o)
		}
	case arrived && p.AsPlanned && p.ended(place):
		p.assumeDone(order, o)
		p.done++
	case arrived && p.isUnderWay(place) && (p.AsPlanned || !p.began(place)) && p.resume(o, place):
		p.running++
	case p.began(place):
		p.overdue = append(p.overdue, StepName(&p.shop.Orders[order], step))
	}
}

func (p *progress) assumeDone(order int, o *shop.Operation) {
	o.Status = shop.Done
	p.assumed[order] = true
}

// resume lets an operation go on where the earlier plan has it, if that place is free.
func (p *progress) resume(o *shop.Operation, place *plan.Operation) bool {
	modes := modesAt(p.shop, o.Modes, place)
	if modes == nil || !p.occupy(modes[0]) {
		return false
	}
	mode := modes[0]
	mode.Time = p.timeLeft(place, mode)
	o.Status, o.Modes = shop.Running, []shop.Mode{mode}
	return true
}

// keepWaits holds each order back until the wait after its last finished step is over,
// and those after its parts. It records how far each order has come.
func (r *replan) keepWaits() {
	free := make([]time.Time, len(r.shop.Orders))
	for index := range r.shop.Orders {
		order := &r.shop.Orders[index]
		done := slices.IndexFunc(order.Route, func(o shop.Operation) bool { return o.Status != shop.Done })
		if done < 0 {
			done = len(order.Route)
		}
		if done == 0 || r.shop.Clock == nil {
			continue
		}
		fact := plan.Fact{Job: order.Name, Step: done, Assumed: r.assumed[index]}
		if end, wait := r.finishedAt(index, done-1), order.Route[done-1].Wait; wait > 0 && !end.IsZero() {
			fact.End = end
			free[index] = fact.End.Add(Duration(r.shop, wait))
		}
		if fact.Assumed || !fact.End.IsZero() {
			r.Past = append(r.Past, fact)
		}
	}
	for index := range r.shop.Orders {
		order := &r.shop.Orders[index]
		r.release(order, free[index])
		for _, part := range order.After {
			r.release(order, free[part])
		}
	}
}

// release lets the remaining work of an order start no sooner than a moment, which may be zero.
func (r *replan) release(order *shop.Order, moment time.Time) {
	if !moment.IsZero() && moment.After(r.shop.Clock.From) && moment.After(order.ReleaseAt) && r.ticksAt(moment) >= order.Release {
		order.Release, order.ReleaseAt = r.ticksAt(moment), moment
	}
}

// finishedAt returns when a step that is done ended: as planned, but not after the start
// of today's plan. If no plan tells, it is zero, and a wait after the step is over.
func (r *replan) finishedAt(order, step int) time.Time {
	switch place := r.placeOf(order, step); {
	case place != nil && r.ended(place):
		return place.EndAt
	case place != nil:
		return r.shop.Clock.From
	case r.facts[order].Step == step+1:
		return r.facts[order].End
	}
	return time.Time{}
}
