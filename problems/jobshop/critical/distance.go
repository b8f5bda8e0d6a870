package critical

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/jobshop/internal/graph"
)

// Distance counts the operations that two schedules put on different machines, and the pairs of the
// others that share a machine but are done the other way round. It is 0 for all orders of one schedule.
func Distance() framework.Component {
	return framework.Component{
		Role:   framework.RoleDistance,
		Name:   "disjunctive",
		Help:   "Counts the pairs of a job shop's operations that a machine does the other way round, and the operations on another machine.",
		Source: "Yamada and Nakano (1996)",
		New: withShop(func(_ framework.Env, shop *graph.Shop) any {
			return &distance{
				shop: shop, a: graph.NewDecoder(shop), b: graph.NewDecoder(shop),
				ranks: make([]int, len(shop.Operations)), passed: make([][]int32, len(shop.Ready)),
			}
		}),
	}
}

type distance struct {
	shop *graph.Shop
	a, b *graph.Decoder
	// ranks holds how many operations come after each one on its machine in the second schedule, plus one.
	ranks []int
	// passed holds a Fenwick tree for each machine, which counts the ranks that have been passed.
	passed [][]int32
}

func (d *distance) Distance(a, b framework.Order) (differences int64) {
	if len(a) < len(d.shop.Modes) { // A partial order is no schedule.
		return 0
	}
	for machine, tree := range d.passed {
		d.passed[machine] = append(tree[:0], 0)
	}
	for _, index := range slices.Backward(d.b.Decode(b)) {
		mode := d.shop.Modes[index]
		d.ranks[mode.Operation] = len(d.passed[mode.Machine])
		d.passed[mode.Machine] = append(d.passed[mode.Machine], 0)
	}
	for _, index := range d.a.Decode(a) {
		mode := d.shop.Modes[index]
		if d.b.Modes[mode.Operation] != index {
			differences++
			continue
		}
		tree, rank := d.passed[mode.Machine], d.ranks[mode.Operation]
		for k := rank; k > 0; k &= k - 1 {
			differences += int64(tree[k])
		}
		for k := rank; k < len(tree); k += k & -k {
			tree[k]++
		}
	}
	return differences
}
