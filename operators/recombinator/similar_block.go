package recombinator

import "example.com/mh/framework"

// SimilarBlock is the two-point similar block order crossover, SB2OX. The child
// keeps every block of two or more items that both parents have at the same
// positions, and the first parent's items between two cuts. It has the others in
// the order of the second.
func SimilarBlock() framework.Component {
	return framework.Component{
		Role:   framework.RoleRecombinator,
		Name:   "similar_block",
		Help:   "SB2OX: keeps the blocks that the parents share and a stretch of the first, and the rest in the order of the second.",
		Source: "Ruiz, Maroto and Alcaraz (2006)",
		New:    func(env framework.Env) (any, error) { return similarBlock{newFiller(env)}, nil },
	}
}

type similarBlock struct{ filler }

func (s similarBlock) Recombine(child, first, second framework.Order) {
	from, end := cuts(s.rand, len(child))
	s.cross(child, first, second, from, end)
}

func (s similarBlock) cross(child, first, second framework.Order, from, end int) {
	same := func(position int) bool {
		return 0 <= position && position < len(first) && first[position] == second[position]
	}
	s.inherit(child, first, second, 0, func(position int) bool {
		return from <= position && position < end || same(position) && (same(position-1) || same(position+1))
	})
}
