package tour

import (
	"slices"

	"example.com/mh/framework"
)

// maxChildren is the most children that one pair of parents gets.
const maxChildren = 30

// A crossover is the edge assembly crossover for directed tours (Nagata and Soler, 2012).
//
// An arc of the first parent, followed backwards by one of the second, leads from
// node to node round an alternating cycle. A child is the first parent with the
// second's arcs of one such cycle in place of its own, and its subtours patched.
type crossover struct {
	*patcher
	// before holds each node's predecessor in the second parent.
	before []int
	// cycles holds one node of each alternating cycle, and seen marks all their nodes.
	cycles      []int
	seen        []bool
	child, best successors
}

func newCrossover(p *patcher) *crossover {
	return &crossover{patcher: p, before: make([]int, p.nodes), seen: make([]bool, p.nodes)}
}

// bestChild returns, of the children that beat a and differ from b, the one that gains
// most for the diversity that it takes from the population. It is nil if there is none,
// and valid until the next call. looked counts the children and their joins.
func (c *crossover) bestChild(a, b *successors, counts *arcCounts, random *framework.Rand) (best *successors, looked int64) {
	c.findCycles(a, b)
	random.Shuffle(c.cycles)
	var highest float64
	for _, start := range c.cycles[:min(len(c.cycles), maxChildren)] {
		c.assemble(a, b, start)
		looked += 1 + c.patch(&c.child)
		if c.child.Cost >= a.Cost || slices.Equal(c.child.Next, b.Next) {
			continue
		}
		if score := float64(a.Cost-c.child.Cost) / float64(max(1, counts.entropyLoss(a, &c.child))); score > highest {
			c.best, c.child = c.child, c.best
			best, highest = &c.best, score
		}
	}
	return best, looked
}

func (c *crossover) findCycles(a, b *successors) {
	b.invert(c.before)
	clear(c.seen)
	c.cycles = c.cycles[:0]
	for start, successor := range a.Next {
		if c.seen[start] || successor == b.Next[start] {
			continue
		}
		c.cycles = append(c.cycles, start)
		for node := start; !c.seen[node]; node = c.before[a.Next[node]] {
			c.seen[node] = true
		}
	}
}

// assemble makes the child of the alternating cycle through a node.
func (c *crossover) assemble(a, b *successors, start int) {
	c.child.set(a)
	for node := start; c.child.Next[node] != b.Next[node]; node = c.before[a.Next[node]] {
		c.child.Next[node] = b.Next[node]
		c.child.Cost += c.cost(node, b.Next[node]) - c.cost(node, a.Next[node])
	}
}
