package critical

import (
	"cmp"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/jobshop/internal/graph"
)

// Blend makes a child that lies on a shortest path between its parents. It ranks the operations of each parent by
// time, and places them by a weighted mean of their two ranks. So an operation that precedes another in both
// parents does so in the child. The weight is also the chance that an operation takes the second parent's machine.
func Blend() framework.Component {
	return framework.Component{
		Role:   framework.RoleRecombinator,
		Name:   "blend",
		Help:   "Places a job shop's operations by a weighted mean of their times in the parents, and so keeps every precedence that those share.",
		Source: "After the path relinking of Nowicki and Smutnicki (2005)",
		Params: []framework.Param{
			{Name: "min_weight", Type: framework.Float, Default: 0.3, Range: framework.Between(0, 0.5), Help: "The least weight that either parent has; the weight is drawn for each child."},
		},
		New: withShop(func(env framework.Env, shop *graph.Shop) any {
			return &blend{
				random: env.Rand(), minWeight: int(env.Float("min_weight") * wholeWeight),
				shop: shop, graph: graph.New(shop), decoder: graph.NewDecoder(shop), keys: make([]int64, len(shop.Operations)),
			}
		}),
	}
}

// wholeWeight is the sum of the parents' weights.
const wholeWeight = 1000

type blend struct {
	random    *framework.Rand
	minWeight int
	shop      *graph.Shop
	graph     *graph.Graph
	decoder   *graph.Decoder
	sequence  graph.Sequence
	// keys holds each operation's weighted sum of ranks.
	keys        []int64
	secondModes []int32
}

func (b *blend) Recombine(child, first, second framework.Order) {
	weight := b.minWeight + b.random.IntN(wholeWeight-2*b.minWeight+1)
	clear(b.keys)
	b.addRanks(second, weight)
	b.secondModes = append(b.secondModes[:0], b.decoder.Modes...)
	b.addRanks(first, wholeWeight-weight)
	for rank, mode := range b.sequence {
		if b.random.IntN(wholeWeight) < weight {
			b.sequence[rank] = b.secondModes[b.shop.Modes[mode].Operation]
		}
	}
	slices.SortStableFunc(b.sequence, func(x, y int32) int {
		return cmp.Compare(b.keys[b.shop.Modes[x].Operation], b.keys[b.shop.Modes[y].Operation])
	})
	b.shop.AppendOrder(child[:0], b.sequence)
}

// addRanks sets the sequence to that of a parent, sorted by time, and adds its ranks to the keys.
func (b *blend) addRanks(parent framework.Order, weight int) {
	b.graph.Load(b.decoder.Decode(parent))
	b.graph.SortByTime()
	b.sequence = b.graph.AppendSequence(b.sequence[:0])
	for rank, mode := range b.sequence {
		b.keys[b.shop.Modes[mode].Operation] += int64(rank) * int64(weight)
	}
}
