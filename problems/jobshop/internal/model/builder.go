package model

import (
	"time"

	"example.com/mh/framework"
)

// A Plan is the schedule of an order.
type Plan struct {
	// Placements is by operation.
	Placements []Placement
	// Sequence lists the operations as they were placed.
	Sequence []int
	// Completions is by order. It includes the last wait, and is 0 for a complete order.
	Completions []int64
}

// A Placement says how and when an operation is done, in working time.
type Placement struct {
	Item int
	// Arrival is when its order is released, and its predecessors have left.
	Arrival int64
	// The changeover before it comes as late as it can, unless it began before the plan.
	// Where there is none, both are Start.
	ChangeoverStart, ChangeoverEnd int64
	// Start and End include the pauses between them. They are equal for work done outside.
	Start, End int64
	// Leave is when its wait is over. For an operation that is OnWallClock, LeaveAt is
	// the same as the time since the start of the plan.
	Leave   int64
	LeaveAt time.Duration
	// Cause is the operation that it waited for last, and Previous the one before it on
	// its machine. Either may be [None].
	Cause, Previous int
}

// A Builder places operations one after the other. It serves one goroutine.
type Builder struct {
	Plan
	model *Model
	pins  *pinning
	// free is when each resource has done all that it was given.
	free []Bound
	// ahead holds the pins that each resource has not yet been changed over for.
	ahead [][]pin
	// missed is the first pinned operation that arrived after its start, or None.
	missed int
	// waiting and chosen are by operation: its predecessors that are not placed, and
	// the first of its items that the order has shown.
	waiting, chosen []int
}

// NewBuilder returns a builder that has placed nothing.
func (m *Model) NewBuilder() *Builder {
	count := len(m.Operations)
	b := &Builder{model: m, waiting: make([]int, count), chosen: make([]int, count)}
	b.Placements, b.Completions = make([]Placement, count), make([]int64, len(m.Routes))
	b.Reset()
	return b
}

// Reset takes back all that was placed.
func (b *Builder) Reset() { b.reset(b.model.pins) }

func (b *Builder) reset(pins *pinning) {
	b.pins, b.missed = pins, None
	b.free, b.Sequence = append(b.free[:0], pins.first...), b.Sequence[:0]
}

// Free returns when a resource has done all that it was given, and what that was last.
func (b *Builder) Free(resource int) Bound { return b.free[resource] }

// Arrival returns when an operation can start by its order alone, and when its last
// predecessor left on the wall clock. Its predecessors must be placed.
func (b *Builder) Arrival(operation int) (arrival Bound, at time.Duration) {
	o := &b.model.Operations[operation]
	arrival = Bound{max(0, b.model.Shop.Orders[o.Order].Release), None}
	for _, before := range o.Predecessors {
		p := &b.Placements[before]
		arrival, at = Bound{p.Leave, before}.Later(arrival), max(at, p.LeaveAt)
	}
	return arrival, at
}

// times returns when an item would start and end if it were placed now.
func (b *Builder) times(item *Item, arrival Bound) (start Bound, end int64) {
	if b.pins.items[item.Operation] != None {
		start = Bound{b.pins.starts[item.Operation], None}
		_, end = item.Hours.Work(start.Time, item.Time)
		return start, end
	}
	ready := arrival.Later(Bound{item.NotBefore, None})
	if item.Machine == None {
		return ready, ready.Time
	}
	for _, need := range item.Needs {
		ready = ready.Later(b.free[need])
	}
	return b.model.fit(b.pins, item, ready, b.free[item.Machine])
}

// End returns when an item would end if it were placed now.
func (b *Builder) End(item int) int64 {
	arrival, _ := b.Arrival(b.model.Items[item].Operation)
	_, end := b.times(&b.model.Items[item], arrival)
	return end
}

// Soonest returns the item of an operation that would end first if it were placed now.
func (b *Builder) Soonest(operation int) int {
	items := b.model.Operations[operation].Items
	best, soonest := items.First, b.End(items.First)
	for item := items.First + 1; item < items.End; item++ {
		if end := b.End(item); end < soonest {
			best, soonest = item, end
		}
	}
	return best
}

