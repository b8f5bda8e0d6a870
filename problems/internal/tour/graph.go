package tour

import (
	"cmp"
	"slices"

	"example.com/mh/problems/internal/assignment"
)

// A graph has a node for each item, and then the depot if there is one. It follows from the
// matrix alone, so a checkpoint leaves it out.
type graph struct {
	matrix               Matrix
	items, nodes, degree int
	// costs[from*nodes+to] is an arc's cost. Once the auction has ended, it includes the
	// price of to, which adds the same to every tour.
	costs []int64
	// auction stays nil for symmetric distances, which prices would make asymmetric.
	auction *assignment.Auction
	solved  bool
	// bound is the optimum of the assignment, and assigned that assignment.
	bound    int64
	assigned []int
	// candidates holds, for each node, its degree cheapest arcs in ascending order.
	candidates []arc
}

type arc struct {
	to   int
	cost int64
}

func newGraph(matrix Matrix, items, degree int) *graph {
	nodes := items
	if matrix.Depot {
		nodes++
	}
	return &graph{matrix: matrix, items: items, nodes: nodes, degree: min(degree, nodes-1)}
}

func (g *graph) cost(from, to int) int64 { return g.costs[from*g.nodes+to] }

func (g *graph) arcs(from int) []arc { return g.candidates[from*g.degree:][:g.degree] }

// prepare does the next piece of the work that comes before a search: one node's
// arcs, one bid, or one node's candidates. It reports whether any is left.
func (g *graph) prepare() bool {
	switch {
	case g.costs == nil:
		g.costs = make([]int64, 0, g.nodes*g.nodes)
	case len(g.costs) < cap(g.costs):
		from := len(g.costs) / g.nodes
		g.costs = g.matrix.AppendRow(g.costs, from)
		g.costs[from*g.nodes+from] = 0
	case g.auction == nil && !g.matrix.Symmetric:
		g.auction = assignment.New(g.nodes, g.costs)
	case g.auction != nil && !g.solved:
		g.solved = !g.auction.Bid()
		if g.solved {
			g.bound, g.assigned = g.auction.Bound(), g.auction.Successors()
		}
	case len(g.candidates) < g.nodes*g.degree:
		g.chooseCandidates(len(g.candidates) / g.degree)
	default:
		return false
	}
	return true
}

// chooseCandidates adds the prices to a node's arcs, and lists the cheapest. Ties go to the nodes
// whose numbers follow from, so that nodes with equal arcs do not all list the same few.
func (g *graph) chooseCandidates(from int) {
	row, best := g.costs[from*g.nodes:][:g.nodes], make([]arc, 0, g.degree+1)
	for step := 1; step < g.nodes; step++ {
		to := (from + step) % g.nodes
		if g.auction != nil {
			row[to] += g.auction.Price(to)
		}
		if len(best) == g.degree && row[to] >= best[g.degree-1].cost {
			continue
		}
		place, _ := slices.BinarySearchFunc(best, row[to], func(a arc, cost int64) int { return cmp.Or(cmp.Compare(a.cost, cost), -1) })
		best = slices.Insert(best, place, arc{to, row[to]})[:min(len(best)+1, g.degree)]
	}
	g.candidates = append(g.candidates, best...)
}
