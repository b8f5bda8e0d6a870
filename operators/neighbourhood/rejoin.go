package neighbourhood

import (
	"slices"

	"example.com/mh/framework"
)

// Rejoin puts an item beside one of the last few that it has stood beside. Where
// the cost depends on which items are adjacent, as in routing, a search keeps good
// pairs together more often than bad ones. So this neighbourhood learns lists of
// near items, with no help from the problem.
//
// It notes an item's neighbours whenever it draws or scans that item. Until they have
// changed it has no move for the item, so it belongs in a union with other moves.
func Rejoin() framework.Component {
	return framework.Component{
		Role: framework.RoleNeighbourhood,
		Name: "rejoin",
		Help: "Puts an item beside one that it has recently stood beside; it needs other moves with it, to learn from.",
		Params: []framework.Param{
			{
				Name: "move", Type: framework.String, Default: "shift", Choices: []string{"shift", "block_shift", "reverse"},
				Help: "The kind of move that brings the two together. A block has 2 to 10 items.",
			},
			{Name: "partners", Type: framework.Int, Default: 10, Range: framework.Between(3, 1000), Help: "How many neighbours of each item it remembers, the present ones included."},
		},
		New: func(env framework.Env) (any, error) {
			r := &rejoin{rand: env.Rand(), shortest: 1, longest: 1, most: env.Int("partners"), partners: make([][]int, env.Instance().Size)}
			switch env.String("move") {
			case "block_shift":
				r.shortest, r.longest = 2, 10
			case "reverse":
				r.kind = framework.Reverse
			}
			return r, nil
		},
	}
}

type rejoin struct {
	rand *framework.Rand
	kind framework.MoveKind
	// shortest and longest bound the length of a block.
	shortest, longest int
	// partners holds the neighbours that each item has had, the latest first. most bounds their number.
	partners [][]int
	most     int
}

func (r *rejoin) State() any { return &r.partners }

func (r *rejoin) Propose(order framework.Order, moves []framework.Move) []framework.Move {
	position := r.rand.IntN(len(order))
	former := r.formerPartners(order, position)
	if len(former) == 0 {
		return moves
	}
	first, length := len(moves), r.shortest+r.rand.IntN(r.longest-r.shortest+1)
	moves = r.appendJoins(moves, order, position, former[r.rand.IntN(len(former))], length)
	if len(moves) == first {
		return moves
	}
	return append(moves[:first], moves[first+r.rand.IntN(len(moves)-first)])
}

func (r *rejoin) Scan(order framework.Order, position int, moves []framework.Move) []framework.Move {
	for _, partner := range r.formerPartners(order, position) {
		for length := r.shortest; length <= r.longest; length++ {
			moves = r.appendJoins(moves, order, position, partner, length)
		}
	}
	return moves
}

func (r *rejoin) appendJoins(moves []framework.Move, order framework.Order, position, partner, length int) []framework.Move {
	target := slices.Index(order, partner)
	if target < 0 { // The order is partial.
		return moves
	}
	return appendJoins(moves, r.kind, len(order), position, target, length)
}

// formerPartners notes the neighbours of the item at a position, and returns its earlier ones.
func (r *rejoin) formerPartners(order framework.Order, position int) []int {
	partners, present := r.partners[order[position]], 0
	for _, beside := range [...]int{position - 1, position + 1} {
		if beside < 0 || beside == len(order) {
			continue
		}
		at := slices.Index(partners, order[beside])
		if at < 0 {
			at = min(len(partners), r.most-1)
			partners = append(partners[:at], order[beside])
		}
		copy(partners[1:], partners[:at])
		partners[0] = order[beside]
		present++
	}
	r.partners[order[position]] = partners
	return partners[present:]
}
