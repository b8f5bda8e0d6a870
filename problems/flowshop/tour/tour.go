// Package tour declares the search for short tours. It serves the travelling salesman, and the
// makespan of a no-wait flowshop, which is an asymmetric tour through the jobs and a depot.
package tour

import (
	"errors"
	"fmt"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/bound"
	"example.com/mh/problems/flowshop/internal/lexicographic"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/internal/tour"
)

// Component declares the search "tour", which evolves populations of tours by edge assembly
// crossover. [tour.NewSearch] gives the method.
func Component() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "tour",
		Help:   "Shortens a travelling salesman's tour, or the makespan of a no-wait flowshop, by edge assembly crossover.",
		Source: "Wismer (1972); Karp (1979); Nagata and Soler (2012); Nagata and Kobayashi (2013)",
		Params: tour.Params(),
		New:    newSearch,
	}
}

func newSearch(env framework.Env) (any, error) {
	if problem, ok := env.Problem().(tour.Problem); ok {
		matrix, err := problem.TourMatrix()
		if err != nil {
			return nil, err
		}
		return tour.NewSearch(env, matrix), nil
	}
	m, factor, err := lexicographic.First(env.Problem())
	if err != nil {
		return nil, err
	}
	if err := supports(m); err != nil {
		return nil, fmt.Errorf(`%w; search "iterated_greedy" works on every flowshop`, err)
	}
	appendRow := func(costs []int64, from int) []int64 { return bound.AppendArcs(costs, m, from) }
	return tour.NewSearch(env, tour.Matrix{Depot: true, Factor: factor, AppendRow: appendRow}), nil
}

func supports(m *model.Model) error {
	switch {
	case m.Variant != model.NoWait || m.Objective != model.Makespan:
		return errors.New(`it needs the variant "no_wait" and the objective "makespan"`)
	case m.Release != nil:
		return errors.New("it does not support release times, and the instance has some")
	case m.Jobs > tour.MaxItems:
		return fmt.Errorf("it takes at most %d jobs, and the instance has %d", tour.MaxItems, m.Jobs)
	}
	return m.CheckSimple()
}
