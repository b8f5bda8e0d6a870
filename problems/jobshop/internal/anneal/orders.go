package anneal

import (
	"math"

	"example.com/mh/problems/jobshop/internal/model"
)

// swapOrders lets two orders that take the same route change places: for all their steps,
// or for those up to an operation's step, or from it on.
func (a *Annealer) swapOrders(operation int32) bool {
	order := a.model.Operations[operation].Order
	route, peers := a.model.Routes[order], a.peers[order]
	offset, distance := int32(0), a.lastSlot
	// The nearest of a few is taken, since orders that are far apart seldom fit in each other's place.
	for tries := 1 + a.random.IntN(len(peers)); tries > 0; tries /= 2 {
		other := int32(a.model.Routes[peers[a.random.IntN(len(peers))]].First - route.First)
		if apart := a.nodes[operation+other].slot - a.nodes[operation].slot; other != 0 && max(apart, -apart) < distance {
			offset, distance = other, max(apart, -apart)
		}
	}
	switch a.random.IntN(4) {
	case 0:
		route.First = int(operation)
	case 1:
		route.End = int(operation) + 1
	}
	for step := int32(route.First); step < int32(route.End); step++ {
		if offset == 0 || !a.changePlaces(step, step+offset) {
			return false
		}
	}
	return a.isInOrder()
}

// reinsert takes out an operation's order, or the rest of it, and puts its steps back one by
// one from a random time on.
func (a *Annealer) reinsert(operation int32) bool {
	order := a.model.Operations[operation].Order
	route := a.model.Routes[order]
	if a.chance(0.3) {
		route.First = int(operation)
	}
	first, last := int32(route.First), int32(route.End-1)
	reach := reinsertReach * a.meanTime
	for a.chance(0.4) {
		reach *= 3
	}
	ready, floor := a.nodes[first].start+int64(reach*(float64(2*a.random.Float64())-1)), int32(0)
	ready = min(ready, a.starts[len(a.starts)-1])
	for _, before := range a.model.Operations[first].Predecessors {
		ready, floor = max(ready, a.nodes[before].leave), max(floor, a.nodes[before].slot)
	}
	_, slope := a.goal.charge(order, math.MaxInt64/2)
	for step := first; step <= last; step++ {
		a.lift(step)
	}
	for step := first; step <= last; step++ {
		place := a.bestPlace(step, ready, floor, slope)
		if !a.put(step, place.item, place.slot, 1) {
			return false
		}
		n := &a.nodes[step]
		ready, floor = place.end+n.wait, n.slot
	}
	return a.drag(last) && a.isInOrder()
}

// A place is where an operation could go, with about when it would end there.
type place struct {
	item, slot int32
	end        int64
}

// bestPlace chooses among the first few places behind a slot, on each of an operation's
// machines. A place costs the operation's own end, and the delay of the next one there.
func (a *Annealer) bestPlace(operation int32, ready int64, floor int32, slope float64) (best place) {
	m, items, lowest := a.model, a.model.Operations[operation].Items, math.Inf(1)
	from := min(max(floor+1, a.slotAt(ready)), a.lastSlot-1)
	for index := items.First; index < items.End; index++ {
		item := &m.Items[index]
		if item.Machine == model.None {
			return place{int32(index), from, ready}
		}
		slot, used := from, a.used[item.Machine]
		previous := a.at[used.before(slot)]
		if p := &a.nodes[previous]; previous != a.none && p.slot > floor+1 && p.end > ready {
			slot, previous = p.slot-1, a.at[used.before(p.slot)]
		}
		for range int(placesTried) {
			next, last := a.at[used.after(slot-1)], a.lastOn(item.Machine, previous)
			changeover := m.Changeover(item.Machine, last.Operation, int(operation))
			end := max(ready, last.Time+changeover) + item.Time
			score := float64(slope*float64(end-ready)) + float64(placeNoise*a.random.Float64())
			if next != a.none {
				after := m.Changeover(item.Machine, int(operation), int(next))
				n := &a.nodes[next]
				score += float64((n.flow + float64(pushCost*slope)) * float64(max(0, end+after-n.start)))
			}
			if score < lowest {
				best, lowest = place{a.unkept[index], slot, end}, score
			}
			if next == a.none || a.nodes[next].slot+1 == a.lastSlot {
				break
			}
			slot, previous = a.nodes[next].slot+1, next
		}
	}
	return best
}
