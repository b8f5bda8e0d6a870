package selection

import "example.com/mh/framework"

// Uniform gives every member the same chance.
func Uniform() framework.Component {
	return framework.Component{
		Role: framework.RoleSelection,
		Name: "uniform",
		Help: "Picks members at random, whatever their cost.",
		New:  func(env framework.Env) (any, error) { return uniform{env.Rand()}, nil },
	}
}

type uniform struct{ rand *framework.Rand }

func (u uniform) Select(costs []int64) (first, second int) {
	return pair(len(costs), u.rand.IntN)
}
