package tour

import (
	"slices"

	"example.com/mh/framework"
)

// An improver changes one tour by exchanges, and can undo them.
type improver struct {
	*graph
	tour *cycle
	// queue holds the nodes whose arc is yet to be looked at, and queued marks them.
	queue  []int
	queued []bool
	// made lists the exchanges since the last keep or undo.
	made    []exchange
	scratch []int
}

func newImprover(g *graph, tour *cycle) *improver {
	return &improver{graph: g, tour: tour, queued: make([]bool, g.nodes), scratch: make([]int, g.nodes)}
}

func (i *improver) enqueue(node int) {
	if !i.queued[node] {
		i.queue, i.queued[node] = append(i.queue, node), true
	}
}

// apply makes an exchange, and queues the nodes whose successors change.
func (i *improver) apply(e exchange) {
	for _, node := range [...]int{e.first, e.second, e.third} {
		i.enqueue(i.tour.previous(node))
	}
	i.tour.apply(e, i.scratch)
	i.made = append(i.made, e)
}

func (i *improver) keep() { i.made = i.made[:0] }

func (i *improver) undo() {
	for _, e := range slices.Backward(i.made) {
		i.tour.apply(e.inverse(), i.scratch)
	}
	i.keep()
}

// kick makes a random exchange, two of whose new arcs are candidates. It gives up
// after a few draws that form none, as in a tour of two nodes.
func (i *improver) kick(random *framework.Rand, a int) (reached int) {
	const draws = 50
	tour := i.tour
	for range draws {
		first, second := tour.next(a), i.arcs(a)[random.IntN(i.degree)].to
		b := tour.previous(second)
		third := i.arcs(b)[random.IntN(i.degree)].to
		if second != first && tour.distance(first, third) > tour.distance(first, second) {
			c := tour.previous(third)
			gain := i.cost(a, first) - i.cost(a, second) + i.cost(b, second) - i.cost(b, third) + i.cost(c, third) - i.cost(c, first)
			i.apply(exchange{first, second, third, gain})
			return c
		}
		a = second
	}
	return a
}

// descend makes improving exchanges until the queue is empty, or it has looked at
// limit exchanges. It returns how many it looked at.
func (i *improver) descend(limit int64) (looked int64) {
	for head := 0; head != len(i.queue); { // The queue grows on the way.
		node := i.queue[head]
		i.queued[node], head = false, head+1
		if looked < limit {
			best, count := i.bestExchange(node)
			if looked += count; best.gain > 0 {
				i.apply(best)
			}
		}
	}
	i.queue = i.queue[:0]
	return looked
}

// bestExchange returns the best exchange that gives a a cheaper successor, and the
// number that it looked at. The gain must be positive after each new arc: every
// improving exchange passes that test from one of its three nodes (Lin and Kernighan, 1973).
func (i *improver) bestExchange(a int) (best exchange, looked int64) {
	tour := i.tour
	first := tour.next(a)
	removed := i.cost(a, first)
	for _, one := range i.arcs(a) {
		if one.cost >= removed {
			break
		}
		b, reach := tour.previous(one.to), tour.distance(first, one.to)
		gain := removed - one.cost + i.cost(b, one.to)
		for _, two := range i.arcs(b) {
			if two.cost >= gain {
				break
			}
			if tour.distance(first, two.to) <= reach {
				continue
			}
			looked++
			c := tour.previous(two.to)
			if total := gain - two.cost + i.cost(c, two.to) - i.cost(c, first); total > best.gain {
				best = exchange{first, one.to, two.to, total}
			}
		}
	}
	return best, looked
}
