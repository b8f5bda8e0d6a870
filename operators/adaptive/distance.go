package adaptive

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/operators/internal/choice"
)

// A distance prolongs a period for as long as it is asked about an order of the period's last pair.
// So one child measures a pair both ways, and one child compares an order with a series of others.
type distance struct {
	periodic[framework.Distance]
	state struct {
		*choice.Memory
		// Last is the last pair of a period, until the next period begins.
		Last []framework.Order `json:"last,omitempty"`
	}
}

func newDistance(p periodic[framework.Distance]) any {
	d := &distance{periodic: p}
	d.state.Memory = &p.pool.Memory
	return d
}

func (d *distance) State() any { return &d.state }

func (d *distance) Distance(a, b framework.Order) int64 {
	isAsked := func(order framework.Order) bool { return slices.Equal(order, a) || slices.Equal(order, b) }
	if slices.ContainsFunc(d.state.Last, isAsked) {
		return d.pool.Drawn().Distance(a, b)
	}
	child := d.use()
	d.state.Last = nil
	if d.state.Uses%d.period == 0 {
		d.state.Last = []framework.Order{slices.Clone(a), slices.Clone(b)}
	}
	return child.Distance(a, b)
}
