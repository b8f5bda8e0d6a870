package neighbourhood

import (
	"slices"

	"example.com/mh/framework"
)

// drawMove appends a move between two different positions below n, if there are
// two.
func drawMove(rand *framework.Rand, kind framework.MoveKind, length, n int, moves []framework.Move) []framework.Move {
	if n < 2 {
		return moves
	}
	from, to := rand.IntN(n), rand.IntN(n-1)
	if to >= from {
		to++
	}
	return append(moves, framework.Move{Kind: kind, From: from, To: to, Length: length})
}

// appendMoves appends move with each To from move.To up to, but not including, end.
func appendMoves(moves []framework.Move, move framework.Move, end int) []framework.Move {
	first, count := len(moves), max(end-move.To, 0)
	moves = slices.Grow(moves, count)[:first+count]
	added := moves[first:]
	for k := range added {
		added[k] = framework.Move{Kind: move.Kind, From: move.From, To: move.To + k, Length: move.Length}
	}
	return moves
}

// appendShifts appends the shifts of a block to all other positions below n.
func appendShifts(moves []framework.Move, from, length, n int) []framework.Move {
	moves = appendMoves(moves, framework.Move{From: from, Length: length}, from)
	return appendMoves(moves, framework.Move{From: from, To: from + 1, Length: length}, n)
}
