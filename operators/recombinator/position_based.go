package recombinator

import "example.com/mh/framework"

// PositionBased keeps each item of the first parent in place with a set
// probability, and has the others in the order of the second.
func PositionBased() framework.Component {
	return framework.Component{
		Role:   framework.RoleRecombinator,
		Name:   "position_based",
		Help:   "Keeps random positions of the first parent, and the other items in the order of the second.",
		Source: "Syswerda (1991)",
		Params: []framework.Param{
			{Name: "share", Type: framework.Float, Default: 0.5, Range: framework.Between(0, 1), Help: "The probability that a position is kept."},
		},
		New: func(env framework.Env) (any, error) { return positionBased{newFiller(env), env.Float("share")}, nil },
	}
}

type positionBased struct {
	filler
	share float64
}

func (p positionBased) Recombine(child, first, second framework.Order) {
	p.inherit(child, first, second, 0, func(int) bool { return p.rand.Float64() < p.share })
}
