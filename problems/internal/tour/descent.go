package tour

// A descent improves tours by exchanges of adjacent segments, and by reversals if distances are symmetric.
type descent struct {
	*graph
	tour cycle
	// queue holds the nodes whose arc is yet to be looked at, and queued marks them.
	queue   []int
	queued  []bool
	scratch []int
}

func newDescent(g *graph) *descent {
	return &descent{graph: g, tour: newCycle(g.nodes), queued: make([]bool, g.nodes), scratch: make([]int, g.nodes)}
}

// improve makes improving exchanges in a tour until there is none, or it has looked
// at limit exchanges. It returns how many it looked at.
func (d *descent) improve(tour *successors, limit int64) (looked int64) {
	d.tour.read(tour)
	for node := range d.nodes {
		d.enqueue(node)
	}
	for head := 0; head != len(d.queue); { // The queue grows on the way.
		node := d.queue[head]
		d.queued[node], head = false, head+1
		if looked < limit {
			looked += d.improveAt(node)
		}
	}
	d.queue = d.queue[:0]
	d.tour.write(tour)
	return looked
}

// improveAt makes at most one move that gives a node a new neighbour, and returns how many it looked at.
func (d *descent) improveAt(node int) (looked int64) {
	if d.matrix.Symmetric {
		made, reversals := d.tryReversals(node)
		if made {
			return reversals
		}
		looked = reversals
	}
	best, exchanges := d.bestExchange(node)
	if best.gain > 0 {
		d.apply(best)
	}
	return looked + exchanges
}

// tryReversals makes the first improving 2-opt move that joins a node to a candidate.
func (d *descent) tryReversals(node int) (made bool, looked int64) {
	tour := &d.tour
	for _, arc := range d.arcs(node) {
		looked += 2
		if d.reverseIfShorter(node, arc.to) || d.reverseIfShorter(tour.previous(node), tour.previous(arc.to)) {
			return true, looked
		}
	}
	return false, looked
}

// reverseIfShorter joins a to b, and their successors to each other, if that shortens the tour.
func (d *descent) reverseIfShorter(a, b int) bool {
	afterA, afterB := d.tour.next(a), d.tour.next(b)
	gain := d.cost(a, afterA) + d.cost(b, afterB) - d.cost(a, b) - d.cost(afterA, afterB)
	if gain <= 0 {
		return false
	}
	for _, node := range [...]int{a, b, afterA, afterB} {
		d.enqueue(node)
	}
	d.tour.reverse(afterA, b)
	d.tour.cost -= gain
	return true
}

func (d *descent) enqueue(node int) {
	if !d.queued[node] {
		d.queue, d.queued[node] = append(d.queue, node), true
	}
}

// apply makes an exchange, and queues the nodes whose successors change.
func (d *descent) apply(e exchange) {
	for _, node := range [...]int{e.first, e.second, e.third} {
		d.enqueue(d.tour.previous(node))
	}
	d.tour.apply(e, d.scratch)
}

// bestExchange returns the best exchange that gives a a cheaper successor, and the
// number that it looked at. The gain must be positive after each new arc: every
// improving exchange passes that test from one of its three nodes (Lin and Kernighan, 1973).
func (d *descent) bestExchange(a int) (best exchange, looked int64) {
	tour := &d.tour
	first := tour.next(a)
	removed := d.cost(a, first)
	for _, one := range d.arcs(a) {
		if one.cost >= removed {
			break
		}
		b, reach := tour.previous(one.to), tour.distance(first, one.to)
		gain := removed - one.cost + d.cost(b, one.to)
		for _, two := range d.arcs(b) {
			if two.cost >= gain {
				break
			}
			if tour.distance(first, two.to) <= reach {
				continue
			}
			looked++
			c := tour.previous(two.to)
			if total := gain - two.cost + d.cost(c, two.to) - d.cost(c, first); total > best.gain {
				best = exchange{first, one.to, two.to, total}
			}
		}
	}
	return best, looked
}
