package recombinator

import "example.com/mh/framework"

// Cycle is CX. The positions fall into cycles on which both parents hold the
// same items. The child takes the cycles from the two parents by turns, so each
// item stands where one of them has it.
func Cycle() framework.Component {
	return framework.Component{
		Role:   framework.RoleRecombinator,
		Name:   "cycle",
		Help:   "CX: gives every item the position that it has in one of the parents.",
		Source: "Oliver, Smith and Holland (1987)",
		New:    func(env framework.Env) (any, error) { return cycle(make([]int, env.Instance().Size)), nil },
	}
}

// cycle is scratch space for the positions in the first parent.
type cycle []int

func (inFirst cycle) Recombine(child, first, second framework.Order) {
	const open = -1
	first.Positions(inFirst)
	for position := range child {
		child[position] = open
	}
	parent, other := first, second
	for start := range child {
		if child[start] != open {
			continue
		}
		for position := start; child[position] == open; position = inFirst[second[position]] {
			child[position] = parent[position]
		}
		if first[start] != second[start] { // A position that the parents share takes no turn.
			parent, other = other, parent
		}
	}
}
