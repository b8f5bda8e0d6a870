package anneal

import (
	"math"
	"time"

	"example.com/mh/problems/jobshop/internal/model"
)

// refused is the rise of the goal by a move that was given up.
var refused = math.Inf(1)

// evaluate works out the times after a move, in the order of the list, and returns how much
// the goal rises. changeovers is their time before the move.
//
// If mayGiveUp is set, it stops once the rise must exceed a limit. It knows that from the flows:
// beyond the last relinked node, every chain of causes is still a path through the schedule. So
// each order ends at least as much later as the last node of its chain that has been reached,
// and pending is what the orders will pay for that. With hours or pins this is only an estimate.
func (g *graph) evaluate(changeovers int64, limit float64, mayGiveUp bool) float64 {
	nodes, stale, barrier := g.nodes, g.stale, g.markRelinked()
	rise, pending := float64(g.goal.changeover*float64(g.changeovers-changeovers)), 0.0
	giveUpAt := refused
	for slot := stale.after(0); slot != g.lastSlot; slot = stale.after(slot) {
		if slot > barrier && mayGiveUp {
			pending, giveUpAt, mayGiveUp = pending-g.flowIntoRelinked(), limit, false
		}
		if rise+pending > giveUpAt {
			clear(stale[slot>>6:])
			return refused
		}
		stale.remove(slot)
		operation := g.at[slot]
		n := &nodes[operation]
		g.updated = append(g.updated, operation)
		if n.isSimple {
			arrival, free := nodes[n.before].leave, nodes[n.previous].end+n.gap
			n.start, n.newCause = max(arrival, free, n.notBefore), g.none
			if arrival == n.start {
				n.newCause = n.before
			}
			if free == n.start {
				n.newCause = n.previous
			}
			n.end = n.start + n.time
			n.leave = n.end + n.wait
			if n.end != n.keptEnd {
				stale.add(nodes[n.after].slot)
				stale.add(nodes[n.next].slot)
			}
		} else {
			g.update(operation)
		}
		delay := n.leave - n.keptLeave
		if n.isCharged {
			e := &g.extra[operation]
			e.newCharge, e.newSlope = g.charge(operation)
			rise, pending = rise+e.newCharge-e.charge, pending-float64(e.slope*float64(delay))
		}
		if !n.isRelinked {
			delay -= nodes[n.cause].leave - nodes[n.cause].keptLeave
		}
		pending += float64(n.flow * float64(delay))
	}
	return rise
}

// markRelinked marks the relinked nodes as stale, and returns the last slot that the move touches.
func (g *graph) markRelinked() (barrier int32) {
	g.stale.add(g.lastSlot)
	for _, operation := range g.relinked {
		g.stale.add(g.nodes[operation].slot)
		barrier = max(barrier, g.nodes[operation].slot)
	}
	for _, from := range g.moved {
		barrier = max(barrier, from.slot)
	}
	return barrier
}

// flowIntoRelinked returns the part of what is pending that rests on the relinked nodes' old causes.
func (g *graph) flowIntoRelinked() (sum float64) {
	for _, operation := range g.relinked {
		n := &g.nodes[operation]
		sum += float64(n.flow * float64(g.nodes[n.cause].leave-g.nodes[n.cause].keptLeave))
	}
	return sum
}

// update works out the times of a node that is not simple, and marks those that follow from them.
// A pinned node that arrives late starts late, and is charged for it.
func (g *graph) update(operation int32) {
	m, n, e := g.model, &g.nodes[operation], &g.extra[operation]
	o, item := &m.Operations[operation], &m.Items[n.item]
	g.work += 4
	start, arrivedAt := model.Bound{Time: n.notBefore, Operation: model.None}, time.Duration(0)
	if o.Pinned {
		start.Time = m.PinnedStart(int(operation))
	}
	for _, before := range o.Predecessors {
		start, arrivedAt = start.Later(model.Bound{Time: g.nodes[before].leave, Operation: before}), max(arrivedAt, g.extra[before].leaveAt)
	}
	if o.Pinned || item.Machine == model.None {
		_, n.end = item.Hours.Work(start.Time, item.Time)
	} else {
		previous := n.previous
		for resource := range g.shared(operation) {
			if before := g.at[g.used[resource].before(n.slot)]; resource == item.Machine {
				previous = before
			} else {
				start = start.Later(g.lastOn(resource, before))
			}
		}
		start, n.end = m.Fit(item, start, g.lastOn(item.Machine, previous))
	}
	n.start, n.newCause = start.Time, int32(start.Operation)
	if start.Operation == model.None || m.Operations[start.Operation].Pinned {
		n.newCause = g.none
	}
	n.leave, e.leaveAt = m.Leave(item, n.end, arrivedAt)
	if n.end == n.keptEnd && n.leave == n.keptLeave && e.leaveAt == e.keptLeaveAt {
		return
	}
	g.stale.add(g.nodes[n.next].slot)
	for _, next := range o.Successors {
		g.stale.add(g.nodes[next].slot)
	}
	for resource := range g.shared(operation) {
		g.stale.add(g.used[resource].after(n.slot))
	}
}

