// Package bound finds costs that no order of a flowshop is below. Its work is
// bounded, and the same in every run. docs/solve.md lists the bounds.
package bound

import (
	"context"

	"example.com/mh/problems/flowshop/internal/model"
)

const (
	// rootCells limits the work of [Lower]: it looks at rootCells/jobs machines, and as many pairs of
	// machines.
	rootCells = 50_000
	// The assignment bound is computed only if jobs² × machines is at most maxGapCells. Its auction
	// stops after reading maxBidCells arcs.
	maxGapCells = 6_000_000
	maxBidCells = 30_000_000
)

// Lower returns the best of the bounds that suit a simple model. It takes some tens
// of milliseconds at most, and less if ctx ends.
func Lower(ctx context.Context, m *model.Model) int64 {
	relaxation := NewRelaxation(m, rootCells/m.Jobs)
	bound := relaxation.Bound(nil)
	if m.Objective != model.Makespan || ctx.Err() != nil {
		return bound
	}
	bound = max(bound, relaxation.byPairs(rootCells/m.Jobs))
	if m.Variant == model.NoWait && m.Jobs <= maxGapCells/len(m.Times) {
		bound = max(bound, byAssignment(ctx, m))
	}
	return bound
}
