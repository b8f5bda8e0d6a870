package neighbourhood

import "example.com/mh/framework"

// AdjacentSwap exchanges an item with the next: n-1 moves.
func AdjacentSwap() framework.Component {
	return framework.Component{
		Role: framework.RoleNeighbourhood,
		Name: "adjacent_swap",
		Help: "Exchanges two items that stand side by side.",
		New:  func(env framework.Env) (any, error) { return adjacentSwap{env.Rand()}, nil },
	}
}

type adjacentSwap struct{ rand *framework.Rand }

func (a adjacentSwap) Propose(order framework.Order, moves []framework.Move) []framework.Move {
	return a.Scan(order, a.rand.IntN(max(len(order)-1, 1)), moves)
}

func (adjacentSwap) Scan(order framework.Order, position int, moves []framework.Move) []framework.Move {
	if position+1 >= len(order) {
		return moves
	}
	return append(moves, framework.Move{Kind: framework.Swap, From: position, To: position + 1, Length: 1})
}
