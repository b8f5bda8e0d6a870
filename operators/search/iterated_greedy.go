package search

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/rebuild"
)

// IteratedGreedy is [IteratedLocalSearch] whose perturbation removes a few items
// and puts each back where it costs least.
func IteratedGreedy() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "iterated_greedy",
		Help:   "Removes a few items, puts each back where it costs least, improves the result, and keeps it or not.",
		Source: "Ruiz and Stützle (2007); Dubois-Lacoste, Pagnozzi and Stützle (2017) for polish",
		Params: append([]framework.Param{iterationsParam()}, rebuild.Params()...),
		Slots:  iteratedSlots(),
		New:    func(env framework.Env) (any, error) { return newIterated(env, rebuild.New(env)), nil },
	}
}
