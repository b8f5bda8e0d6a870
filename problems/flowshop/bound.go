package flowshop

import (
	"context"

	"example.com/mh/problems/flowshop/internal/bound"
)

// LowerBound returns a cost that no order is below; a flowshop always has one. It
// implements [example.com/mh/framework.Bounder].
func (p *Problem) LowerBound(ctx context.Context) (cost int64, ok bool) {
	if p.model.Simple() {
		return bound.Lower(ctx, p.model), true
	}
	cost = bound.General(p.whole)
	if len(p.parts) > 0 { // The first objective has better bounds, and the others keep theirs.
		first := p.parts[0]
		cost = max(cost, first.Factor*bound.Lower(ctx, first.Model)+cost%first.Factor)
	}
	return cost, true
}