// Place places an item's operation, whose predecessors must be placed. It leaves the
// changeover and Previous unset.
func (b *Builder) Place(index int) {
	m, operation := b.model, b.model.Items[index].Operation
	isPinned := b.pins.items[operation] != None
	if isPinned {
		index = b.pins.items[operation]
	}
	item, o := &m.Items[index], &m.Operations[operation]
	arrival, arrivedAt := b.Arrival(operation)
	start, end := b.times(item, arrival)
	switch {
	case !isPinned:
		for resource := range item.Resources {
			b.free[resource] = Bound{end, operation}
		}
	case arrival.Time > start.Time && arrival.Operation != None && b.missed == None:
		b.missed = operation
	}
	p := &b.Placements[operation]
	p.Item, p.Arrival, p.Start, p.End, p.Cause = index, min(arrival.Time, start.Time), start.Time, end, start.Operation
	p.Leave, p.LeaveAt = m.Leave(item, end, arrivedAt)
	b.Sequence = append(b.Sequence, operation)
	b.Completions[o.Order] = p.Leave
}

// Decode returns the schedule of an order, which may be partial. It is valid until the builder is used again.
// If the order would miss a fixed start, all that must come before the fixed starts is
// done as was found when the shop was checked, and the rest goes round that.
func (b *Builder) Decode(order framework.Order) *Plan {
	b.follow(order, b.model.pins)
	if b.missed != None {
		b.follow(order, b.model.reserve)
	}
	b.addChangeovers()
	return &b.Plan
}

// Decode returns the schedule of an order.
func (m *Model) Decode(order framework.Order) *Plan { return m.NewBuilder().Decode(order) }

func (b *Builder) follow(order framework.Order, pins *pinning) {
	b.reset(pins)
	for index := range b.model.Operations {
		b.waiting[index], b.chosen[index] = len(b.model.Operations[index].Predecessors), None
	}
	if len(order) < len(b.model.Items) {
		b.leaveOutMissing(order)
	}
	for _, item := range order {
		operation := b.model.Items[item].Operation
		if b.chosen[operation] != None {
			continue
		}
		b.chosen[operation] = item
		if b.waiting[operation] == 0 {
			b.placeWithFollowers(operation)
		}
	}
}

// missing is the choice for an operation of which a partial order has no item.
const missing = -2

// leaveOutMissing gives their turn to the operations that a partial order lacks.
func (b *Builder) leaveOutMissing(order framework.Order) {
	for operation := range b.chosen {
		b.chosen[operation] = missing
	}
	for _, item := range order {
		b.chosen[b.model.Items[item].Operation] = None
	}
	for operation, o := range b.model.Operations {
		if b.chosen[operation] == missing && len(o.Predecessors) == 0 {
			b.placeWithFollowers(operation)
		}
	}
}

// placeWithFollowers places an operation, and then those whose turn came earlier and
// which only waited for it.
func (b *Builder) placeWithFollowers(operation int) {
	next := len(b.Sequence)
	b.placeChosen(operation)
	for ; next < len(b.Sequence); next++ {
		for _, successor := range b.model.Operations[b.Sequence[next]].Successors {
			b.waiting[successor]--
			if b.waiting[successor] == 0 && b.chosen[successor] != None {
				b.placeChosen(successor)
			}
		}
	}
}

// placeChosen places an operation with its chosen item. One that is missing, and not pinned,
// takes its shortest time and holds no resource.
func (b *Builder) placeChosen(operation int) {
	o := &b.model.Operations[operation]
	if b.chosen[operation] != missing || b.pins.items[operation] != None || o.Outside() {
		b.Place(max(b.chosen[operation], o.Items.First))
		return
	}
	arrival, _ := b.Arrival(operation)
	end := arrival.Time + b.model.ShortestTime(operation)
	b.Placements[operation] = Placement{Item: o.Items.First, Arrival: arrival.Time, Start: arrival.Time, End: end, Leave: end, Cause: arrival.Operation}
	b.Sequence, b.Completions[o.Order] = append(b.Sequence, operation), end
}
