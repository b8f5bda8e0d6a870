package tour

import "math"

// arcCounts holds how many members of a population have each arc. The population's
// diversity is the entropy of those counts (Nagata and Kobayashi, 2013).
type arcCounts struct {
	nodes  int
	counts []uint16
	// terms[k] is k·ln k, in fixed point so that every processor gives the same sums.
	terms []int64
}

func newArcCounts(nodes int, members []successors) *arcCounts {
	c := &arcCounts{nodes: nodes, counts: make([]uint16, nodes*nodes), terms: []int64{0}}
	for k := 1.0; k <= float64(len(members)); k++ {
		c.terms = append(c.terms, int64(math.Round(k*math.Log(k)*(1<<16))))
	}
	for _, member := range members {
		for from, to := range member.Next {
			c.counts[from*nodes+to]++
		}
	}
	return c
}

// entropyLoss is in proportion to what the entropy would fall by if a tour replaced a member.
func (c *arcCounts) entropyLoss(member, tour *successors) (loss int64) {
	for from, to := range tour.Next {
		if old := member.Next[from]; old != to {
			removed, added := c.counts[from*c.nodes+old], c.counts[from*c.nodes+to]
			loss += c.terms[added+1] - c.terms[added] + c.terms[removed-1] - c.terms[removed]
		}
	}
	return loss
}

// replace gives a member the arcs of a tour.
func (c *arcCounts) replace(member, tour *successors) {
	for from, to := range tour.Next {
		c.counts[from*c.nodes+member.Next[from]]--
		c.counts[from*c.nodes+to]++
	}
	member.set(tour)
}
