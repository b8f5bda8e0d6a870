package insertion

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/rebuild"
)

// Greedy takes the items in the sequence in which they were removed, and puts each at
// the first position where the partial order costs least.
func Greedy() framework.Component {
	return framework.Component{
		Role:   framework.RoleInsertion,
		Name:   "greedy",
		Help:   "Puts each item in turn where it costs least.",
		Source: "Ruiz and Stützle (2007)",
		New:    func(env framework.Env) (any, error) { return rebuild.NewInserter(env), nil },
	}
}
