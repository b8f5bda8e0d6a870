package wire

import (
	"math"

	"example.com/mh/framework"
)

// narrow keeps a number that is far out of range from wrapping round into it.
func narrow(number int) int32 { return int32(max(math.MinInt32, min(number, math.MaxInt32))) }

// EncodeOrder writes an order.
func EncodeOrder(order framework.Order) []int32 { return convert(order, narrow) }

// DecodeOrder reads an order, unchecked.
func DecodeOrder(order []int32) framework.Order {
	return convert(order, func(item int32) int { return int(item) })
}

// EncodeSolution writes a solution.
func EncodeSolution(s framework.Solution) *Solution {
	return &Solution{Order: EncodeOrder(s.Order), Cost: s.Cost}
}

// Decode reads a solution, unchecked.
func (s *Solution) Decode() framework.Solution {
	return framework.Solution{Order: DecodeOrder(s.GetOrder()), Cost: s.GetCost()}
}

// EncodeMove writes a move.
func EncodeMove(m framework.Move) *Move {
	return &Move{Kind: Move_Kind(m.Kind), FromPosition: narrow(m.From), ToPosition: narrow(m.To), Length: narrow(m.Length)}
}

// Decode reads a move, unchecked. A kind that is unknown stays so.
func (m *Move) Decode() framework.Move {
	return framework.Move{
		Kind: framework.MoveKind(min(uint32(m.GetKind()), math.MaxUint8)),
		From: int(m.GetFromPosition()), To: int(m.GetToPosition()), Length: int(m.GetLength()),
	}
}

// EncodeMoves writes moves.
func EncodeMoves(moves []framework.Move) []*Move { return convert(moves, EncodeMove) }

// DecodeMoves reads moves, unchecked.
func DecodeMoves(moves []*Move) []framework.Move { return convert(moves, (*Move).Decode) }
