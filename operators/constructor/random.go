package constructor

import "example.com/mh/framework"

// Random draws each of the n! orders with the same probability.
func Random() framework.Component {
	return framework.Component{
		Role: framework.RoleConstructor,
		Name: "random",
		Help: "Draws an order at random.",
		New:  func(env framework.Env) (any, error) { return random{env.Rand()}, nil },
	}
}

type random struct{ rand *framework.Rand }

func (r random) Construct(order framework.Order) {
	for position := range order {
		order[position] = position
	}
	r.rand.Shuffle(order)
}
