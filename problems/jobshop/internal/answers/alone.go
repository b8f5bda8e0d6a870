package answers

import (
	"time"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/replan"
	"example.com/mh/problems/jobshop/internal/shop"
)

// An emptyShop tells when an order would end if it and each of its parts had the shop to
// themselves, with no changeovers. No plan ends it sooner.
type emptyShop struct {
	*model.Model
	leaves map[int]leave
	// together remembers when two hours are both open.
	together map[[2]*calendar.Hours]*calendar.Hours
}

// A leave is when an operation and its wait are over, as [model.Model.Leave] gives it.
type leave struct {
	ticks int64
	at    time.Duration
}

func newEmptyShop(m *model.Model) *emptyShop {
	return &emptyShop{m, map[int]leave{}, map[[2]*calendar.Hours]*calendar.Hours{}}
}

func (e *emptyShop) endOf(order int) replan.Moment {
	last := e.Routes[order].End - 1
	end := e.leaveOf(last)
	switch clock := e.Shop.Clock; {
	case clock == nil:
		return replan.Moment{Ticks: end.ticks}
	case e.Operations[last].Wait > 0:
		return replan.Moment{Ticks: end.ticks, At: clock.From.Add(end.at)}
	default:
		return replan.Moment{Ticks: end.ticks, At: clock.EndAt(end.ticks)}
	}
}

func (e *emptyShop) leaveOf(operation int) leave {
	if known, ok := e.leaves[operation]; ok {
		return known
	}
	o, arrival := &e.Operations[operation], leave{}
	for _, before := range o.Predecessors {
		left := e.leaveOf(before)
		arrival = leave{max(arrival.ticks, left.ticks), max(arrival.at, left.at)}
	}
	soonest := leave{ticks: calendar.Never}
	for _, mode := range o.Modes {
		item := e.itemOf(operation, mode)
		_, end := item.Hours.Work(max(arrival.ticks, item.NotBefore), item.Time)
		ticks, at := e.Leave(&item, end, arrival.at)
		// Waits that end in one closed time have the same ticks.
		if ticks < soonest.ticks || ticks == soonest.ticks && at < soonest.at {
			soonest = leave{ticks, at}
		}
	}
	e.leaves[operation] = soonest
	return soonest
}

// itemOf differs from the model's items in that it knows of no earlier plan and no hold.
func (e *emptyShop) itemOf(operation int, mode shop.Mode) model.Item {
	o, item := &e.Operations[operation], model.Item{Mode: mode, Operation: operation}
	if o.Status != shop.Running {
		item.NotBefore = max(0, e.Shop.Orders[o.Order].Release)
	}
	if o.Status == shop.Fixed {
		item.NotBefore = max(item.NotBefore, o.FixedStart)
	}
	for resource := range mode.Resources {
		r := &e.Shop.Resources[resource]
		pair := [2]*calendar.Hours{item.Hours, r.Hours}
		if _, known := e.together[pair]; !known {
			e.together[pair], _ = calendar.Intersect(item.Hours, r.Hours) // Hours that never meet count as always open.
		}
		item.Hours, item.NotBefore = e.together[pair], max(item.NotBefore, r.Ready)
	}
	return item
}
