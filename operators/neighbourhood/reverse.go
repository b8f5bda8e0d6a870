package neighbourhood

import "example.com/mh/framework"

// Reverse turns round the items between two positions, the 2-opt move of
// routing: n(n-1)/2 moves.
func Reverse() framework.Component {
	return framework.Component{
		Role:   framework.RoleNeighbourhood,
		Name:   "reverse",
		Help:   "Turns round a stretch of the order.",
		Source: "Croes (1958)",
		Params: []framework.Param{nearParam()},
		New: func(env framework.Env) (any, error) {
			return narrowed(env, near{all: pairs{env.Rand(), framework.Reverse}, kind: framework.Reverse, shortest: 1, longest: 1}), nil
		},
	}
}