// charge returns what the goal charges for a node, and what one tick of delay would add.
func (g *graph) charge(operation int32) (charge, slope float64) {
	m, n := g.model, &g.nodes[operation]
	o := &m.Operations[operation]
	if int(operation) == m.Routes[o.Order].End-1 {
		charge, slope = g.goal.charge(o.Order, n.leave)
	}
	switch {
	case o.Pinned && n.start > m.PinnedStart(int(operation)):
		return charge + float64(g.goal.miss*float64(n.start-m.PinnedStart(int(operation)))), slope + g.goal.miss
	case g.goal.keeps && m.Changed(int(operation), model.Placement{Item: int(n.item), Start: n.start}):
		charge += g.goal.change
		// The whole charge goes once the whole delay does, which the slope must allow for.
		if delay := n.start - o.Earlier.Start; delay > 0 && int(n.item) == o.Kept && o.Earlier.Start >= 0 {
			slope += g.goal.change / float64(delay)
		}
	}
	return charge, slope
}

// accept keeps a move, by which the goal rises so much.
func (g *graph) accept(rise float64) {
	g.total += rise
	for _, operation := range g.updated {
		n := &g.nodes[operation]
		n.keptStart, n.keptEnd, n.keptLeave = n.start, n.end, n.leave
		if n.newCause != n.cause {
			g.addFlow(n.cause, -n.flow)
			g.addFlow(n.newCause, n.flow)
			n.cause = n.newCause
		}
		if n.isCharged || !n.isSimple {
			e := &g.extra[operation]
			g.addFlow(operation, e.newSlope-e.slope)
			e.charge, e.slope, e.keptLeaveAt = e.newCharge, e.newSlope, e.leaveAt
		}
	}
	g.stale.add(0)
	for slot := g.stale.before(g.lastSlot); slot > 0; slot = g.stale.before(slot) {
		g.stale.remove(slot)
		n, e := &g.nodes[g.at[slot]], &g.extra[g.at[slot]]
		if math.Abs(e.moreFlow) > negligible {
			n.flow += e.moreFlow
			g.addFlow(n.cause, e.moreFlow)
		}
		e.moreFlow = 0
		g.work++
	}
	g.forget()
}

// negligible is a flow that only rounding has left.
const negligible = 1e-13

func (g *graph) addFlow(operation int32, flow float64) {
	if flow != 0 && operation != g.none {
		g.extra[operation].moreFlow += flow
		g.stale.add(g.nodes[operation].slot)
	}
}

// undo takes a move back, even one that has left operations out of the list. Of several
// relocations of one operation, the first counts.
func (g *graph) undo() {
	for _, operation := range g.updated {
		n := &g.nodes[operation]
		n.start, n.end, n.leave = n.keptStart, n.keptEnd, n.keptLeave
		if !n.isSimple {
			g.extra[operation].leaveAt = g.extra[operation].keptLeaveAt
		}
	}
	for _, from := range g.moved {
		if g.at[g.nodes[from.operation].slot] == from.operation {
			g.vacate(from.operation)
		}
	}
	for _, from := range g.moved {
		if g.at[g.nodes[from.operation].slot] != from.operation {
			g.occupy(from.operation, from.item, from.slot)
		}
	}
	g.forget()
}

func (g *graph) forget() {
	for _, operation := range g.relinked {
		g.nodes[operation].isRelinked = false
	}
	g.work += len(g.updated) + 8*len(g.relinked)
	g.moved, g.relinked, g.updated = g.moved[:0], g.relinked[:0], g.updated[:0]
}
