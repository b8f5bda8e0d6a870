package neighbourhood

import "example.com/mh/framework"

// Union joins neighbourhoods. Each is as likely as any other to make a
// proposal, whatever its size; list one twice to double its share.
func Union() framework.Component {
	return framework.Component{
		Role: framework.RoleNeighbourhood,
		Name: "union",
		Help: "Offers the moves of several neighbourhoods.",
		Slots: []framework.Slot{
			{Role: framework.RoleNeighbourhood, Many: true, Default: []string{"shift", "swap"}, Help: "The parts, which propose equally often."},
		},
		New: func(env framework.Env) (any, error) {
			return union{env.Rand(), framework.Children[framework.Neighbourhood](env, framework.RoleNeighbourhood)}, nil
		},
	}
}

type union struct {
	rand  *framework.Rand
	parts []framework.Neighbourhood
}

func (u union) Propose(order framework.Order, moves []framework.Move) []framework.Move {
	return u.parts[u.rand.IntN(len(u.parts))].Propose(order, moves)
}

func (u union) Scan(order framework.Order, position int, moves []framework.Move) []framework.Move {
	for _, part := range u.parts {
		moves = part.Scan(order, position, moves)
	}
	return moves
}
