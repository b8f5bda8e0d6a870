package recombinator

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/fusion"
)

// MSXF is multi-step crossover fusion: a short local search from the first
// parent, which draws the neighbour that is r-th nearest to the second parent
// with the weight 1/r. The child is the best solution on the way.
func MSXF() framework.Component {
	return framework.Component{
		Role:   framework.RoleRecombinator,
		Name:   "msxf",
		Help:   "Multi-step crossover fusion: a short search from the first parent, biased towards the second.",
		Source: "Yamada and Reeves (1998), section 6.1",
		Params: fusion.Params(),
		Slots:  fusion.Slots(),
		New:    func(env framework.Env) (any, error) { return msxf{fusion.NewWalk(env, fusion.Towards)}, nil },
	}
}

type msxf struct{ *fusion.Walk }

func (m msxf) Recombine(child, first, second framework.Order) {
	m.Run(first, second)
	copy(child, m.Best.Order)
}
