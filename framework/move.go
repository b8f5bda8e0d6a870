package framework

import (
	"fmt"
	"slices"
)

// A MoveKind says how a [Move] changes an order.
type MoveKind uint8

// The kinds of move.
const (
	// Shift takes out the block at From and puts it back so that it starts at To.
	Shift MoveKind = iota
	// Swap exchanges the blocks at From and To, which must not overlap.
	Swap
	// Reverse turns round the items from From to To, both included.
	Reverse
)

// A Move is a small change to an order. From and To are different positions.
type Move struct {
	Kind MoveKind
	From int
	To   int
	// Length is the number of items in a block; 0 means 1. Reverse ignores it.
	Length int
}

// Span returns the first position that m changes and the one after the last.
func (m Move) Span() (first, end int) {
	return min(m.From, m.To), max(m.From, m.To) + m.block()
}

func (m Move) block() int {
	if m.Kind == Reverse {
		return 1
	}
	return max(m.Length, 1)
}

// Apply makes the move on order, in place.
func (m Move) Apply(order Order) {
	first, end := m.Span()
	span, block := order[first:end], m.block()
	switch {
	case m.Kind == Reverse:
		slices.Reverse(span)
	case m.Kind == Swap:
		for k := range block {
			order[m.From+k], order[m.To+k] = order[m.To+k], order[m.From+k]
		}
	case m.From < m.To:
		rotateLeft(span, block)
	default:
		rotateLeft(span, len(span)-block)
	}
}

func rotateLeft(span Order, by int) {
	switch last := len(span) - 1; by {
	case 1:
		item := span[0]
		copy(span, span[1:])
		span[last] = item
	case last:
		item := span[last]
		copy(span[1:], span)
		span[0] = item
	default:
		slices.Reverse(span[:by])
		slices.Reverse(span[by:])
		slices.Reverse(span)
	}
}

// Check reports why m cannot be made on an order of n items.
func (m Move) Check(n int) error {
	first, last := min(m.From, m.To), max(m.From, m.To)
	switch {
	case m.Kind > Reverse:
		return fmt.Errorf("the move has the unknown kind %d", m.Kind)
	case m.Length < 0:
		return fmt.Errorf("the move has the negative length %d", m.Length)
	case first < 0 || last > n-m.block():
		return fmt.Errorf("the move from %d to %d reaches outside positions 0 to %d", m.From, m.To, n-1)
	case first == last:
		return fmt.Errorf("the move from %d to %d changes nothing", m.From, m.To)
	case m.Kind == Swap && last-first < m.block():
		return fmt.Errorf("the blocks of %d items at %d and %d overlap", m.Length, m.From, m.To)
	}
	return nil
}
