package bound

import (
	"context"

	"example.com/mh/problems/flowshop/internal/kernel/portable"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/internal/assignment"
)

// AppendArcs appends the costs of the arcs out of one node of a no-wait shop's graph.
// Its nodes are the jobs and then a depot. If the shop has no release times, the cost
// of a tour is the makespan of its jobs from the depot on; otherwise it is no more.
func AppendArcs(costs []int64, m *model.Model, from int) []int64 {
	if from == m.Jobs {
		from = model.None
	}
	for to := range m.Jobs {
		if to == from {
			costs = append(costs, 0)
		} else {
			costs = append(costs, portable.Gap(m, from, to))
		}
	}
	return append(costs, 0)
}

// byAssignment bounds the no-wait makespan by the assignment relaxation, which allows subtours.
func byAssignment(ctx context.Context, m *model.Model) int64 {
	nodes := m.Jobs + 1
	costs := make([]int64, 0, nodes*nodes)
	for from := range nodes {
		costs = AppendArcs(costs, m, from)
	}
	auction := assignment.New(nodes, costs)
	for bids := 0; bids < maxBidCells/nodes && ctx.Err() == nil && auction.Bid(); {
		bids++
	}
	return auction.Bound()
}
