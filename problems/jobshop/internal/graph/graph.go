package graph

import (
	"cmp"
	"math/bits"
	"slices"

	"example.com/mh/framework"
)

// A side is a direction in time. Much of what holds for one side holds, mirrored, for the other.
type side uint8

const (
	before side = iota
	after
)

func (s side) opposite() side { return s ^ 1 }

// A node is an operation, or a terminal: the two ends of a route or of a machine's
// sequence. It fills one cache line.
type node struct {
	// job and machine are its neighbours on each side, along its route and on its machine.
	job, machine [2]*node
	// longest is the longest path on each side that includes the node. So longest[before]
	// is its head plus its time, and longest[after] its tail plus its time. In a terminal
	// they are the release or ready time, and 0.
	longest [2]int64
	time    int64
	// place is its index in the graph's topological order.
	place int32
	// operation is its number, or -1 in a terminal.
	operation int32
}

func (n *node) isTerminal() bool { return n.operation < 0 }
func (n *node) start() int64     { return n.longest[before] - n.time }

// measure computes the longest path on one side from those of the neighbours.
func (n *node) measure(s side) {
	n.longest[s] = max(n.job[s].longest[s], n.machine[s].longest[s]) + n.time
}

// mayLeadTo is false if there surely is no path from n to other.
func (n *node) mayLeadTo(other *node) bool {
	if n.isTerminal() || other.isTerminal() {
		return false
	}
	return n == other || n.place < other.place && n.longest[before] <= other.start() && n.longest[after]-n.time >= other.longest[after]
}

// fitsBehind is true if the graph surely has no cycle once n follows previous on a machine.
func (n *node) fitsBehind(previous *node) bool {
	return !n.job[after].mayLeadTo(previous) && !previous.machine[after].mayLeadTo(n.job[before])
}

// A Graph is one schedule, with the head and the tail of each operation. It allocates
// nothing after [New].
type Graph struct {
	shop *Shop
	// operations holds the node of each operation, and machines the terminal of each
	// machine. A machine's sequence is a ring through its terminal.
	operations, machines []node
	// modes holds the mode of each operation.
	modes []int32
	// order is a topological order of the operations.
	order    []*node
	makespan int64
	// path is a critical path, from its last operation to its first.
	path []*node
	// displaced is scratch space for reorder.
	displaced []*node
}

// New returns a graph of the shop, which is ready once a sequence is loaded.
func New(shop *Shop) *Graph {
	n := len(shop.Operations)
	g := &Graph{
		shop: shop, operations: make([]node, n), machines: make([]node, len(shop.Ready)), modes: make([]int32, n),
		order: make([]*node, n), path: make([]*node, 0, n), displaced: make([]*node, 0, n),
	}
	for machine, ready := range shop.Ready {
		g.machines[machine] = node{operation: -1, longest: [2]int64{before: ready}}
	}
	terminals := map[int64]*node{} // Jobs with one release time share a terminal, to spare the cache.
	for _, job := range shop.Jobs {
		if terminals[job.Release] == nil {
			terminals[job.Release] = &node{operation: -1, longest: [2]int64{before: job.Release}}
		}
		terminal := terminals[job.Release]
		for operation := job.First; operation < job.End; operation++ {
			n := &g.operations[operation]
			n.operation, n.job = operation, [2]*node{terminal, terminal}
			if operation > job.First {
				n.job[before] = &g.operations[operation-1]
				n.job[before].job[after] = n
			}
		}
	}
	return g
}

// Load makes the graph that of a sequence.
func (g *Graph) Load(sequence Sequence) {
	for machine := range g.machines {
		terminal := &g.machines[machine]
		terminal.machine = [2]*node{terminal, terminal}
	}
	for place, index := range sequence {
		mode := g.shop.Modes[index]
		n := &g.operations[mode.Operation]
		n.place, g.order[place] = int32(place), n
		g.link(n, index, g.machines[mode.Machine].machine[before])
	}
	g.update(0, len(g.order)-1)
}

// AppendSequence appends a sequence from which [Graph.Load] makes the same graph.
func (g *Graph) AppendSequence(sequence Sequence) Sequence {
	for _, n := range g.order {
		sequence = append(sequence, g.modes[n.operation])
	}
	return sequence
}

