package removal

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/rebuild"
)

// Random removes any item as often as any other.
func Random() framework.Component {
	return framework.Component{
		Role:   framework.RoleRemoval,
		Name:   "random",
		Help:   "Removes random items.",
		Source: "Ropke and Pisinger (2006)",
		New:    func(env framework.Env) (any, error) { return random{env.Rand()}, nil },
	}
}

type random struct{ rand *framework.Rand }

func (r random) Remove(order framework.Order, count int) {
	rebuild.RemoveAtRandom(r.rand, order, count)
}
