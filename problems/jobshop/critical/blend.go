package critical

import (
	"cmp"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/jobshop/internal/graph"
)

// Blend makes a child in which an operation precedes another if it does so in both parents, and
// has the machine of one of them. It ranks each parent's operations by time, draws the first parent's
// share, and goes on in one of two ways:
//
//   - A mean places the operations by the weighted mean of their two ranks. The share is also
//     the chance that an operation takes the first parent's machine.
//   - A cut takes that share of the operations from the start of the first parent, or from its
//     end. The others keep the order and the machines that they have in the second.
func Blend() framework.Component {
	return framework.Component{
		Role:   framework.RoleRecombinator,
		Name:   "blend",
		Help:   "Mixes two schedules of a job shop, by a mean of their times or by a cut in time, and keeps every precedence that they share.",
		Source: "After Bierwirth, Mattfeld and Kopfer (1996)",
		Params: []framework.Param{
			{Name: "cut_rate", Type: framework.Float, Default: 0.5, Range: framework.Between(0, 1), Help: "The probability of a cut rather than a mean."},
			{Name: "min_share", Type: framework.Float, Default: 0.3, Range: framework.Between(0, 0.5), Help: "The least share that either parent has in a child."},
		},
		New: withShop(func(env framework.Env, shop *graph.Shop) any {
			n := len(shop.Operations)
			return &blend{
				random: env.Rand(), cutRate: env.Float("cut_rate"), minShare: int(env.Float("min_share") * float64(n)),
				shop: shop, graph: graph.New(shop), decoder: graph.NewDecoder(shop), keys: make([]int64, n), taken: make([]bool, n),
			}
		}),
	}
}

// A blend counts shares in operations.
type blend struct {
	random   *framework.Rand
	cutRate  float64
	minShare int
	shop     *graph.Shop
	graph    *graph.Graph
	decoder  *graph.Decoder
	// first and second are the parents, sorted by time. The child is made in first.
	first, second graph.Sequence
	// keys and taken are scratch space, by operation.
	keys  []int64
	taken []bool
}

func (b *blend) Recombine(child, first, second framework.Order) {
	if len(first) < len(b.shop.Modes) { // A partial order is no schedule.
		copy(child, first)
		return
	}
	b.first, b.second = b.byTime(b.first[:0], first), b.byTime(b.second[:0], second)
	share := b.minShare + b.random.IntN(len(b.first)-2*b.minShare+1)
	switch {
	case b.random.Float64() >= b.cutRate:
		b.mean(share)
	case b.random.IntN(2) == 0:
		b.cut(share)
	default:
		slices.Reverse(b.first)
		slices.Reverse(b.second)
		b.cut(share)
		slices.Reverse(b.first)
	}
	b.shop.AppendOrder(child[:0], b.first)
}

func (b *blend) byTime(sequence graph.Sequence, parent framework.Order) graph.Sequence {
	b.graph.Load(b.decoder.Decode(parent))
	b.graph.SortByTime()
	return b.graph.AppendSequence(sequence)
}

func (b *blend) operationOf(mode int32) int32 { return b.shop.Modes[mode].Operation }

// mean relies on the decoder's holding the modes of the second parent.
func (b *blend) mean(share int) {
	whole := len(b.first)
	for rank, mode := range b.second {
		b.keys[b.operationOf(mode)] = int64(rank) * int64(whole-share)
	}
	for rank, mode := range b.first {
		b.keys[b.operationOf(mode)] += int64(rank) * int64(share)
		if b.random.IntN(whole) >= share {
			b.first[rank] = b.decoder.Modes[b.operationOf(mode)]
		}
	}
	slices.SortStableFunc(b.first, func(x, y int32) int { return cmp.Compare(b.keys[b.operationOf(x)], b.keys[b.operationOf(y)]) })
}

func (b *blend) cut(share int) {
	b.first = b.first[:share]
	clear(b.taken)
	for _, mode := range b.first {
		b.taken[b.operationOf(mode)] = true
	}
	for _, mode := range b.second {
		if !b.taken[b.operationOf(mode)] {
			b.first = append(b.first, mode)
		}
	}
}
