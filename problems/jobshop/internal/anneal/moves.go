package anneal

import (
	"slices"

	"example.com/mh/problems/jobshop/internal/model"
)

func (a *Annealer) chance(probability float64) bool { return a.random.Float64() < probability }

// propose makes a random move, and reports whether the list is then complete and in order.
func (a *Annealer) propose() bool {
	operation := a.pick()
	switch draw := a.random.Float64(); {
	case a.goal.keeps && a.extra[operation].charge > 0 && a.chance(0.3):
		return a.restore(operation)
	case draw < reinsertShare:
		return a.reinsert(operation)
	case draw < reinsertShare+swapShare:
		return a.swapOrders(operation)
	case a.nodes[operation].machine == model.None:
		return a.shiftInList(operation)
	case draw < reinsertShare+swapShare+exchangeShare:
		return a.exchange(operation)
	case !a.nodes[operation].isSimple && a.chance(0.3):
		return a.shiftInList(operation)
	}
	return a.shift(operation)
}

// pick draws an operation, mostly one that the goal charges for or depends on.
func (a *Annealer) pick() int32 {
	tries := 1
	if a.chance(criticalShare) {
		tries = 32
	}
	for {
		operation := int32(a.random.IntN(int(a.none)))
		tries--
		if tries == 0 || a.nodes[operation].flow > negligible || a.goal.keeps && a.extra[operation].charge > 0 {
			return operation
		}
	}
}

// anyItem draws an item of an operation that may start as early as it can.
func (a *Annealer) anyItem(operation int32) int32 {
	items := a.model.Operations[operation].Items
	return a.unkept[items.First+a.random.IntN(items.Len())]
}

// put places a lifted operation in the first free slot from one on, in a direction of 1 or -1.
func (a *Annealer) put(operation, item, slot, direction int32) bool {
	slot = a.freeSlot(slot, direction)
	if slot != model.None {
		a.occupy(operation, item, slot)
	}
	return slot != model.None
}

// neighbour returns the next operation on a resource from a slot, in a direction.
func (a *Annealer) neighbour(resource int, slot, direction int32) int32 {
	if direction > 0 {
		return a.at[a.used[resource].after(slot)]
	}
	return a.at[a.used[resource].before(slot)]
}

// shift moves an operation past a few others on its machine or on another, or as far as the next
// of its family. Those of its family that stand right behind it may come along.
func (a *Annealer) shift(operation int32) bool {
	n := &a.nodes[operation]
	item, direction := a.unkept[n.item], int32(2*a.random.IntN(2)-1)
	if a.chance(otherItemShare) {
		item = a.anyItem(operation)
	}
	machine := a.model.Items[item].Machine
	a.run = append(a.run[:0], operation)
	if a.hasChangeovers[machine] && a.chance(runShare) {
		a.extendRun(direction)
	}
	passes, seeksFamily := a.random.IntN(2), a.hasChangeovers[machine] && a.chance(familyShare)
	if int32(machine) == n.machine {
		passes++
	}
	for a.chance(furtherShare) {
		passes++
	}
	for _, member := range a.run {
		a.lift(member)
	}
	slot := n.slot
	for passed := 0; ; passed++ {
		next := a.neighbour(machine, slot, direction)
		if next == a.none || passed >= passes && (!seeksFamily || a.nodes[next].family == n.family) {
			break
		}
		slot = a.nodes[next].slot
	}
	for _, member := range slices.Backward(a.run) {
		own := item
		if member != operation {
			own = a.itemOn(member, int32(machine))
		}
		if own == model.None || !a.put(member, own, slot, direction) {
			return false
		}
		slot = a.nodes[member].slot
	}
	for _, member := range a.run {
		if !a.drag(member) {
			return false
		}
	}
	return a.isInOrder()
}

// extendRun adds the operations of one family that stand behind the run's first, as seen in a direction.
func (a *Annealer) extendRun(direction int32) {
	const longest = 8
	for len(a.run) < longest {
		last := &a.nodes[a.run[len(a.run)-1]]
		behind := last.previous
		if direction < 0 {
			behind = last.next
		}
		if behind == a.none || a.nodes[behind].family != last.family {
			return
		}
		a.run = append(a.run, behind)
	}
}

// itemOn returns an item of an operation on a machine, or None. It prefers the one in use.
func (a *Annealer) itemOn(operation, machine int32) int32 {
	if n := &a.nodes[operation]; n.machine == machine {
		return a.unkept[n.item]
	}
	items := a.model.Operations[operation].Items
	for item := items.First; item < items.End; item++ {
		if a.model.Items[item].Machine == int(machine) {
			return int32(item)
		}
	}
	return model.None
}