// AppendCriticalPath appends the modes of a critical path, from its first operation to its last. It is always
// the same path for one schedule.
func (g *Graph) AppendCriticalPath(path Sequence) Sequence {
	g.findPath(new(framework.Rand))
	for _, n := range slices.Backward(g.path) {
		path = append(path, g.modes[n.operation])
	}
	return path
}

// SortByTime puts the operations in the order of the middles of their earliest and latest times. That changes
// the graph's sequence, but not its schedule.
func (g *Graph) SortByTime() {
	slices.SortStableFunc(g.order, func(a, b *node) int {
		return cmp.Compare(a.longest[before]-a.longest[after], b.longest[before]-b.longest[after])
	})
	for place, n := range g.order {
		n.place = int32(place)
	}
}

// Makespan returns the time at which the last operation ends.
func (g *Graph) Makespan() int64 { return g.makespan }

// link gives n a mode, and puts it behind previous on the machine of that mode.
func (g *Graph) link(n *node, mode int32, previous *node) {
	g.modes[n.operation], n.time = mode, g.shop.Modes[mode].Time
	next := previous.machine[after]
	n.machine = [2]*node{previous, next}
	previous.machine[after], next.machine[before] = n, n
}

// move takes n off its machine, and links it anew. It must fit behind previous.
func (g *Graph) move(n *node, mode int32, previous *node) {
	n.machine[before].machine[after] = n.machine[after]
	n.machine[after].machine[before] = n.machine[before]
	g.link(n, mode, previous)
	low, high := n.place, n.place
	switch next := n.machine[after]; {
	case !previous.isTerminal() && previous.place > high:
		high = previous.place
		g.reorder(n, high, after)
	case !next.isTerminal() && next.place < low:
		low = next.place
		g.reorder(n, low, before)
	}
	g.update(int(low), int(high))
}

// reorder mends the topological order after n has moved towards one side. Between the place of n and
// the place last, it shifts n to that side, with all that must stay on that side of it.
func (g *Graph) reorder(n *node, last int32, towards side) {
	const marked = -1
	step, from, order := 2*int32(towards)-1, towards.opposite()&1, g.order
	write := n.place
	displaced := append(g.displaced[:0], n)
	n.place = marked
	for read := write + step; read != last+step; read += step {
		other := order[read]
		if other.job[from].place|other.machine[from].place == marked {
			other.place = marked
			displaced = append(displaced, other)
			continue
		}
		order[write], other.place = other, write
		write += step
	}
	for _, other := range displaced {
		order[write], other.place = other, write
		write += step
	}
}

// update computes the heads from the place low on, the tails up to the place high, and the makespan.
func (g *Graph) update(low, high int) {
	later, earlier := g.order[low:], g.order[:high+1]
	// Each result waits for earlier ones of its side. With both sides in one loop, the processor has twice as much to do meanwhile.
	both := min(len(later), len(earlier))
	for k, n := range later[:both] {
		n.measure(before)
		earlier[high-k].measure(after)
	}
	for _, n := range later[both:] {
		n.measure(before)
	}
	for place := high - both; place >= 0; place-- {
		earlier[place].measure(after)
	}
	var makespan int64
	for machine := range g.machines {
		if last := g.machines[machine].machine[before]; !last.isTerminal() {
			makespan = max(makespan, last.longest[before])
		}
	}
	g.makespan = makespan
}

// findPath finds a critical path. Where there are several, chance decides.
func (g *Graph) findPath(random *framework.Rand) {
	var n *node
	ties := 0
	for machine := range g.machines {
		last := g.machines[machine].machine[before]
		if last.longest[before] != g.makespan || last.isTerminal() {
			continue
		}
		ties++
		if random.IntN(ties) == 0 {
			n = last
		}
	}
	path := g.path[:0]
	for coins := random.Uint64(); !n.isTerminal(); coins = bits.RotateLeft64(coins, -1) {
		path = append(path, n)
		// The lowest bit of coins settles a tie.
		if n.job[before].longest[before]+int64(coins&1) > n.machine[before].longest[before] {
			n = n.job[before]
		} else {
			n = n.machine[before]
		}
	}
	g.path = path
}
