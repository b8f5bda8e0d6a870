package mutation

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/fusion"
)

// MSMF is multi-step mutation fusion: the walk of MSXF, biased away from the
// other solution. The result is the best solution on the way if that beats the
// start, and else the one farthest from the other.
func MSMF() framework.Component {
	return framework.Component{
		Role:   framework.RoleMutation,
		Name:   "msmf",
		Help:   "Multi-step mutation fusion: a short search from one parent, biased away from the other.",
		Source: "Yamada and Reeves (1998), section 6.2",
		Params: fusion.Params(),
		Slots:  fusion.Slots(),
		New:    func(env framework.Env) (any, error) { return msmf{fusion.NewWalk(env, fusion.Away)}, nil },
	}
}

type msmf struct{ *fusion.Walk }

func (m msmf) Mutate(order, other framework.Order) {
	if improved := m.Run(order, other); improved {
		copy(order, m.Best.Order)
	} else {
		copy(order, m.Farthest)
	}
}
