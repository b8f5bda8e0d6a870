package tour

import "example.com/mh/framework"

// successors gives each node of a graph a successor. That is a tour if it has one
// cycle, and otherwise consists of subtours.
type successors struct {
	Next []int `json:"next"`
	// Cost is the sum of its arcs, which for a tour is the makespan.
	Cost int64 `json:"cost"`
}

// tourOf returns the tour through the jobs of a solution and the depot.
func tourOf(from framework.Solution) successors {
	depot := len(from.Order)
	tour, node := successors{Next: make([]int, depot+1), Cost: from.Cost}, depot
	for _, job := range from.Order {
		tour.Next[node], node = job, job
	}
	tour.Next[node] = depot
	return tour
}

// order appends the jobs of a tour, from the depot on.
func (s *successors) order(order framework.Order) framework.Order {
	depot := len(s.Next) - 1
	for node := s.Next[depot]; node != depot; node = s.Next[node] {
		order = append(order, node)
	}
	return order
}

func (s *successors) set(from *successors) {
	s.Next, s.Cost = append(s.Next[:0], from.Next...), from.Cost
}

// invert fills previous with each node's predecessor.
func (s *successors) invert(previous []int) { framework.Order(s.Next).Positions(previous) }
