package recombinator

import "example.com/mh/framework"

// PathRelinking walks from the first parent to the second by swaps, each of
// which gives one random position its item in the second. The child is the best
// solution on the path that is clear of both ends, or the first parent if there
// is none.
func PathRelinking() framework.Component {
	return framework.Component{
		Role:   framework.RoleRecombinator,
		Name:   "path_relinking",
		Help:   "Takes the best solution on a path of swaps from the first parent to the second.",
		Source: "Glover, Laguna and Martí (2000)",
		Params: []framework.Param{
			{Name: "margin", Type: framework.Float, Default: 0.25, Range: framework.Between(0, 0.5), Help: "The share of the path at each end that cannot give the child."},
		},
		New: func(env framework.Env) (any, error) {
			n := env.Instance().Size
			return &pathRelinking{env: env, margin: env.Float("margin"), current: make(framework.Order, n), inCurrent: make([]int, n)}, nil
		},
	}
}

type pathRelinking struct {
	env       framework.Env
	margin    float64
	current   framework.Order
	inCurrent []int
	positions []int
}

func (p *pathRelinking) Recombine(child, first, second framework.Order) {
	p.positions = p.positions[:0]
	for position := range first {
		p.positions = append(p.positions, position)
	}
	p.env.Rand().Shuffle(p.positions)
	length := p.walk(first, second, func(int) {})
	margin := max(1, int(p.margin*float64(length)))

	copy(child, first)
	best := framework.Unknown
	p.walk(first, second, func(step int) {
		if step < margin || step > length-margin {
			return
		}
		if cost := p.env.Cost(p.current); cost < best {
			best = cost
			copy(child, p.current)
		}
	})
}

// walk calls visit after each swap, and returns their number.
func (p *pathRelinking) walk(first, second framework.Order, visit func(step int)) (steps int) {
	copy(p.current, first)
	first.Positions(p.inCurrent)
	for _, position := range p.positions {
		if p.current[position] != second[position] {
			bring(p.current, p.inCurrent, second[position], position)
			steps++
			visit(steps)
		}
	}
	return steps
}
