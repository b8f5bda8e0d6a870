package removal

import (
	"cmp"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/operators/internal/rebuild"
)

// Worst ranks the items by the cost of the order without each, the lowest first. Of the
// r items that are left, it then removes that of rank ⌊y^bias · r⌋, for a random y in [0, 1).
// It ranks once in a call, which takes n evaluations.
func Worst() framework.Component {
	return framework.Component{
		Role:   framework.RoleRemoval,
		Name:   "worst",
		Help:   "Removes items that add much to the cost where they stand.",
		Source: "Ropke and Pisinger (2006)",
		Params: []framework.Param{biasParam(3)},
		New: func(env framework.Env) (any, error) {
			return &worst{env: env, bias: env.Int("bias"), costWithout: make([]int64, env.Instance().Size)}, nil
		},
	}
}

type worst struct {
	env         framework.Env
	bias        int
	costWithout []int64
	items       framework.Order
}

func (w *worst) Remove(order framework.Order, count int) {
	if len(order) == 1 {
		return
	}
	ranked := w.rank(order)
	for range count {
		rank := drawRank(w.env.Rand(), w.bias, len(ranked))
		rebuild.Remove(order, slices.Index(order, ranked[rank]))
		ranked = slices.Delete(ranked, rank, rank+1)
	}
}

func (w *worst) rank(order framework.Order) []int {
	w.items = append(w.items[:0], order[1:]...)
	for position, item := range order {
		if position > 0 {
			w.items[position-1] = order[position-1] // It now lacks item, and not the one before.
		}
		w.costWithout[item] = w.env.Cost(w.items)
	}
	w.items = append(w.items[:0], order...)
	w.env.Rand().Shuffle(w.items) // So that ties favour none.
	slices.SortStableFunc(w.items, func(a, b int) int { return cmp.Compare(w.costWithout[a], w.costWithout[b]) })
	return w.items
}
