// Package rebuild takes items out of an order and puts them back. It serves the
// removals and insertions, and iterated greedy, whose perturbation is one of each.
//
// The items that are out stand at the end of the order, after the partial order.
package rebuild

import (
	"slices"

	"example.com/mh/framework"
)

// Remove moves the item at a position to the end of order.
func Remove(order framework.Order, position int) {
	framework.Move{From: position, To: len(order) - 1}.Apply(order)
}

// RemoveAtRandom is a [framework.Removal] for which all items are equally likely.
func RemoveAtRandom(rand *framework.Rand, order framework.Order, count int) {
	for removed := range count {
		Remove(order, rand.IntN(len(order)-removed))
	}
}

// An Inserter is a [framework.Insertion] that takes the items in turn, and puts each
// at the first position where it costs least.
type Inserter struct {
	env   framework.Env
	costs []int64
}

// NewInserter returns an Inserter that counts its work for a component.
func NewInserter(env framework.Env) Inserter {
	return Inserter{env, make([]int64, env.Instance().Size)}
}

// Insert implements [framework.Insertion].
func (i Inserter) Insert(order framework.Order, count int) {
	for placed := len(order) - count; placed < len(order); placed++ {
		costs := i.Costs(order[:placed], order[placed])
		framework.Move{From: placed, To: Cheapest(costs)}.Apply(order)
	}
}

// Costs returns the cost of item at each position of partial. It is valid until the next call.
func (i Inserter) Costs(partial framework.Order, item int) []int64 {
	costs := i.costs[:len(partial)+1]
	i.env.InsertionCosts(partial, item, costs)
	return costs
}

// Cheapest returns the first position of the least cost.
func Cheapest(costs []int64) int { return slices.Index(costs, slices.Min(costs)) }
