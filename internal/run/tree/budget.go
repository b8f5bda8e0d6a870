package tree

import (
	"context"
	"time"

	"example.com/mh/framework"
)

// Cost implements [framework.Budget].
func (e *Env) Cost(order framework.Order) int64 {
	e.thread.endConstruction()
	return e.cost(order)
}

func (e *Env) cost(order framework.Order) int64 {
	t := e.thread
	if t.Stopped() || t.tree.Verify && !e.verifyOrder(order) {
		return framework.Unknown
	}
	solution := framework.Solution{Order: order, Cost: t.plain.Cost(order)}
	if t.tree.Verify && !e.verifyFast(solution, "the cost of an order") {
		return framework.Unknown
	}
	e.SpendPartial(1)
	e.note(solution)
	return solution.Cost
}

// CostConstructed is Cost for the order of a constructor. If a limit has cut the
// constructor short, its order is still noted, without being counted.
func (e *Env) CostConstructed(order framework.Order) int64 {
	e.thread.endConstruction()
	return e.CostDrawn(order)
}

// CostDrawn is CostConstructed for a random start. That is no component's work,
// so stall does not begin to count.
func (e *Env) CostDrawn(order framework.Order) int64 {
	cost := e.cost(order)
	if cost == framework.Unknown && order.Check(e.thread.size) == nil {
		e.note(framework.Solution{Order: order, Cost: e.Problem().Cost(order)})
	}
	return cost
}

// MoveCosts implements [framework.Budget].
func (e *Env) MoveCosts(current framework.Solution, moves []framework.Move, costs []int64) {
	t := e.thread
	if t.tree.Verify {
		e.verifyMoves(current, moves)
	}
	t.endConstruction()
	e.batch(costs[:len(moves)], true,
		func(first int, costs []int64) int { return t.moveCosts(current, moves[first:first+len(costs)], costs) },
		func(k int) framework.Order { return t.moved(current.Order, moves[k]) })
}

// InsertionCosts implements [framework.Budget].
func (e *Env) InsertionCosts(partial framework.Order, item int, costs []int64) {
	t := e.thread
	complete := len(partial)+1 == t.size
	e.batch(costs[:len(partial)+1], complete,
		func(first int, costs []int64) int { return t.insertionCosts(partial, item, first, costs) },
		func(k int) framework.Order { return t.inserted(partial, item, k) })
	if complete {
		t.endConstruction()
	}
}

// batch costs as many candidates as the limits allow, and leaves the others
// Unknown. costSome costs some from the first on and says how many; candidate
// returns the order of one. They are counted and compared together, so that the
// outcome does not depend on how many of them a kernel does in one call.
func (e *Env) batch(costs []int64, complete bool, costSome func(first int, costs []int64) int, candidate func(k int) framework.Order) {
	t, first := e.thread, 0
	for first < len(costs) && !t.Stopped() {
		end := first + int(min(int64(len(costs)-first), t.stopAt-t.spent))
		done := first + costSome(first, costs[first:end])
		for done < end && !t.Stopped() {
			done += costSome(done, costs[done:end])
		}
		if t.tree.Verify && !e.verifyBatch(first, costs[first:done], candidate) {
			break
		}
		e.SpendPartial(int64(done - first))
		if complete {
			e.noteLeast(first, costs[first:done], candidate)
		}
		first = done
	}
	for k := first; k < len(costs); k++ {
		costs[k] = framework.Unknown
	}
}

func (e *Env) noteLeast(first int, costs []int64, candidate func(k int) framework.Order) {
	least, at := e.thread.bestCost, -1
	for k, cost := range costs {
		if cost < least {
			least, at = cost, k
		}
	}
	if at >= 0 {
		e.note(framework.Solution{Order: candidate(first + at), Cost: least})
	}
}

// note takes a solution that this component has found.
func (e *Env) note(solution framework.Solution) {
	if solution.Cost < e.thread.runBestCost {
		e.counts.NewBests++
	}
	e.thread.Note(solution)
}

// Offer implements [framework.Budget].
func (e *Env) Offer(solution framework.Solution) {
	e.thread.endConstruction()
	e.noteClaim(solution)
}

// noteClaim is note for a cost that the engine has not computed.
func (e *Env) noteClaim(solution framework.Solution) {
	if !e.Tree().Verify || e.verifyClaim(solution) {
		e.note(solution)
	}
}

// Spend implements [framework.Budget].
func (e *Env) Spend(evaluations int64) {
	if evaluations > 0 && e.Node.Role != framework.RoleConstructor {
		e.thread.endConstruction()
	}
	e.SpendPartial(evaluations)
}

// SpendPartial implements [framework.Budget].
func (e *Env) SpendPartial(evaluations int64) {
	e.thread.spent += evaluations
	e.counts.Evaluations += evaluations
}

// Best implements [framework.Budget].
func (e *Env) Best() framework.Solution {
	scopes := e.thread.scopes
	if len(scopes) == 0 {
		return framework.Solution{Cost: framework.Unknown}
	}
	return scopes[len(scopes)-1].Best
}

// Fail implements [framework.Budget].
func (e *Env) Fail(err error) { e.Tree().Halt.Raise(ByError, &NodeError{e.Node, err}) }

// Prove implements [framework.Budget].
func (e *Env) Prove() { e.thread.Prove() }

// ProveBound implements [framework.Budget].
func (e *Env) ProveBound(bound int64) { e.thread.ProveBound(bound) }

// Stopped implements [framework.Budget].
func (e *Env) Stopped() bool { return e.thread.Stopped() }

// Remaining implements [framework.Budget].
func (e *Env) Remaining() (time.Duration, int64) { return e.thread.remaining() }

// Progress implements [framework.Budget].
func (e *Env) Progress() (float64, bool) { return e.thread.progress() }

// Context implements [framework.Budget].
func (e *Env) Context() context.Context { return e.Tree().Halt.Context() }
