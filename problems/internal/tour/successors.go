package tour

import (
	"slices"

	"example.com/mh/framework"
)

// successors gives each node of a graph a successor. That is a tour if it has one
// cycle, and otherwise consists of subtours.
type successors struct {
	Next []int `json:"next"`
	// Cost is the sum of its arcs.
	Cost int64 `json:"cost"`
}

// tourOf returns the tour through the items of a solution, and the depot if there is one.
func (g *graph) tourOf(from framework.Solution) successors {
	tour, nodes := successors{Next: make([]int, g.nodes), Cost: from.Cost / g.matrix.Factor}, from.Order
	if g.matrix.Depot {
		nodes = append(slices.Clip(nodes), g.items)
	}
	for position, node := range nodes {
		tour.Next[node] = nodes[(position+1)%g.nodes]
	}
	return tour
}

// appendOrder appends the items of a tour, from the successor of the graph's last node on.
func (g *graph) appendOrder(order framework.Order, tour *successors) framework.Order {
	node := g.nodes - 1
	for range g.items {
		node = tour.Next[node]
		order = append(order, node)
	}
	return order
}

// has reports whether a tour has an arc. With symmetric distances, its reverse counts too.
func (g *graph) has(tour *successors, from, to int) bool {
	return tour.Next[from] == to || g.matrix.Symmetric && tour.Next[to] == from
}

// same reports whether two tours have the same arcs.
func (g *graph) same(a, b *successors) bool {
	for from, to := range a.Next {
		if !g.has(b, from, to) {
			return false
		}
	}
	return true
}

func (s *successors) set(from *successors) {
	s.Next, s.Cost = append(s.Next[:0], from.Next...), from.Cost
}

// invert fills previous with each node's predecessor.
func (s *successors) invert(previous []int) { framework.Order(s.Next).Positions(previous) }
