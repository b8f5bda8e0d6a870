// Package anneal improves a schedule by simulated annealing, with moves of single
// operations, of runs of one family, and of whole orders.
//
// The operations stand in a list with free slots between them, in which each follows its
// predecessors. Every resource does its work in the order of that list. A move puts a few
// operations in other slots, or other modes. Only the times that it changes are worked
// out anew, and most moves that will be refused are found out after a few of them.
package anneal

import (
	"cmp"
	"slices"
	"sort"
	"time"

	"example.com/mh/problems/jobshop/internal/model"
)

// spacing is the number of slots for each operation.
const spacing = 8

// A node is an operation, or the one node that stands for none.
type node struct {
	// start, end and leave are as in a [model.Placement], and the kept ones are the same
	// before the move that is being tried.
	start, end, leave, keptStart, keptEnd, keptLeave int64
	// time is the item's, and gap what must pass between the previous node's end and its start.
	time, gap, notBefore, wait int64
	// flow is what the goal would rise by if it ended a tick later: the sum of its own slope,
	// and the flows of the nodes that it is the cause of.
	flow float64
	// before and after are its neighbours on the route, and previous and next those on the machine.
	before, after, previous, next int32
	// cause is the node that it waited for, and newCause the same after the move.
	cause, newCause int32
	slot, item      int32
	// machine is the resource along which previous and next run, or None if that is also needed by others.
	machine, family int32
	// isSimple is set if the fields above are all that its times follow from.
	isSimple bool
	// isCharged is set if the goal may charge for it, and isRelinked if the move gave it another neighbour or item.
	isCharged, isRelinked bool
}

// extra holds what few nodes need, or what is seldom read.
type extra struct {
	leaveAt, keptLeaveAt               time.Duration
	charge, slope, newCharge, newSlope float64
	changeover                         int64
	// moreFlow is a change of the flow that is yet to be passed on to the cause.
	moreFlow float64
}

// A relocation is where an operation stood before a move.
type relocation struct{ operation, item, slot int32 }

// A graph is a schedule with the links between its operations.
type graph struct {
	model *model.Model
	goal  Goal
	nodes []node
	extra []extra
	// none is the last node. It stands in the first and the last slot, on every resource.
	none, lastSlot int32
	// at holds the operation in each slot, or None.
	at []int32
	// used holds each resource's slots.
	used []bitSet
	// starts holds when the operations started, in the order of the list, when it was loaded.
	starts []int64
	// isPlainItem is set for the items that have no needs, no hours and no pins to go round.
	isPlainItem []bool

	// changeovers is the time of them all, and total the goal's value.
	changeovers int64
	total       float64
	// moved and relinked record the move that is being tried, and updated the nodes that it has reached.
	moved             []relocation
	relinked, updated []int32
	// stale holds the slots whose times, or flows, must be worked out anew.
	stale bitSet
	// work measures the time spent, in visits to a simple node.
	work int
}

func newGraph(m *model.Model) *graph {
	count := len(m.Operations)
	g := &graph{model: m, nodes: make([]node, count+1), extra: make([]extra, count+1), none: int32(count), lastSlot: int32((count + 3) * spacing)}
	g.at, g.stale = make([]int32, g.lastSlot+1), make(bitSet, g.lastSlot/64+1)
	for range m.Shop.Resources {
		g.used = append(g.used, make(bitSet, len(g.stale)))
	}
	for _, item := range m.Items {
		o := &m.Operations[item.Operation]
		isPlain := !o.Pinned && !o.Outside() && !o.OnWallClock && len(o.Predecessors) <= 1 && len(o.Successors) <= 1
		g.isPlainItem = append(g.isPlainItem, isPlain && item.Needs == nil && item.Hours == nil && !m.HasPins(item.Machine) && !m.Needed[item.Machine])
	}
	for index, o := range m.Operations {
		n := &g.nodes[index]
		n.before, n.after, n.wait, n.family = g.none, g.none, o.Wait, int32(m.Shop.Orders[o.Order].Family)
		if len(o.Predecessors) > 0 {
			n.before = int32(o.Predecessors[0])
		}
		if len(o.Successors) > 0 {
			n.after = int32(o.Successors[0])
		}
	}
	return g
}

// load takes one item of each operation, in a sequence in which each follows its predecessors.
func (g *graph) load(items []int, goal Goal) {
	g.goal, g.changeovers, g.total = goal, 0, 0
	for slot := range g.at {
		g.at[slot] = model.None
	}
	g.at[0], g.at[g.lastSlot], g.nodes[g.none].slot = g.none, g.none, g.lastSlot
	for _, used := range g.used {
		clear(used)
		used.add(0)
		used.add(g.lastSlot)
	}
	clear(g.extra)
	for place, item := range items {
		operation := g.model.Items[item].Operation
		n, o := &g.nodes[operation], &g.model.Operations[operation]
		n.flow, n.cause, n.keptEnd = 0, g.none, -1
		n.isCharged = o.Pinned || operation == g.model.Routes[o.Order].End-1 || goal.keeps && o.Earlier != nil
		g.occupy(int32(operation), int32(item), int32((place+2)*spacing))
	}
	g.accept(g.evaluate(0, 0, false))
	g.starts = g.starts[:0]
	for _, item := range items {
		g.starts = append(g.starts, g.nodes[g.model.Items[item].Operation].start)
	}
}

