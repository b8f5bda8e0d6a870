package recombinator

import "example.com/mh/framework"

// PartiallyMapped is PMX. The child starts as the second parent, and swaps bring
// the first parent's items to their positions between two cuts.
func PartiallyMapped() framework.Component {
	return framework.Component{
		Role:   framework.RoleRecombinator,
		Name:   "partially_mapped",
		Help:   "PMX: keeps a stretch of the first parent, and as many positions of the second as it can.",
		Source: "Goldberg and Lingle (1985)",
		New: func(env framework.Env) (any, error) {
			return partiallyMapped{env.Rand(), make([]int, env.Instance().Size)}, nil
		},
	}
}

type partiallyMapped struct {
	rand    *framework.Rand
	inChild []int
}

func (p partiallyMapped) Recombine(child, first, second framework.Order) {
	from, end := cuts(p.rand, len(child))
	p.cross(child, first, second, from, end)
}

func (p partiallyMapped) cross(child, first, second framework.Order, from, end int) {
	copy(child, second)
	child.Positions(p.inChild)
	for position := from; position < end; position++ {
		bring(child, p.inChild, first[position], position)
	}
}

// bring swaps an item to a position, and keeps the positions of order current.
func bring(order framework.Order, positions []int, item, to int) {
	from, displaced := positions[item], order[to]
	order[from], order[to] = displaced, item
	positions[displaced], positions[item] = from, to
}
