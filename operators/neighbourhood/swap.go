package neighbourhood

import "example.com/mh/framework"

// Swap exchanges any two items: n(n-1)/2 moves.
func Swap() framework.Component {
	return framework.Component{
		Role: framework.RoleNeighbourhood,
		Name: "swap",
		Help: "Exchanges two items.",
		New:  func(env framework.Env) (any, error) { return pairs{env.Rand(), framework.Swap}, nil },
	}
}

// pairs has one move for each unordered pair of positions.
type pairs struct {
	rand *framework.Rand
	kind framework.MoveKind
}

func (p pairs) Propose(order framework.Order, moves []framework.Move) []framework.Move {
	return drawMove(p.rand, p.kind, 1, len(order), moves)
}

func (p pairs) Scan(order framework.Order, position int, moves []framework.Move) []framework.Move {
	return appendMoves(moves, framework.Move{Kind: p.kind, From: position, To: position + 1, Length: 1}, len(order))
}

// WholeKind lets a search read these moves from the problem's table.
func (p pairs) WholeKind() framework.MoveKind { return p.kind }
