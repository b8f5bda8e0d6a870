package framework

import (
	"fmt"
	"math"
	"slices"
)

// An Order is a permutation of the items 0 to n-1. A partial order leaves some
// items out.
type Order []int

// Identity returns the order 0, 1, ..., n-1.
func Identity(n int) Order {
	order := make(Order, n)
	for position := range order {
		order[position] = position
	}
	return order
}

// Check reports why o is not a permutation of n items.
func (o Order) Check(n int) error {
	if len(o) != n {
		return fmt.Errorf("the order has %d items, not %d", len(o), n)
	}
	return o.CheckPartial(n)
}

// CheckPartial reports why o is not an order of some or all of n items.
func (o Order) CheckPartial(n int) error {
	seen := make([]bool, n)
	for _, item := range o {
		if item < 0 || item >= n {
			return fmt.Errorf("the order holds item %d, outside 0 to %d", item, n-1)
		}
		if seen[item] {
			return fmt.Errorf("the order holds item %d twice", item)
		}
		seen[item] = true
	}
	return nil
}

// Positions sets positions[item] to the position of each item of o.
func (o Order) Positions(positions []int) {
	for position, item := range o {
		positions[item] = position
	}
}

// Unknown is the cost of a candidate that was not evaluated because a limit had
// been met. It is worse than every real cost.
const Unknown int64 = math.MaxInt64

// A Solution is an order with its cost.
type Solution struct {
	Order Order `json:"order"`
	Cost  int64 `json:"cost"`
}

// Set makes s a copy of other, reusing the storage of s.
func (s *Solution) Set(other Solution) {
	s.Order = append(s.Order[:0], other.Order...)
	s.Cost = other.Cost
}

// Clone returns a copy of s that shares nothing with it.
func (s Solution) Clone() Solution {
	return Solution{Order: slices.Clone(s.Order), Cost: s.Cost}
}
