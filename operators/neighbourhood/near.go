package neighbourhood

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/locate"
)

func nearParam() framework.Param {
	return framework.Param{
		Name: "near", Type: framework.Int, Range: framework.AtLeast(0),
		Help: "If the problem lists near items, a move puts an item beside one of this many; by default beside any listed. 0 allows all moves.",
	}
}

// near offers those moves of a neighbourhood that put an item beside one of its near
// items. It scans a partial order in full, since the near items may be missing.
type near struct {
	all  framework.Neighbourhood
	kind framework.MoveKind
	// shortest and longest bound the length of a block.
	shortest, longest int

	rand      *framework.Rand
	lists     [][]int
	count     int
	positions locate.Positions
}

// narrowed returns n ready for use, or n.all if there are no near items to use.
func narrowed(env framework.Env, n near) framework.Neighbourhood {
	n.rand, n.count = env.Rand(), env.Instance().Size
	if env.Has("near") {
		n.count = env.Int("near")
	}
	if lister, ok := env.Problem().(framework.NearLister); ok && n.count > 0 {
		n.lists = lister.NearItems()
	}
	if n.lists == nil {
		return n.all
	}
	n.positions = make(locate.Positions, len(n.lists))
	return &n
}

func (n *near) listOf(item int) []int { return n.lists[item][:min(n.count, len(n.lists[item]))] }

// Propose draws from the whole neighbourhood if the two items that it drew are side by
// side already. So every order can still be reached.
func (n *near) Propose(order framework.Order, moves []framework.Move) []framework.Move {
	if len(order) < len(n.lists) {
		return n.all.Propose(order, moves)
	}
	position := n.rand.IntN(len(order))
	list := n.listOf(order[position])
	if len(list) == 0 {
		return n.all.Propose(order, moves)
	}
	target := n.positions.Of(list[n.rand.IntN(len(list))], order)
	length := n.shortest + n.rand.IntN(n.longest-n.shortest+1)
	first := len(moves)
	moves = appendJoins(moves, n.kind, len(order), position, target, length)
	if len(moves) == first {
		return n.all.Propose(order, moves)
	}
	return append(moves[:first], moves[first+n.rand.IntN(len(moves)-first)])
}

func (n *near) Scan(order framework.Order, position int, moves []framework.Move) []framework.Move {
	if len(order) < len(n.lists) {
		return n.all.Scan(order, position, moves)
	}
	for _, item := range n.listOf(order[position]) {
		target := n.positions.Of(item, order)
		for length := n.shortest; length <= n.longest; length++ {
			moves = appendJoins(moves, n.kind, len(order), position, target, length)
		}
	}
	return moves
}

// appendJoins appends the shifts or reversals, at most two, that make neighbours of the
// items at position and target in an order of the given size.
func appendJoins(moves []framework.Move, kind framework.MoveKind, size, position, target, length int) []framework.Move {
	if kind == framework.Shift {
		moves = appendShift(moves, size, position, length, target+1)
		return appendShift(moves, size, position-length+1, length, target)
	}
	low, high := min(position, target), max(position, target)
	if high-low < 2 {
		return moves
	}
	return append(moves,
		framework.Move{Kind: framework.Reverse, From: low + 1, To: high, Length: 1},
		framework.Move{Kind: framework.Reverse, From: low, To: high - 1, Length: 1})
}

// appendShift appends the shift of a block to just before the item at position gap, if
// the block lies within the order and is not there already.
func appendShift(moves []framework.Move, size, from, length, gap int) []framework.Move {
	switch end := from + length; {
	case from < 0 || end > size:
	case gap < from:
		return append(moves, framework.Move{From: from, To: gap, Length: length})
	case gap > end:
		return append(moves, framework.Move{From: from, To: gap - length, Length: length})
	}
	return moves
}
