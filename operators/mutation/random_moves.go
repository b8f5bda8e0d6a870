package mutation

import (
	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
	"example.com/mh/operators/internal/shake"
)

// RandomMoves makes some moves of a neighbourhood, whatever they cost. Of a
// cluster it makes a random member.
func RandomMoves() framework.Component {
	return framework.Component{
		Role: framework.RoleMutation,
		Name: "random_moves",
		Help: "Makes a few random moves.",
		Params: []framework.Param{
			{Name: "moves", Type: framework.Int, Default: 3, Range: framework.Between(1, 1e6), Help: "How many moves."},
		},
		Slots: []framework.Slot{{
			Role: framework.RoleNeighbourhood, Default: []string{"shift"}, DefaultFact: problem.DrawnMovesFact,
			Help: "The kind of move. The fact drawn_moves replaces the default.",
		}},
		New: func(env framework.Env) (any, error) {
			neighbourhood := framework.Child[framework.Neighbourhood](env, framework.RoleNeighbourhood)
			return &randomMoves{shake.Shaker{Env: env}, neighbourhood, env.Int("moves")}, nil
		},
	}
}

type randomMoves struct {
	shaker        shake.Shaker
	neighbourhood framework.Neighbourhood
	moves         int
}

func (r *randomMoves) Mutate(order, _ framework.Order) {
	r.shaker.Shake(order, r.neighbourhood, r.moves)
}
