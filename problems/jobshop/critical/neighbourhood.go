package critical

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/jobshop/internal/graph"
)

// Neighbourhood offers the shifts of an order that move an operation of a critical path to the front
// or the end of its block, or to another of its machines. A block is a run of the path on one machine.
func Neighbourhood() framework.Component {
	return framework.Component{
		Role:   framework.RoleNeighbourhood,
		Name:   "critical",
		Help:   "Moves an operation of a job shop's critical path to an end of its block, or to another machine.",
		Source: "Grabowski, Nowicki and Zdrzałka (1986); Yamada and Nakano (1996)",
		New: withShop(func(env framework.Env, shop *graph.Shop) any {
			return &neighbourhood{
				random: env.Rand(), shop: shop, graph: graph.New(shop), decoder: graph.NewDecoder(shop), positions: make([]int, len(shop.Modes)),
			}
		}),
	}
}

type neighbourhood struct {
	random  *framework.Rand
	shop    *graph.Shop
	graph   *graph.Graph
	decoder *graph.Decoder
	// moves is the whole neighbourhood of order, and positions holds where its items are.
	order     framework.Order
	moves     []framework.Move
	positions []int
	path      graph.Sequence
}

func (n *neighbourhood) Propose(order framework.Order, moves []framework.Move) []framework.Move {
	n.list(order)
	if len(n.moves) == 0 {
		return moves
	}
	return append(moves, n.moves[n.random.IntN(len(n.moves))])
}

func (n *neighbourhood) Scan(order framework.Order, position int, moves []framework.Move) []framework.Move {
	n.list(order)
	for _, move := range n.moves {
		if move.From == position {
			moves = append(moves, move)
		}
	}
	return moves
}

// list finds the moves of an order, unless it has them. A partial order has none.
func (n *neighbourhood) list(order framework.Order) {
	if slices.Equal(order, n.order) {
		return
	}
	n.order, n.moves = append(n.order[:0], order...), n.moves[:0]
	if len(order) < len(n.positions) {
		return
	}
	order.Positions(n.positions)
	n.graph.Load(n.decoder.Decode(order))
	n.path = n.graph.AppendCriticalPath(n.path[:0])
	for rest := n.path; len(rest) > 0; {
		size := 1
		for size < len(rest) && n.shop.Modes[rest[size]].Machine == n.shop.Modes[rest[0]].Machine {
			size++
		}
		n.listBlock(rest[:size])
		rest = rest[size:]
	}
}

func (n *neighbourhood) listBlock(block graph.Sequence) {
	first, last := block[0], block[len(block)-1]
	for k, mode := range block {
		if mode != last {
			n.shiftBehind(mode, last)
		}
		// A shift to the left has no effect if the step before is placed too late. Where the two
		// are neighbours, a shift of the first to the right does the same, and always works.
		switch {
		case k == 1 && mode != last:
			n.shiftBehind(first, mode)
		case k > 1:
			n.shiftAhead(mode, first)
		}
		operation := n.shop.Operations[n.shop.Modes[mode].Operation]
		for other := operation.First; other < operation.End; other++ {
			if other != mode {
				n.moves = append(n.moves, framework.Move{From: n.positions[other], To: n.positions[mode]})
			}
		}
	}
}

func (n *neighbourhood) shiftBehind(mode, other int32) {
	from, length := n.itemsOf(mode)
	target, targetLength := n.itemsOf(int32(n.order[n.placedAt(other)]))
	if to := target + targetLength - length; to > from {
		n.moves = append(n.moves, framework.Move{From: from, To: to, Length: length})
	}
}

func (n *neighbourhood) shiftAhead(mode, other int32) {
	from, length := n.itemsOf(mode)
	if to := n.placedAt(other); to < from {
		n.moves = append(n.moves, framework.Move{From: from, To: to, Length: length})
	}
}

func (n *neighbourhood) placedAt(mode int32) int {
	return int(n.decoder.PlacedAt[n.shop.Modes[mode].Operation])
}

// itemsOf returns where a mode stands, and how many modes of its operation stand there in a row. They move
// together, so that the operation keeps its machine.
func (n *neighbourhood) itemsOf(mode int32) (position, length int) {
	position, length = n.positions[mode], 1
	for position+length < len(n.order) && n.shop.Modes[n.order[position+length]].Operation == n.shop.Modes[mode].Operation {
		length++
	}
	return position, length
}
