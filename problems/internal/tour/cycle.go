package tour

// A cycle is a tour through all nodes of a graph, in a form that tells which of two
// nodes comes first.
type cycle struct {
	// nodes may start anywhere on the tour, and positions holds the index of each node in it.
	nodes, positions []int
	cost             int64
}

func newCycle(nodes int) cycle {
	return cycle{nodes: make([]int, nodes), positions: make([]int, nodes)}
}

func (c *cycle) read(from *successors) {
	node := 0
	for index := range c.nodes {
		c.nodes[index], c.positions[node], node = node, index, from.Next[node]
	}
	c.cost = from.Cost
}

func (c *cycle) write(to *successors) {
	for node := range to.Next {
		to.Next[node] = c.next(node)
	}
	to.Cost = c.cost
}

// wrap brings an index from -len(nodes) to below 2·len(nodes) into nodes.
func (c *cycle) wrap(index int) int {
	if index < 0 {
		index += len(c.nodes)
	}
	if index >= len(c.nodes) {
		index -= len(c.nodes)
	}
	return index
}

func (c *cycle) next(node int) int     { return c.nodes[c.wrap(c.positions[node]+1)] }
func (c *cycle) previous(node int) int { return c.nodes[c.wrap(c.positions[node]-1)] }

// distance returns the number of arcs from one node to another.
func (c *cycle) distance(from, to int) int { return c.wrap(c.positions[to] - c.positions[from]) }

// An exchange cuts a tour before three nodes, which are given in the tour's order, and
// joins the three segments in the other order. Three arcs change, and none is reversed.
type exchange struct {
	first, second, third int
	// gain is what the tour's cost falls by.
	gain int64
}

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
	index := c.positions[start]
	for k := range a + b {
		scratch[k] = c.nodes[c.wrap(index+k)]
	}
	for _, segment := range [...][]int{scratch[a : a+b], scratch[:a]} {
		for _, node := range segment {
			c.nodes[index], c.positions[node] = node, index
			index = c.wrap(index + 1)
		}
	}
	c.cost -= e.gain
}

// reverse turns round the segment from one node to another, or else the rest of the
// tour if that is shorter. With symmetric distances, both give the same tour.
func (c *cycle) reverse(from, to int) {
	if 2*c.distance(from, to) >= len(c.nodes) {
		from, to = c.next(to), c.previous(from)
	}
	low, high := c.positions[from], c.positions[to]
	for range (c.distance(from, to) + 1) / 2 {
		c.nodes[low], c.nodes[high] = c.nodes[high], c.nodes[low]
		c.positions[c.nodes[low]], c.positions[c.nodes[high]] = low, high
		low, high = c.wrap(low+1), c.wrap(high-1)
	}
}
