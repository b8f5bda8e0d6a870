package neighbourhood

import "example.com/mh/framework"

// Nearby shifts one item, shifts a block of two or three, or swaps two items, over
// a short distance only. In a long order that is already good, such moves succeed
// far more often than those to a random position.
func Nearby() framework.Component {
	return framework.Component{
		Role: framework.RoleNeighbourhood,
		Name: "nearby",
		Help: "Shifts an item or a short block, or swaps two items, over a short distance.",
		Params: []framework.Param{
			{Name: "distance", Type: framework.Int, Default: 20, Range: framework.Between(1, 10_000), Help: "The most positions that an item moves by."},
		},
		New: func(env framework.Env) (any, error) { return nearby{env.Rand(), env.Int("distance")}, nil },
	}
}

type nearby struct {
	rand     *framework.Rand
	distance int
}

const longestNearbyBlock = 3

func (n nearby) Propose(order framework.Order, moves []framework.Move) []framework.Move {
	if len(order) < 2 {
		return moves
	}
	move := framework.Move{Length: 1}
	switch n.rand.IntN(3) {
	case 1:
		move.Kind = framework.Swap
	case 2:
		move.Length = min(2+n.rand.IntN(longestNearbyBlock-1), len(order)-1)
	}
	last := len(order) - move.Length
	move.From = n.rand.IntN(last + 1)
	low, high := max(0, move.From-n.distance), min(last, move.From+n.distance)
	move.To = low + n.rand.IntN(high-low)
	if move.To >= move.From {
		move.To++
	}
	return append(moves, move)
}

func (n nearby) Scan(order framework.Order, position int, moves []framework.Move) []framework.Move {
	end := position + n.distance + 1
	for length := 1; length <= min(longestNearbyBlock, len(order)-position); length++ {
		moves = appendMoves(moves, framework.Move{From: position, To: max(0, position-n.distance), Length: length}, position)
		moves = appendMoves(moves, framework.Move{From: position, To: position + 1, Length: length}, min(end, len(order)-length+1))
	}
	return appendMoves(moves, framework.Move{Kind: framework.Swap, From: position, To: position + 1, Length: 1}, min(end, len(order)))
}
