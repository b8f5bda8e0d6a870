package recombinator

import "example.com/mh/framework"

// Order is OX. The child has the first parent's items between two cuts. From
// the second cut on, going round, it has the others as the second parent has
// them from there.
func Order() framework.Component {
	return framework.Component{
		Role:   framework.RoleRecombinator,
		Name:   "order",
		Help:   "OX: keeps a stretch of the first parent, and the other items in the order of the second.",
		Source: "Davis (1985)",
		New:    func(env framework.Env) (any, error) { return order{newFiller(env)}, nil },
	}
}

type order struct{ filler }

func (o order) Recombine(child, first, second framework.Order) {
	from, end := cuts(o.rand, len(child))
	o.cross(child, first, second, from, end)
}

func (o order) cross(child, first, second framework.Order, from, end int) {
	o.inherit(child, first, second, end, func(position int) bool { return from <= position && position < end })
}
