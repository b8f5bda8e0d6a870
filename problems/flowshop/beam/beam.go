// Package beam declares the beam search for flowshops. It is a package of its own
// because it shares only the model with the other flowshop components.
package beam

import (
	"fmt"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/lexicographic"
	"example.com/mh/problems/flowshop/internal/model"
)

// Component declares the search "beam". A pass builds orders job by job, and keeps the most
// promising partial orders of each length: as many as its width. They grow from the start, or from
// both ends for the makespan of a shop without blocking, setups or release times. A pass that had
// room for all that might beat the best order proves it optimal, and any other proves a lower
// bound.
//
// Unless the width is given, it starts at 1 and grows fourfold from pass to pass, and the last pass
// is sized to use up the time or the evaluations. A guide is the formula that ranks partial orders.
// A pass that is not twice as wide as every earlier one varies its guide at random. One narrow pass
// is repeated with a few other guides, and one that is clearly better is kept.
//
// Of a list of objectives it minimises the first, and ends once it has proved that one's optimum.
func Component() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "beam",
		Help:   "Builds many flowshop orders side by side, in passes of growing width, for the standard and the blocking variant.",
		Source: "Libralesso, Focke, Secardin and Jost (2022)",
		Params: []framework.Param{
			{Name: "passes", Type: framework.Rounds, Default: 6, Help: "The number of passes."},
			{
				Name: "width", Type: framework.Int, Range: framework.Between(1, maxWidth),
				Help: "The partial orders that every pass keeps; without it, passes grow to fit the limits.",
			},
			{
				Name: "max_share", Type: framework.Float, Default: 1.0, Range: framework.Between(0.001, 1),
				Help: "The share of the time or the evaluations that one pass may grow to.",
			},
			{
				Name: "memory_mib", Type: framework.Int, Default: 2048, Range: framework.Between(1, 1<<20),
				Help: "The most memory that the partial orders may take, in MiB; they also keep to half of what the system leaves.",
			},
		},
		New: func(env framework.Env) (any, error) {
			m, factor, err := lexicographic.First(env.Problem())
			if err != nil {
				return nil, err
			}
			if err := supports(m); err != nil {
				return nil, fmt.Errorf(`%w; search "iterated_greedy" works on every flowshop`, err)
			}
			return newSearch(env, m, factor)
		},
	}
}

func supports(m *model.Model) error {
	if m.Variant != model.Standard && m.Variant != model.Blocking {
		return fmt.Errorf("it does not support the variant %q", m.Variant)
	}
	return m.CheckSimple()
}
