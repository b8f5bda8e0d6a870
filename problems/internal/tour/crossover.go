package tour

import (
	"example.com/mh/framework"
)

// maxChildren is the most children that one pair of parents gets.
const maxChildren = 30

// A crossover is the edge assembly crossover. A child is the first parent with the second's
// arcs of one alternating cycle in place of its own, and its subtours patched.
type crossover struct {
	*patcher
	alternating alternatingCycles
	cycles      []int
	child, best successors
}

func newCrossover(p *patcher) *crossover {
	if p.matrix.Symmetric {
		return &crossover{patcher: p, alternating: newUndirectedCycles(p.graph)}
	}
	return &crossover{patcher: p, alternating: &directedCycles{p.graph, make([]int, p.nodes), make([]bool, p.nodes)}}
}

// bestChild returns, of the children that beat a and differ from b, the one that gains
// most for the diversity that it takes from the population. It is nil if there is none,
// and valid until the next call. looked counts the children and their joins.
func (c *crossover) bestChild(a, b *successors, counts *arcCounts, random *framework.Rand) (best *successors, looked int64) {
	c.cycles = c.alternating.find(c.cycles[:0], a, b, random)
	random.Shuffle(c.cycles)
	var highest float64
	for _, cycle := range c.cycles[:min(len(c.cycles), maxChildren)] {
		c.alternating.assemble(&c.child, a, b, cycle)
		looked += 1 + c.patch(&c.child)
		if c.child.Cost >= a.Cost || c.child.Cost == b.Cost && c.same(&c.child, b) {
			continue
		}
		if score := float64(a.Cost-c.child.Cost) / float64(max(1, counts.entropyLoss(a, &c.child))); score > highest {
			c.best, c.child = c.child, c.best
			best, highest = &c.best, score
		}
	}
	return best, looked
}
