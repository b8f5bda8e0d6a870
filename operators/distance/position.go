package distance

import "example.com/mh/framework"

// Position sums over the items how far apart their positions in two orders
// are, from 0 to ⌊n²/2⌋. It is Spearman's footrule.
func Position() framework.Component {
	return framework.Component{
		Role:   framework.RoleDistance,
		Name:   "position",
		Help:   "Sums how far each item is from its position in the other order.",
		Source: "Spearman (1906)",
		New:    func(env framework.Env) (any, error) { return position(make([]int, env.Instance().Size)), nil },
	}
}

// position is scratch space for the positions in one order.
type position []int

func (inB position) Distance(a, b framework.Order) (sum int64) {
	b.Positions(inB)
	for inA, item := range a {
		sum += int64(max(inA-inB[item], inB[item]-inA))
	}
	return sum
}
