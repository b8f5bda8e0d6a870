package tour

import (
	"math"
	"slices"

	"example.com/mh/framework"
)

// A patcher joins subtours into one tour (Karp, 1979). Two nodes of different
// subtours join them by exchanging their successors.
type patcher struct {
	*graph
	// previous and subtour hold each node's predecessor and the index of its subtour.
	previous, subtour []int
	// sizes and heads hold each subtour's number of nodes, and one of them.
	sizes, heads []int
}

// A join is an exchange of the successors of two nodes, and what it adds to the cost.
type join struct {
	a, b int
	loss int64
}

func newPatcher(g *graph) *patcher {
	return &patcher{graph: g, previous: make([]int, g.nodes), subtour: make([]int, g.nodes)}
}

// perturb makes some random exchanges of successors, each of which gives one node a candidate.
func (p *patcher) perturb(to *successors, random *framework.Rand, exchanges int) {
	to.invert(p.previous)
	for range exchanges {
		a := random.IntN(p.nodes)
		b := p.previous[p.arcs(a)[random.IntN(p.degree)].to]
		if to.Next[a] != b { // That would make b its own successor.
			p.apply(to, p.joinOf(to.Next, a, b))
		}
	}
}

// patch makes the cheapest join of the smallest subtour, until one is left. It
// returns the number of joins that it looked at.
func (p *patcher) patch(to *successors) (looked int64) {
	p.findSubtours(to.Next)
	for range len(p.sizes) - 1 {
		smallest := slices.Index(p.sizes, slices.Min(p.sizes))
		best := p.cheapestJoin(to.Next, smallest)
		if p.matrix.Symmetric {
			best = p.cheapestEitherWay(to.Next, smallest, best)
		}
		node, size, other := best.a, p.sizes[smallest], p.subtour[best.b]
		for range size {
			p.subtour[node], node = other, to.Next[node]
		}
		p.sizes[other], p.sizes[smallest] = p.sizes[other]+size, math.MaxInt
		p.apply(to, best)
		looked += int64(size * p.degree)
	}
	return looked
}

func (p *patcher) findSubtours(next []int) {
	p.sizes, p.heads = p.sizes[:0], p.heads[:0]
	for node, successor := range next {
		p.subtour[node], p.previous[successor] = none, node
	}
	for head := range next {
		size := 0
		for node := head; p.subtour[node] == none; node = next[node] {
			p.subtour[node] = len(p.sizes)
			size++
		}
		if size > 0 {
			p.sizes, p.heads = append(p.sizes, size), append(p.heads, head)
		}
	}
}

// cheapestJoin looks at the joins that give a node of a subtour a candidate. If all
// candidates lie in that subtour, it looks at all the joins of one of its nodes.
func (p *patcher) cheapestJoin(next []int, subtour int) join {
	best, a := join{loss: math.MaxInt64}, p.heads[subtour]
	for range p.sizes[subtour] {
		successor := next[a]
		removed := p.cost(a, successor)
		for _, arc := range p.arcs(a) {
			if p.subtour[arc.to] == subtour {
				continue
			}
			b := p.previous[arc.to]
			if loss := arc.cost - removed + p.cost(b, successor) - p.cost(b, arc.to); loss < best.loss {
				best = join{a, b, loss}
			}
		}
		a = successor
	}
	if best.loss < math.MaxInt64 {
		return best
	}
	for b := range next {
		if other := p.joinOf(next, a, b); p.subtour[b] != subtour && other.loss < best.loss {
			best = other
		}
	}
	return best
}

// cheapestEitherWay reverses a subtour if it then has a cheaper join than forward, and returns the cheaper.
func (p *patcher) cheapestEitherWay(next []int, subtour int, forward join) join {
	p.reverse(next, subtour)
	if backward := p.cheapestJoin(next, subtour); backward.loss < forward.loss {
		return backward
	}
	p.reverse(next, subtour)
	return forward
}

func (p *patcher) reverse(next []int, subtour int) {
	node := p.heads[subtour]
	for range p.sizes[subtour] {
		next[node], p.previous[node] = p.previous[node], next[node]
		node = next[node]
	}
}

func (p *patcher) joinOf(next []int, a, b int) join {
	return join{a, b, p.cost(a, next[b]) - p.cost(a, next[a]) + p.cost(b, next[a]) - p.cost(b, next[b])}
}

func (p *patcher) apply(to *successors, j join) {
	next := to.Next
	next[j.a], next[j.b] = next[j.b], next[j.a]
	p.previous[next[j.a]], p.previous[next[j.b]] = j.a, j.b
	to.Cost += j.loss
}