// sequence returns the items by their starts, in the storage of items.
func (g *graph) sequence(items []int) []int {
	type started struct {
		start      int64
		slot, item int32
	}
	all := make([]started, 0, g.none)
	for slot, operation := range g.at {
		if operation != model.None && operation != g.none {
			all = append(all, started{g.nodes[operation].start, int32(slot), g.nodes[operation].item})
		}
	}
	slices.SortFunc(all, func(a, b started) int {
		if a.start == b.start {
			return int(a.slot - b.slot)
		}
		return cmp.Compare(a.start, b.start)
	})
	items = items[:0]
	for _, s := range all {
		items = append(items, int(s.item))
	}
	return items
}

// slotAt returns about the slot of what starts at a time.
func (g *graph) slotAt(time int64) int32 {
	return int32(sort.Search(len(g.starts), func(place int) bool { return g.starts[place] >= time })+2)*spacing - spacing/2
}

// freeSlot returns the first free slot from one on, in a direction of 1 or -1, or None.
func (g *graph) freeSlot(slot, direction int32) int32 {
	for ; slot > 0 && slot < g.lastSlot; slot += direction {
		if g.at[slot] == model.None {
			return slot
		}
	}
	return model.None
}

// lift takes an operation out of the list, as part of a move.
func (g *graph) lift(operation int32) {
	n := &g.nodes[operation]
	g.moved = append(g.moved, relocation{operation, n.item, n.slot})
	g.vacate(operation)
}

func (g *graph) vacate(operation int32) {
	n := &g.nodes[operation]
	g.at[n.slot] = model.None
	if n.machine != model.None {
		g.used[n.machine].remove(n.slot)
		g.changeovers, g.extra[operation].changeover = g.changeovers-g.extra[operation].changeover, 0
		g.link(n.machine, n.previous, n.next)
	}
	if !n.isSimple {
		g.share(operation, bitSet.remove)
	}
}

// occupy puts an operation that is not in the list into a free slot.
func (g *graph) occupy(operation, index, slot int32) {
	n, item := &g.nodes[operation], &g.model.Items[index]
	n.item, n.slot, n.time, n.notBefore, n.isSimple = index, slot, item.Time, item.NotBefore, g.isPlainItem[index]
	g.at[slot], n.machine, n.previous, n.next = operation, int32(item.Machine), g.none, g.none
	g.relink(operation)
	if !n.isSimple {
		if item.Machine == model.None || g.model.Operations[operation].Pinned || g.model.Needed[item.Machine] {
			n.machine = model.None
		}
		g.share(operation, bitSet.add)
	}
	if n.machine != model.None {
		used := g.used[n.machine]
		previous, next := g.at[used.before(slot)], g.at[used.after(slot)]
		used.add(slot)
		g.link(n.machine, previous, operation)
		g.link(n.machine, operation, next)
	}
}

// shared yields the resources of an operation that have no links.
func (g *graph) shared(operation int32) func(func(int) bool) {
	return func(yield func(int) bool) {
		if g.model.Operations[operation].Pinned {
			return
		}
		for resource := range g.model.Items[g.nodes[operation].item].Resources {
			if g.model.Needed[resource] && !yield(resource) {
				return
			}
		}
	}
}

// share adds an operation to the resources that have no links, or removes it.
func (g *graph) share(operation int32, change func(bitSet, int32)) {
	slot := g.nodes[operation].slot
	for resource := range g.shared(operation) {
		change(g.used[resource], slot)
		g.relink(g.at[g.used[resource].after(slot)])
	}
}

// link makes two nodes neighbours on a machine.
func (g *graph) link(machine, previous, next int32) {
	g.nodes[previous].next = next
	if next == g.none {
		return
	}
	last := g.lastOn(int(machine), previous)
	changeover, n := g.model.Changeover(int(machine), last.Operation, int(next)), &g.nodes[next]
	n.previous, n.gap = previous, last.Time-g.nodes[previous].end+changeover
	g.changeovers, g.extra[next].changeover = g.changeovers-g.extra[next].changeover+changeover, changeover
	g.relink(next)
}

// lastOn returns when a resource is free after a node, which may be none.
func (g *graph) lastOn(resource int, previous int32) model.Bound {
	if previous == g.none {
		return g.model.FirstFree(resource)
	}
	return model.Bound{Time: g.nodes[previous].end, Operation: int(previous)}
}

func (g *graph) relink(operation int32) {
	if n := &g.nodes[operation]; !n.isRelinked && operation != g.none {
		n.isRelinked, g.relinked = true, append(g.relinked, operation)
	}
}
