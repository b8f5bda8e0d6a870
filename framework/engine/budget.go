package engine

import (
	"context"
	"fmt"
	"time"

	"example.com/mh/framework"
)

// A thread is what the components that run on one goroutine share.
type thread struct {
	meter
	*coster
	// cores is the number of threads that these components may keep busy.
	cores int
}

// budget is one component's [framework.Budget].
type budget struct {
	*thread
	node *framework.Node
}

func (b budget) Cost(order framework.Order) int64 {
	if b.stopped() || b.tree.verify && !b.verifyOrder(order) {
		return framework.Unknown
	}
	solution := framework.Solution{Order: order, Cost: b.plain.Cost(order)}
	if b.tree.verify && !b.verifyFast(solution, "the cost of an order") {
		return framework.Unknown
	}
	b.spent++
	b.note(solution)
	return solution.Cost
}

// costConstructed is Cost for the order of a constructor. If a limit has cut that
// short, what it has is still worth keeping.
func (b budget) costConstructed(order framework.Order) int64 {
	cost := b.Cost(order)
	if cost == framework.Unknown && order.Check(b.size) == nil {
		b.note(framework.Solution{Order: order, Cost: b.tree.problem.Cost(order)})
	}
	return cost
}

func (b budget) MoveCosts(current framework.Solution, moves []framework.Move, costs []int64) {
	costs = costs[:len(moves)]
	if b.tree.verify {
		b.verifyMoves(current, moves)
	}
	b.batch(costs, true,
		func(first int, costs []int64) int { return b.moveCosts(current, moves[first:first+len(costs)], costs) },
		func(k int) framework.Order { return b.moved(current.Order, moves[k]) })
}

func (b budget) InsertionCosts(partial framework.Order, item int, costs []int64) {
	b.batch(costs[:len(partial)+1], len(partial)+1 == b.size,
		func(first int, costs []int64) int { return b.insertionCosts(partial, item, first, costs) },
		func(k int) framework.Order { return b.inserted(partial, item, k) })
}

// batch costs as many candidates as the limits allow, and leaves the others
// Unknown. They are counted and compared together, so that the outcome does not
// depend on how many of them a kernel does in one call.
func (b budget) batch(costs []int64, complete bool, some func(first int, costs []int64) int, candidate func(k int) framework.Order) {
	first := 0
	for first < len(costs) && !b.stopped() {
		end := first + int(min(int64(len(costs)-first), b.ceiling-b.spent))
		done := first + some(first, costs[first:end])
		for done < end && !b.stopped() {
			done += some(done, costs[done:end])
		}
		if b.tree.verify && !b.verifyBatch(first, costs[first:done], candidate) {
			break
		}
		b.spent += int64(done - first)
		if complete {
			b.noteLeast(first, costs[first:done], candidate)
		}
		first = done
	}
	for k := first; k < len(costs); k++ {
		costs[k] = framework.Unknown
	}
}

func (b budget) noteLeast(first int, costs []int64, candidate func(k int) framework.Order) {
	least, at := b.bar, -1
	for k, cost := range costs {
		if cost < least {
			least, at = cost, k
		}
	}
	if at >= 0 {
		b.note(framework.Solution{Order: candidate(first + at), Cost: least})
	}
}

func (b budget) Offer(solution framework.Solution) {
	if !b.tree.verify || b.verifyClaim(solution) {
		b.note(solution)
	}
}

func (b budget) Fail(err error) {
	b.tree.halt.raise(ByError, blame(b.node, err))
}

func blame(node *framework.Node, err error) error {
	if node.Origin == "" {
		return fmt.Errorf("%s: %w", node, err)
	}
	return fmt.Errorf("%s: %s: %w", node.Origin, node, err)
}

func (b budget) Best() framework.Solution {
	if len(b.frames) == 0 {
		return framework.Solution{Cost: framework.Unknown}
	}
	return b.frames[len(b.frames)-1].Best
}

func (b budget) Spend(evaluations int64)           { b.spent += evaluations }
func (b budget) Prove()                            { b.prove() }
func (b budget) ProveBound(bound int64)            { b.proveBound(bound) }
func (b budget) Stopped() bool                     { return b.stopped() }
func (b budget) Remaining() (time.Duration, int64) { return b.remaining() }
func (b budget) Progress() (float64, bool)         { return b.progress() }
func (b budget) Context() context.Context          { return b.tree.halt.ctx }
