package model

import (
	"sort"
	"time"

	"example.com/mh/problems/jobshop/internal/shop"
)

// A Bound is a time that something must wait for, and the operation that sets it, or [None].
type Bound struct {
	Time      int64
	Operation int
}

// Later returns the later of two bounds, or b if they are at one time.
func (b Bound) Later(other Bound) Bound {
	if other.Time > b.Time {
		return other
	}
	return b
}

// A pin is the time for which a pinned operation holds a resource.
type pin struct {
	start, end int64
	operation  int
}

// A pinning holds the operations whose times no order changes.
type pinning struct {
	// items and starts are by operation. The item is [None] for one that is not pinned.
	items  []int
	starts []int64
	// byResource holds each resource's pins, in order. That of a running operation on its
	// machine is in first instead, since nothing may come before it.
	byResource [][]pin
	// first is when each resource is first free.
	first []Bound
}

// upcoming returns the pins of a resource that do not start before a time.
func (p *pinning) upcoming(resource int, time int64) []pin {
	pins := p.byResource[resource]
	return pins[sort.Search(len(pins), func(k int) bool { return pins[k].start >= time }):]
}

// overlap returns the end of the first pin that shares time with an interval on one of
// some resources, if there is one.
func (p *pinning) overlap(resources []int, start, end int64) (Bound, bool) {
	for _, resource := range resources {
		pins := p.byResource[resource]
		next := sort.Search(len(pins), func(k int) bool { return pins[k].end > start })
		if next < len(pins) && pins[next].start < end {
			return Bound{pins[next].end, pins[next].operation}, true
		}
	}
	return Bound{}, false
}

// FirstFree returns when a resource is first free, with the operation that is running on it.
func (m *Model) FirstFree(resource int) Bound { return m.pins.first[resource] }

// HasPins reports whether a resource has pinned operations that others must go round.
func (m *Model) HasPins(resource int) bool { return len(m.pins.byResource[resource]) > 0 }

// PinnedStart returns when a pinned operation starts.
func (m *Model) PinnedStart(operation int) int64 { return m.pins.starts[operation] }

// Changeover returns the time that a machine needs between two operations, of which
// the first may be [None].
func (m *Model) Changeover(machine, previous, next int) int64 {
	if previous != None {
		previous = m.Operations[previous].Order
	}
	return m.Shop.Changeover(machine, previous, m.Operations[next].Order)
}

// changedOver returns when a machine is ready for the next operation, given its last.
func (m *Model) changedOver(machine int, last Bound, next int) Bound {
	if changeover := m.Changeover(machine, last.Operation, next); changeover > 0 {
		_, last.Time = m.Shop.Resources[machine].Hours.Work(last.Time, changeover)
	}
	return last
}

// Fit returns the first start and end of an item that is not pinned and not outside. last
// is what its machine does before it, and ready is all else that it must wait for.
func (m *Model) Fit(item *Item, ready, last Bound) (start Bound, end int64) {
	return m.fit(m.pins, item, ready, last)
}

func (m *Model) fit(p *pinning, item *Item, ready, last Bound) (start Bound, end int64) {
	var ahead []pin
	if len(p.byResource[item.Machine]) > 0 {
		ahead = p.upcoming(item.Machine, last.Time)
	}
	for {
		start = ready.Later(m.changedOver(item.Machine, last, item.Operation))
		start.Time, end = item.Hours.Work(start.Time, item.Time)
		if len(ahead) > 0 && m.changedOver(item.Machine, Bound{end, item.Operation}, ahead[0].operation).Time > ahead[0].start {
			// To count as behind the pin, the item must end after the pin starts, even if neither takes time.
			last = Bound{ahead[0].end, ahead[0].operation}
			ready = ready.Later(Bound{ahead[0].start + 1 - item.Time, last.Operation})
			ahead = ahead[1:]
			continue
		}
		busy, isBusy := p.overlap(item.Needs, start.Time, end)
		if !isBusy {
			return start, end
		}
		ready = busy
	}
}

// Leave returns when an operation's wait is over, in working time and on the wall clock.
// The latter is the time since the start of the plan, and is 0 unless the operation is
// OnWallClock. Only work done outside reads arrivedAt, the last such moment of its predecessors.
func (m *Model) Leave(item *Item, end int64, arrivedAt time.Duration) (int64, time.Duration) {
	o, clock := &m.Operations[item.Operation], m.Shop.Clock
	if !o.OnWallClock {
		return end + o.Wait, 0
	}
	var from time.Time
	switch order := &m.Shop.Orders[o.Order]; {
	case item.Time > 0:
		from = clock.EndAt(end)
	case item.Machine != None, o.Pinned && o.Status == shop.Fixed:
		from = clock.StartAt(end)
	case o.Status != shop.Running && !order.ReleaseAt.IsZero():
		from = order.ReleaseAt
	case item.NotBefore > 0:
		from = clock.StartAt(item.NotBefore)
	default:
		from = clock.From
	}
	at, working := clock.Wait(max(arrivedAt, from.Sub(clock.From)), o.Wait)
	return max(end, working), at
}
