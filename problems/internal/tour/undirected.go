package tour

import (
	"slices"

	"example.com/mh/framework"
)

// none stands for a missing node or index.
const none = -1

// links holds the two neighbours of each node, in either order.
type links [][2]int

func (l links) read(tour *successors) {
	for node, next := range tour.Next {
		l[node][0], l[next][1] = next, node
	}
}

func (l links) has(a, b int) bool { return l[a][0] == b || l[a][1] == b }

func (l links) replace(node, old, with int) {
	if l[node][0] == old {
		l[node][0] = with
	} else {
		l[node][1] = with
	}
}

func (l links) unlink(a, b int) {
	l.replace(a, b, none)
	l.replace(b, a, none)
}

func (l links) link(a, b int) {
	l.replace(a, none, b)
	l.replace(b, none, a)
}

// write gives each subtour a direction.
func (l links) write(next []int) {
	for node := range next {
		next[node] = none
	}
	for start := range next {
		for previous, node := l[start][1], start; next[node] == none; previous, node = node, next[node] {
			next[node] = l[node][0] + l[node][1] - previous
		}
	}
}

// undirectedCycles is for symmetric distances, where a tour is the same both ways round. A node
// may then have two edges of each parent, of which it follows a random one (Nagata and Kobayashi, 2013).
type undirectedCycles struct {
	*graph
	// open holds the edges of each parent that the other lacks and that no cycle has taken yet.
	open [2]links
	// path is the walk so far. It leaves path[k] by an edge of parent k%2, and index[k%2][path[k]] is k.
	path  []int
	index [2][]int
	// Cycle k is found[starts[k]:starts[k+1]], and begins with an edge of the first parent.
	found, starts []int
	first, child  links
}

func newUndirectedCycles(g *graph) *undirectedCycles {
	u := &undirectedCycles{graph: g, first: make(links, g.nodes), child: make(links, g.nodes)}
	for parent := range 2 {
		u.open[parent], u.index[parent] = make(links, g.nodes), slices.Repeat([]int{none}, g.nodes)
	}
	return u
}

func (u *undirectedCycles) find(cycles []int, a, b *successors, random *framework.Rand) []int {
	u.first.read(a)
	copy(u.open[0], u.first)
	u.open[1].read(b)
	for node, next := range a.Next {
		if u.open[1].has(node, next) {
			u.open[0].unlink(node, next)
			u.open[1].unlink(node, next)
		}
	}
	u.found, u.starts = u.found[:0], append(u.starts[:0], 0)
	for start := range u.nodes {
		u.path, u.index[0][start] = append(u.path[:0], start), 0
		for len(u.path) > 1 || u.open[0][start] != [2]int{none, none} {
			u.extend(random)
		}
		u.index[0][start] = none
	}
	for cycle := range len(u.starts) - 1 {
		cycles = append(cycles, cycle)
	}
	return cycles
}

// extend follows one more edge. If that closes a cycle, it moves the cycle from the path to found.
func (u *undirectedCycles) extend(random *framework.Rand) {
	last := len(u.path) - 1
	node, open, index := u.path[last], u.open[last%2], u.index[(last+1)%2]
	next := max(open[node][0], open[node][1])
	if !open.has(node, none) {
		next = open[node][random.IntN(2)]
	}
	open.unlink(node, next)
	begin := index[next]
	if begin == none {
		u.path, index[next] = append(u.path, next), last+1
		return
	}
	u.found = append(u.found, u.path[begin+begin%2:]...)
	u.found = append(u.found, u.path[begin:begin+begin%2]...)
	u.starts = append(u.starts, len(u.found))
	for k := begin + 1; k <= last; k++ {
		u.index[k%2][u.path[k]] = none
	}
	u.path = u.path[:begin+1]
}

func (u *undirectedCycles) assemble(child, a, _ *successors, cycle int) {
	nodes := u.found[u.starts[cycle]:u.starts[cycle+1]]
	child.set(a)
	copy(u.child, u.first)
	for k := 0; k < len(nodes); k += 2 {
		u.child.unlink(nodes[k], nodes[k+1])
		child.Cost -= u.cost(nodes[k], nodes[k+1])
	}
	for k := 1; k < len(nodes); k += 2 {
		next := nodes[(k+1)%len(nodes)]
		u.child.link(nodes[k], next)
		child.Cost += u.cost(nodes[k], next)
	}
	u.child.write(child.Next)
}
