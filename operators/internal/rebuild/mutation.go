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

// A Rebuilder is the [framework.Mutation] of iterated greedy: random removal, and then
// greedy insertion.
type Rebuilder struct {
	Inserter
	removals int
	polish   bool
	items    []int
}

// New reads what [Params] declares.
func New(env framework.Env) *Rebuilder {
	return &Rebuilder{Inserter: NewInserter(env), removals: env.Int("removals"), polish: env.Bool("polish")}
}

// Mutate rebuilds order in place.
func (r *Rebuilder) Mutate(order, _ framework.Order) {
	count := min(r.removals, len(order))
	RemoveAtRandom(r.env.Rand(), order, count)
	if r.polish {
		r.descend(order[:len(order)-count])
	}
	r.Insert(order, count)
}

// descend shifts each item in turn to its best position, until none gains.
func (r *Rebuilder) descend(partial framework.Order) {
	r.items = append(r.items[:0], partial...)
	r.env.Rand().Shuffle(r.items)
	last := len(partial) - 1
	for turn, failures := 0, 0; failures < len(r.items) && !r.env.Stopped(); turn++ {
		from := slices.Index(partial, r.items[turn%len(r.items)])
		Remove(partial, from)
		costs := r.Costs(partial[:last], partial[last])
		to := Cheapest(costs)
		failures++
		if costs[to] < costs[from] {
			failures = 1
		}
		framework.Move{From: last, To: to}.Apply(partial)
	}
}
