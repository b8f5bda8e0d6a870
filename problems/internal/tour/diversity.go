package tour

import "math"

// arcCounts holds how many members of a population have each arc. The population's
// diversity is the entropy of those counts (Nagata and Kobayashi, 2013).
type arcCounts struct {
	*graph
	counts []uint16
	// terms[k] is k·ln k, in fixed point so that every processor gives the same sums.
	terms []int64
}

func newArcCounts(g *graph, members []successors) *arcCounts {
	c := &arcCounts{graph: g, counts: make([]uint16, g.nodes*g.nodes), terms: []int64{0}}
	for k := 1.0; k <= float64(len(members)); k++ {
		c.terms = append(c.terms, int64(math.Round(k*math.Log(k)*(1<<16))))
	}
	for _, member := range members {
		for from, to := range member.Next {
			*c.of(from, to)++
		}
	}
	return c
}

// of returns the count of an arc, which it shares with its reverse if distances are symmetric.
func (c *arcCounts) of(from, to int) *uint16 {
	if c.matrix.Symmetric && from > to {
		from, to = to, from
	}
	return &c.counts[from*c.nodes+to]
}

// entropyLoss is in proportion to what the entropy would fall by if a tour replaced a member.
func (c *arcCounts) entropyLoss(member, tour *successors) (loss int64) {
	for from, to := range tour.Next {
		old := member.Next[from]
		if old == to {
			continue
		}
		if !c.has(member, from, to) {
			added := *c.of(from, to)
			loss += c.terms[added+1] - c.terms[added]
		}
		if !c.has(tour, from, old) {
			removed := *c.of(from, old)
			loss += c.terms[removed-1] - c.terms[removed]
		}
	}
	return loss
}

// replace gives a member the arcs of a tour.
func (c *arcCounts) replace(member, tour *successors) {
	for from, to := range tour.Next {
		*c.of(from, member.Next[from])--
		*c.of(from, to)++
	}
	member.set(tour)
}
