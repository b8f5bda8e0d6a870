// Package assignment gives each node of a complete directed graph a successor other
// than itself, at the least total cost. That is the assignment relaxation of the
// asymmetric travelling salesman: a tour is such an assignment with one cycle.
package assignment

import (
	"math"
	"math/bits"
	"slices"
)

const (
	// costBits bounds a sum of scaled costs, and leaves room for the prices.
	costBits = 56
	// shrink is the factor by which the increment falls from phase to phase.
	shrink = 6
)

// An Auction solves one problem in short steps, by the auction algorithm with
// ε-scaling (Bertsekas, 1988). Costs are multiplied by one more than the number of
// nodes, so that the last phase, with an increment of 1, ends at an optimum.
type Auction struct {
	nodes int
	costs []int64
	// A cost is scaled to (cost >> shift) * factor. The shift is 0, and the result
	// exact, unless the costs are so large that sums could overflow.
	shift  uint
	factor int64
	// largest is the largest scaled cost.
	largest   int64
	increment int64
	prices    []int64
	// bidder[j] is the node whose successor is j, or -1. Those in waiting have none.
	bidder, waiting []int
}

// New starts an auction for at least two nodes. The cost from i to j is
// costs[i*nodes+j], and is not negative. The diagonal is ignored.
func New(nodes int, costs []int64) *Auction {
	a := &Auction{nodes: nodes, costs: costs, factor: int64(nodes + 1), prices: make([]int64, nodes), bidder: make([]int, nodes)}
	largest := slices.Max(costs)
	a.shift = uint(max(0, bits.Len64(uint64(largest))+2*bits.Len(uint(nodes+1))-costBits))
	a.largest = largest >> a.shift * a.factor
	a.beginPhase(a.largest / shrink)
	return a
}

func (a *Auction) beginPhase(increment int64) {
	a.increment = max(1, increment/shrink)
	lowest := slices.Min(a.prices)
	for node := range a.nodes {
		a.prices[node] -= lowest
		a.bidder[node], a.waiting = -1, append(a.waiting, node)
	}
}

// Bid lets one node take its cheapest successor, in time linear in the nodes. It
// reports whether the auction goes on.
func (a *Auction) Bid() bool {
	if len(a.waiting) == 0 {
		if a.increment == 1 {
			return false
		}
		a.beginPhase(a.increment)
	}
	node := a.waiting[0]
	a.waiting = a.waiting[1:]
	successor, least, second := a.cheapest(node)
	a.prices[successor] += min(second-least, a.largest) + a.increment
	if outbid := a.bidder[successor]; outbid >= 0 {
		a.waiting = append(a.waiting, outbid)
	}
	a.bidder[successor] = node
	return true
}

// cheapest returns a node's best successor, with the two lowest sums of scaled cost and price.
func (a *Auction) cheapest(node int) (successor int, least, second int64) {
	least, second = math.MaxInt64, math.MaxInt64
	prices, shift, factor := a.prices, a.shift&63, a.factor
	for other, cost := range a.costs[node*a.nodes:][:len(prices)] {
		switch total := cost>>shift*factor + prices[other]; {
		case total >= second || other == node:
		case total < least:
			successor, least, second = other, total, least
		default:
			second = total
		}
	}
	return successor, least, second
}

// Bound returns a cost that no assignment, and so no tour, is below. It holds at any
// point, and is the optimum once the auction has ended, unless costs had to be shifted.
func (a *Auction) Bound() int64 {
	var dual int64
	for node, price := range a.prices {
		_, least, _ := a.cheapest(node)
		dual += least - price
	}
	return (max(0, dual) + a.factor - 1) / a.factor << a.shift
}

// Price returns what an arc into a node costs on top of its own cost. The cheapest
// arcs out of a node, with their prices, are those of least reduced cost.
func (a *Auction) Price(node int) int64 { return a.prices[node] / a.factor << a.shift }

// Successors returns each node's successor. The auction must have ended.
func (a *Auction) Successors() []int {
	successors := make([]int, a.nodes)
	for successor, node := range a.bidder {
		successors[node] = successor
	}
	return successors
}
