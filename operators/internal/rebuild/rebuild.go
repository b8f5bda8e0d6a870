// Package rebuild is the perturbation of iterated greedy, which is also a
// mutation in its own right: remove some items, and put each back where it costs
// least.
package rebuild

import (
	"slices"

	"example.com/mh/framework"
)

// Params declares the parameters of a [Rebuilder].
func Params() []framework.Param {
	return []framework.Param{
		{Name: "removals", Type: framework.Int, Default: 4, Range: framework.AtLeast(1), Help: "How many items are removed; all of them if there are fewer."},
		{Name: "polish", Type: framework.Bool, Default: false, Help: "Improves the remaining order by shifts before the items are put back."},
	}
}

// A Rebuilder is a [framework.Mutation].
type Rebuilder struct {
	env            framework.Env
	removals       int
	polish         bool
	removed, items []int
	costs          []int64
}

// New reads what [Params] declares.
func New(env framework.Env) *Rebuilder {
	n := env.Instance().Size
	return &Rebuilder{env: env, removals: min(env.Int("removals"), n), polish: env.Bool("polish"), costs: make([]int64, n)}
}

// Mutate rebuilds order in place.
func (r *Rebuilder) Mutate(order, _ framework.Order) {
	partial := order
	r.removed = r.removed[:0]
	for range r.removals {
		position := r.env.Rand().IntN(len(partial))
		r.removed = append(r.removed, partial[position])
		partial = slices.Delete(partial, position, position+1)
	}
	if r.polish {
		r.descend(partial)
	}
	for _, item := range r.removed {
		partial = slices.Insert(partial, r.bestPosition(partial, item), item)
	}
}

// descend shifts each item in turn to its best position, until none gains.
func (r *Rebuilder) descend(partial framework.Order) {
	r.items = append(r.items[:0], partial...)
	r.env.Rand().Shuffle(r.items)
	for turn, failures := 0, 0; failures < len(r.items) && !r.env.Stopped(); turn++ {
		item := r.items[turn%len(r.items)]
		from := slices.Index(partial, item)
		rest := slices.Delete(partial, from, from+1)
		to := r.bestPosition(rest, item)
		failures++
		if r.costs[to] < r.costs[from] {
			failures = 1
		}
		_ = slices.Insert(rest, to, item) // In place: rest has the capacity of partial.
	}
}

// bestPosition returns the first position where item costs least, and leaves all
// costs in r.costs.
func (r *Rebuilder) bestPosition(partial framework.Order, item int) int {
	costs := r.costs[:len(partial)+1]
	r.env.InsertionCosts(partial, item, costs)
	return slices.Index(costs, slices.Min(costs))
}
