package mutation

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/rebuild"
)

// DestroyRebuild removes random items, and puts them back one by one, each at
// the first position where the partial order costs least.
func DestroyRebuild() framework.Component {
	return framework.Component{
		Role:   framework.RoleMutation,
		Name:   "destroy_rebuild",
		Help:   "Removes a few items and puts each back where it costs least.",
		Source: "Ruiz and Stützle (2007)",
		Params: rebuild.Params(),
		New:    func(env framework.Env) (any, error) { return rebuild.New(env), nil },
	}
}
