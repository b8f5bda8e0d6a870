package neighbourhood

import "example.com/mh/framework"

// Representative splits the shifts into 2(n-1) clusters: those that move the
// item at position i to a later position, and those that move it to an earlier
// one. It proposes a whole cluster, whose best move then represents it.
func Representative() framework.Component {
	return framework.Component{
		Role:   framework.RoleNeighbourhood,
		Name:   "representative",
		Help:   "Moves one item to its best later position, or to its best earlier one.",
		Source: "Yamada and Reeves (1998), section 3.1",
		New:    func(env framework.Env) (any, error) { return representative{shift{env.Rand()}}, nil },
	}
}

type representative struct{ shift }

func (r representative) Propose(order framework.Order, moves []framework.Move) []framework.Move {
	n := len(order)
	if n < 2 {
		return moves
	}
	cluster := r.rand.IntN(2 * (n - 1))
	if from := cluster; from < n-1 {
		return appendMoves(moves, framework.Move{From: from, To: from + 1, Length: 1}, n)
	}
	from := cluster - (n - 1) + 1
	return appendMoves(moves, framework.Move{From: from, Length: 1}, from)
}
