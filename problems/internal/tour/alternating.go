package tour

import "example.com/mh/framework"

// alternatingCycles splits the arcs in which two parents differ into cycles that take
// an arc of each parent by turns.
type alternatingCycles interface {
	// find appends a number for each cycle.
	find(cycles []int, a, b *successors, random *framework.Rand) []int
	// assemble sets child to a, with the arcs of b on one cycle in place of its own.
	// The child may consist of subtours.
	assemble(child, a, b *successors, cycle int)
}

// directedCycles follows an arc of the first parent, and then backwards one of the
// second (Nagata and Soler, 2012). A cycle's number is that of one of its nodes.
type directedCycles struct {
	*graph
	// before holds each node's predecessor in the second parent.
	before []int
	seen   []bool
}

func (d *directedCycles) find(cycles []int, a, b *successors, _ *framework.Rand) []int {
	b.invert(d.before)
	clear(d.seen)
	for start, successor := range a.Next {
		if d.seen[start] || successor == b.Next[start] {
			continue
		}
		cycles = append(cycles, start)
		for node := start; !d.seen[node]; node = d.before[a.Next[node]] {
			d.seen[node] = true
		}
	}
	return cycles
}

func (d *directedCycles) assemble(child, a, b *successors, start int) {
	child.set(a)
	for node := start; child.Next[node] != b.Next[node]; node = d.before[a.Next[node]] {
		child.Next[node] = b.Next[node]
		child.Cost += d.cost(node, b.Next[node]) - d.cost(node, a.Next[node])
	}
}