// drag moves the other steps of an operation's route, as far as they now stand on its wrong side.
func (a *Annealer) drag(operation int32) bool {
	o, slot := &a.model.Operations[operation], a.nodes[operation].slot
	for _, before := range o.Predecessors {
		if a.nodes[before].slot > slot && !a.dragTo(int32(before), slot, -1) {
			return false
		}
	}
	for _, after := range o.Successors {
		if a.nodes[after].slot < slot && !a.dragTo(int32(after), slot, 1) {
			return false
		}
	}
	return true
}

// dragTo puts an operation just beyond a slot, or as much further as its own time takes.
func (a *Annealer) dragTo(operation, slot, direction int32) bool {
	const mostMoved = 64
	n := &a.nodes[operation]
	if a.chance(timedDragShare) {
		further := a.slotAt(a.starts[min(max(0, slot/spacing-2), a.none-1)] + int64(direction)*(n.time+n.wait))
		slot += direction * max(0, direction*(further-slot))
	}
	item := n.item
	if direction < 0 {
		item = a.unkept[item]
	}
	a.lift(operation)
	return len(a.moved) < mostMoved && a.put(operation, item, slot, direction) && a.drag(operation)
}

// isInOrder reports whether every moved operation stands between its predecessors and its successors.
func (a *Annealer) isInOrder() bool {
	for _, from := range a.moved {
		o, slot := &a.model.Operations[from.operation], a.nodes[from.operation].slot
		for _, before := range o.Predecessors {
			if a.nodes[before].slot > slot {
				return false
			}
		}
		for _, after := range o.Successors {
			if a.nodes[after].slot < slot {
				return false
			}
		}
	}
	return true
}

// shiftInList gives an operation any item, and moves it past its neighbour on one of that item's resources.
func (a *Annealer) shiftInList(operation int32) bool {
	n, item, direction := &a.nodes[operation], a.anyItem(operation), int32(2*a.random.IntN(2)-1)
	mode, slot := &a.model.Items[item].Mode, n.slot
	if mode.Machine == model.None {
		return false
	}
	resource := mode.Machine
	if need := a.random.IntN(len(mode.Needs) + 1); need > 0 {
		resource = mode.Needs[need-1]
	}
	a.lift(operation)
	if next := a.neighbour(resource, slot, direction); next != a.none && (item == n.item || a.chance(0.5)) {
		slot = a.nodes[next].slot
	}
	return a.put(operation, item, slot, direction) && a.drag(operation) && a.isInOrder()
}

// exchange lets an operation change places with one nearby, on its machine or on another.
func (a *Annealer) exchange(operation int32) bool {
	n, item, direction := &a.nodes[operation], a.anyItem(operation), int32(2*a.random.IntN(2)-1)
	machine := a.model.Items[item].Machine
	other := a.neighbour(machine, n.slot, direction)
	for other != a.none && (a.chance(0.3) || a.nodes[other].previous == operation || a.nodes[other].next == operation) {
		other = a.neighbour(machine, a.nodes[other].slot, direction)
	}
	return other != a.none && a.changePlaces(operation, other) && a.drag(operation) && a.drag(other) && a.isInOrder()
}

// changePlaces gives each of two operations the slot and the machine of the other, if it can work there.
func (a *Annealer) changePlaces(first, second int32) bool {
	x, y := &a.nodes[first], &a.nodes[second]
	firstItem, secondItem := a.unkept[x.item], a.unkept[y.item]
	if x.machine != model.None && y.machine != model.None {
		firstItem, secondItem = a.itemOn(first, y.machine), a.itemOn(second, x.machine)
	}
	if firstItem == model.None || secondItem == model.None {
		return false
	}
	firstSlot, secondSlot := y.slot, x.slot
	a.lift(first)
	a.lift(second)
	a.occupy(first, firstItem, firstSlot)
	a.occupy(second, secondItem, secondSlot)
	return true
}

// restore puts an operation back where the earlier plan had it, or all the steps of its order.
func (a *Annealer) restore(operation int32) bool {
	steps := model.Span{First: int(operation), End: int(operation) + 1}
	if a.chance(0.3) {
		steps = a.model.Routes[a.model.Operations[operation].Order]
	}
	for step := int32(steps.First); step < int32(steps.End); step++ {
		o := &a.model.Operations[step]
		if o.Kept == model.None || o.Pinned {
			continue
		}
		a.lift(step)
		if !a.put(step, int32(o.Kept), a.slotAt(o.Earlier.Start), -1) || !a.drag(step) {
			return false
		}
	}
	return a.isInOrder()
}
