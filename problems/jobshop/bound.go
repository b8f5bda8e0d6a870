package jobshop

import (
	"context"

	"example.com/mh/problems/jobshop/internal/graph"
)

// LowerBound bounds the makespan of a shop that is only routes and alternatives.
func (p *jobShop) LowerBound(ctx context.Context) (cost int64, ok bool) {
	if !p.model.Plain() {
		return 0, false
	}
	return graph.LowerBound(ctx, graph.ShopOf(p.model)), true
}
