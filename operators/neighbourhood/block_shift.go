package neighbourhood

import (
	"errors"

	"example.com/mh/framework"
)

// BlockShift moves some consecutive items together, the Or-opt move of routing.
// A block is cut to n-1 items, so that it has somewhere to go.
func BlockShift() framework.Component {
	return framework.Component{
		Role:   framework.RoleNeighbourhood,
		Name:   "block_shift",
		Help:   "Moves a block of consecutive items to another position.",
		Source: "Or (1976)",
		Params: []framework.Param{
			{Name: "min_length", Type: framework.Int, Default: 2, Range: framework.Between(1, 100), Help: "The fewest items in a block."},
			{Name: "max_length", Type: framework.Int, Range: framework.Between(1, 100), Help: "The most items in a block; by default two more than min_length."},
			nearParam(),
		},
		New: func(env framework.Env) (any, error) {
			shortest, longest := env.Int("min_length"), env.Int("max_length")
			if !env.Has("max_length") {
				longest = shortest + 2
			}
			if longest < shortest {
				return nil, errors.New("max_length is below min_length")
			}
			most := max(env.Instance().Size-1, 1)
			all := blockShift{env.Rand(), min(shortest, most), min(longest, most)}
			return narrowed(env, near{all: all, kind: framework.Shift, shortest: all.shortest, longest: all.longest}), nil
		},
	}
}

type blockShift struct {
	rand              *framework.Rand
	shortest, longest int
}

func (b blockShift) Propose(order framework.Order, moves []framework.Move) []framework.Move {
	length := b.shortest + b.rand.IntN(b.longest-b.shortest+1)
	length = min(length, max(len(order)-1, 1)) // The order may be partial.
	return drawMove(b.rand, framework.Shift, length, len(order)-length+1, moves)
}

func (b blockShift) Scan(order framework.Order, position int, moves []framework.Move) []framework.Move {
	for length := b.shortest; length <= min(b.longest, len(order)-position); length++ {
		moves = appendShifts(moves, position, length, len(order)-length+1)
	}
	return moves
}
