package tour

import "example.com/mh/framework"

// A cycle is a tour through all nodes of a graph, with its makespan.
type cycle struct {
	// Nodes may start anywhere on the tour.
	Nodes []int `json:"nodes"`
	Cost  int64 `json:"cost"`
	// Positions holds the index of each node in Nodes.
	Positions []int `json:"positions"`
}

// set makes c the tour of a solution.
func (c *cycle) set(from framework.Solution) {
	c.Nodes, c.Cost = append(append(c.Nodes[:0], from.Order...), len(from.Order)), from.Cost
	c.Positions = append(c.Positions[:0], c.Nodes...)
	framework.Order(c.Nodes).Positions(c.Positions)
}

// order appends the jobs from the depot on.
func (c *cycle) order(order framework.Order) framework.Order {
	depot := c.Positions[len(c.Nodes)-1]
	return append(append(order, c.Nodes[depot+1:]...), c.Nodes[:depot]...)
}

// wrap brings an index from -len(Nodes) to below 2·len(Nodes) into Nodes.
func (c *cycle) wrap(index int) int {
	if index < 0 {
		index += len(c.Nodes)
	}
	if index >= len(c.Nodes) {
		index -= len(c.Nodes)
	}
	return index
}

func (c *cycle) next(node int) int     { return c.Nodes[c.wrap(c.Positions[node]+1)] }
func (c *cycle) previous(node int) int { return c.Nodes[c.wrap(c.Positions[node]-1)] }

// distance returns the number of arcs from one node to another.
func (c *cycle) distance(from, to int) int { return c.wrap(c.Positions[to] - c.Positions[from]) }

// An exchange cuts a tour before three nodes, which are given in the tour's order, and
// joins the three segments in the other order. Three arcs change, and none is reversed.
type exchange struct {
	first, second, third int
	// gain is what the tour's cost falls by.
	gain int64
}

// inverse returns the exchange that undoes e.
func (e exchange) inverse() exchange { return exchange{e.first, e.third, e.second, -e.gain} }

// apply makes an exchange by swapping the two shortest segments in place. It needs
// scratch space for all nodes.
func (c *cycle) apply(e exchange, scratch []int) {
	start, a, b, rest := e.first, c.distance(e.first, e.second), c.distance(e.second, e.third), c.distance(e.third, e.first)
	switch {
	case a > b && a > rest:
		start, a, b = e.second, b, rest
	case b > rest:
		start, a, b = e.third, rest, a
	}
	index := c.Positions[start]
	for k := range a + b {
		scratch[k] = c.Nodes[c.wrap(index+k)]
	}
	for _, segment := range [...][]int{scratch[a : a+b], scratch[:a]} {
		for _, node := range segment {
			c.Nodes[index], c.Positions[node] = node, index
			index = c.wrap(index + 1)
		}
	}
	c.Cost -= e.gain
}
