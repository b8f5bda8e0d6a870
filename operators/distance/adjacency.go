package distance

import "example.com/mh/framework"

// Adjacency counts the items of one order whose successor is not their
// successor in the other, from 0 to n-1.
func Adjacency() framework.Component {
	return framework.Component{
		Role:   framework.RoleDistance,
		Name:   "adjacency",
		Help:   "Counts the pairs of consecutive items that are not consecutive in the other order.",
		Source: "Ronald (1998)",
		New:    func(env framework.Env) (any, error) { return adjacency(make([]int, env.Instance().Size)), nil },
	}
}

// adjacency is scratch space for the positions in one order.
type adjacency []int

func (inB adjacency) Distance(a, b framework.Order) (broken int64) {
	b.Positions(inB)
	for k := 1; k < len(a); k++ {
		if inB[a[k]] != inB[a[k-1]]+1 {
			broken++
		}
	}
	return broken
}
