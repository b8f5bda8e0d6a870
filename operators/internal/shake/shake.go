// Package shake makes random moves, for a mutation and for variable
// neighbourhood search.
package shake

import "example.com/mh/framework"

// A Shaker holds the scratch space for random moves.
type Shaker struct {
	Env     framework.Env
	cluster []framework.Move
}

// Shake makes count random moves on order, whatever they cost.
func (s *Shaker) Shake(order framework.Order, neighbourhood framework.Neighbourhood, count int) {
	for ; count > 0 && !s.Env.Stopped(); count-- {
		s.cluster = neighbourhood.Propose(order, s.cluster[:0])
		if len(s.cluster) > 0 {
			s.cluster[s.Env.Rand().IntN(len(s.cluster))].Apply(order)
		}
	}
}
