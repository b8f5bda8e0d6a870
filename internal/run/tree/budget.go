package tree

import (
	"context"
	"errors"
	"slices"
	"time"

	"example.com/mh/framework"
	"example.com/mh/internal/run/profile"
)

var errNeedsAllItems = errors.New("it needs all items, so it cannot be part of the search of a partial order")

// A budget is one component's [framework.Budget]. It costs the component's candidates on its
// thread's evaluator, and counts them against the thread's limits.
type budget struct {
	thread *Thread
	node   *framework.Node
	// counts is the component's row in a profile.
	counts profile.Counts
}

func (b *budget) Cost(order framework.Order) int64 {
	b.admit(order)
	return b.cost(order)
}

// admit is told of each order that the component asks about or offers. A complete one ends the
// construction. One with more items than the search around the component has fails the run.
func (b *budget) admit(order framework.Order) {
	t := b.thread
	if t.constructing && len(order) == t.size {
		t.endConstruction()
	}
	if t.searched < t.size && len(order) > t.searched {
		b.Fail(errNeedsAllItems)
	}
}

func (b *budget) cost(order framework.Order) int64 {
	t := b.thread
	if t.Stopped() || t.tree.Verify && !b.verifier().order(order) {
		return framework.Unknown
	}
	solution := framework.Solution{Order: order, Cost: t.plain.Cost(t.costable(order))}
	if t.tree.Verify && !b.verifier().fastCost(solution, "the cost of an order") {
		return framework.Unknown
	}
	b.SpendPartial(1)
	b.note(solution)
	return solution.Cost
}

// CostConstructed is Cost for the order of a constructor. If a limit has cut the
// constructor short, its order is still noted, without being counted.
func (b *budget) CostConstructed(order framework.Order) int64 {
	b.thread.endConstruction()
	return b.CostDrawn(order)
}

// CostDrawn is CostConstructed for a random start. That order is no component's work,
// so it does not start the count of a stall limit.
func (b *budget) CostDrawn(order framework.Order) int64 {
	cost := b.cost(order)
	if cost == framework.Unknown && order.Check(b.thread.size) == nil {
		b.note(framework.Solution{Order: order, Cost: b.thread.tree.Problem.Cost(order)})
	}
	return cost
}

func (b *budget) MoveCosts(current framework.Solution, moves []framework.Move, costs []int64) {
	t := b.thread
	if t.tree.Verify {
		b.verifier().moves(current, moves)
	}
	b.admit(current.Order)
	b.batch(&candidates{from: current, moves: moves}, costs[:len(moves)], len(current.Order) == t.searched)
}

func (b *budget) InsertionCosts(partial framework.Order, item int, costs []int64) {
	t := b.thread
	length := len(partial) + 1
	b.batch(&candidates{from: framework.Solution{Order: partial}, item: item}, costs[:length], length == t.searched)
	if length == t.size {
		t.endConstruction()
	}
}

// batch costs as many candidates as the limits allow, and leaves the others Unknown. complete says that their
// orders hold all items of the search. The costs are counted and compared with the best only after all the
// calls of the evaluator, so that the outcome does not depend on how many a kernel does in one call.
func (b *budget) batch(c *candidates, costs []int64, complete bool) {
	t, first := b.thread, 0
	for first < len(costs) && !t.Stopped() {
		end := first + int(min(int64(len(costs)-first), t.stopAt-t.spent))
		done := first + t.costSome(c, first, costs[first:end])
		for done < end && !t.Stopped() {
			done += t.costSome(c, done, costs[done:end])
		}
		found := costs[first:done]
		if t.tree.Verify && !b.verifier().fastCosts(c, first, found) {
			break
		}
		b.SpendPartial(int64(len(found)))
		if complete && anyBelow(found, t.bestCost) {
			least := slices.Min(found)
			b.note(framework.Solution{Order: t.orderOf(c, first+slices.Index(found, least)), Cost: least})
		}
		first = done
	}
	for k := first; k < len(costs); k++ {
		costs[k] = framework.Unknown
	}
}

// anyBelow reports whether a cost is below a limit. That is faster than finding the least.
func anyBelow(costs []int64, limit int64) bool {
	return slices.ContainsFunc(costs, func(cost int64) bool { return cost < limit })
}

// note makes a solution the best of the scopes whose best it beats, and credits the
// component with a new best of the run.
func (b *budget) note(solution framework.Solution) {
	if solution.Cost < b.thread.runBestCost && len(solution.Order) == b.thread.size {
		b.counts.NewBests++
	}
	b.thread.Note(solution)
}

func (b *budget) Offer(solution framework.Solution) {
	b.admit(solution.Order)
	b.noteClaim(solution)
}

// noteClaim is note for a cost that the engine has not computed.
func (b *budget) noteClaim(solution framework.Solution) {
	if !b.thread.tree.Verify || b.verifier().claim(solution) {
		b.note(solution)
	}
}

func (b *budget) Spend(evaluations int64) {
	if evaluations > 0 && b.node.Role != framework.RoleConstructor {
		b.thread.endConstruction()
	}
	b.SpendPartial(evaluations)
}

func (b *budget) SpendPartial(evaluations int64) {
	b.thread.spent += evaluations
	b.counts.Evaluations += evaluations
}

func (b *budget) Prove() {
	if b.mayProve() {
		b.thread.Prove()
	}
}

func (b *budget) ProveBound(bound int64) {
	if b.mayProve() {
		b.thread.ProveBound(bound)
	}
}

// mayProve fails the run within the search of a partial order, where a proof says nothing of complete ones.
func (b *budget) mayProve() bool {
	complete := b.thread.searched == b.thread.size
	if !complete {
		b.Fail(errNeedsAllItems)
	}
	return complete
}

func (b *budget) Best() framework.Solution {
	scopes := b.thread.scopes
	if len(scopes) == 0 {
		return framework.Solution{Cost: framework.Unknown}
	}
	return scopes[len(scopes)-1].Best
}

func (b *budget) Fail(err error)                    { b.thread.tree.Halt.Raise(ByError, &NodeError{b.node, err}) }
func (b *budget) Stopped() bool                     { return b.thread.Stopped() }
func (b *budget) Remaining() (time.Duration, int64) { return b.thread.remaining() }
func (b *budget) Progress() (float64, bool)         { return b.thread.progress() }
func (b *budget) Context() context.Context          { return b.thread.tree.Halt.Context() }
