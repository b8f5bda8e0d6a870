package removal

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/operators/internal/rebuild"
)

// Related removes a random item. Again and again it then draws one of those removed, and of the r
// items related to it removes that of rank ⌊y^bias · r⌋, for a random y in [0, 1).
//
// The related items are the near items of a [framework.NearLister]. Where there are none, or none
// is left, they are all items, by their distance from it in the order.
func Related() framework.Component {
	return framework.Component{
		Role:   framework.RoleRemoval,
		Name:   "related",
		Help:   "Removes items that are near each other: by the problem's lists of near items, or else in the order.",
		Source: "Shaw (1998)",
		Params: []framework.Param{biasParam(6)},
		New: func(env framework.Env) (any, error) {
			r := &related{rand: env.Rand(), bias: env.Int("bias"), kept: make([]bool, env.Instance().Size)}
			if lister, ok := env.Problem().(framework.NearLister); ok {
				r.near = lister.NearItems()
			}
			return r, nil
		},
	}
}

type related struct {
	rand *framework.Rand
	bias int
	near [][]int
	// before is the order as it was handed in, and kept marks those of its items that are still in.
	before framework.Order
	kept   []bool
	ranked []int
}

func (r *related) Remove(order framework.Order, count int) {
	r.before = append(r.before[:0], order...)
	clear(r.kept)
	for _, item := range order {
		r.kept[item] = true
	}
	r.remove(order, order[r.rand.IntN(len(order))])
	for removed := 1; removed < count; removed++ {
		r.rank(order[len(order)-1-r.rand.IntN(removed)])
		r.remove(order, r.ranked[drawRank(r.rand, r.bias, len(r.ranked))])
	}
}

func (r *related) remove(order framework.Order, item int) {
	rebuild.Remove(order, slices.Index(order, item))
	r.kept[item] = false
}

// rank lists the kept items that are related to item, the nearest first.
func (r *related) rank(item int) {
	r.ranked = r.ranked[:0]
	if r.near != nil {
		for _, other := range r.near[item] {
			r.rankIfKept(other)
		}
	}
	if len(r.ranked) > 0 {
		return
	}
	position := slices.Index(r.before, item)
	for distance := 1; distance < len(r.before); distance++ {
		if position >= distance {
			r.rankIfKept(r.before[position-distance])
		}
		if position+distance < len(r.before) {
			r.rankIfKept(r.before[position+distance])
		}
	}
}

func (r *related) rankIfKept(item int) {
	if r.kept[item] {
		r.ranked = append(r.ranked, item)
	}
}
