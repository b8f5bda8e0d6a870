package tree

import (
	"fmt"
	"slices"

	"example.com/mh/framework"
)

// A verifier makes the checks of --verify on one component's calls. A check that fails ends the
// run with an error that names the component at fault, and returns false.
type verifier struct{ *budget }

func (b *budget) verifier() verifier { return verifier{b} }

func (v verifier) order(order framework.Order) bool {
	err := order.CheckPartial(v.thread.size)
	if err != nil {
		v.Fail(fmt.Errorf("it made an invalid order: %w", err))
	}
	return err == nil
}

// claim checks a solution whose cost the component states, and the engine has not computed.
func (v verifier) claim(solution framework.Solution) bool {
	if solution.Cost == framework.Unknown && v.Stopped() {
		return true
	}
	if !v.order(solution.Order) {
		return false
	}
	plain := v.thread.tree.Problem.Cost(v.thread.costable(solution.Order))
	if plain != solution.Cost {
		v.Fail(v.thread.tree.Mismatch("it holds a solution at", solution, plain))
	}
	return plain == solution.Cost
}

func (v verifier) moves(current framework.Solution, moves []framework.Move) {
	v.claim(current)
	for _, move := range moves {
		if err := move.Check(len(current.Order)); err != nil {
			v.Fail(fmt.Errorf("it asked about an invalid move: %w", err))
		}
	}
}

// fastCost checks a cost that the problem's evaluator gave.
func (v verifier) fastCost(solution framework.Solution, what string) bool {
	plain := v.thread.tree.Problem.Cost(v.thread.costable(solution.Order))
	if plain != solution.Cost {
		claim := fmt.Sprintf("asked by %s for %s, its fast evaluator gave", v.node, what)
		v.thread.tree.FailProblem(v.thread.tree.Mismatch(claim, solution, plain))
	}
	return plain == solution.Cost
}

func (v verifier) fastCosts(c *candidates, first int, costs []int64) bool {
	for k, cost := range costs {
		if v.Stopped() || !v.fastCost(framework.Solution{Order: v.thread.orderOf(c, first+k), Cost: cost}, "an incremental cost") {
			return false
		}
	}
	return true
}

// Mismatch returns the error of a solution whose plain cost is not the one claimed.
func (t *Tree) Mismatch(claim string, solution framework.Solution, plain int64) error {
	return fmt.Errorf("%s %s, but the plain cost is %s (items from 0: %v)",
		claim, t.Instance.Value(solution.Cost), t.Instance.Value(plain), solution.Order)
}

// wrap wraps a component that makes orders, so that an invalid order is blamed on it
// and not on the parent that goes on to use the order.
func (v verifier) wrap(value any) any {
	switch v.node.Role {
	case framework.RoleConstructor, framework.RoleMutation, framework.RoleRecombinator, framework.RoleRemoval, framework.RoleInsertion:
		return orderChecker{v, value}
	default:
		return value
	}
}

// An orderChecker checks each order that the component inside it makes.
type orderChecker struct {
	verify verifier
	value  any
}

// Unwrap serves [framework.As].
func (c orderChecker) Unwrap() any { return c.value }

func (c orderChecker) Construct(order framework.Order) {
	c.value.(framework.Constructor).Construct(order)
	c.check(order, framework.Identity(len(order)))
}

func (c orderChecker) Mutate(order, other framework.Order) {
	defer c.check(order, slices.Clone(order))
	c.value.(framework.Mutation).Mutate(order, other)
}

func (c orderChecker) Remove(order framework.Order, count int) {
	defer c.check(order, slices.Clone(order))
	c.value.(framework.Removal).Remove(order, count)
}

func (c orderChecker) Insert(order framework.Order, count int) {
	defer c.check(order, slices.Clone(order))
	c.value.(framework.Insertion).Insert(order, count)
}

func (c orderChecker) Recombine(child, first, second framework.Order) {
	c.value.(framework.Recombinator).Recombine(child, first, second)
	c.check(child, first)
}

func (c orderChecker) Learn(best, current, candidate int64, accepted bool) {
	if learner, ok := c.value.(framework.Learner); ok {
		learner.Learn(best, current, candidate, accepted)
	}
}

// check replaces an invalid order by a valid one, with which the parent can go on until it stops.
func (c orderChecker) check(order, valid framework.Order) {
	if !c.verify.order(order) {
		copy(order, valid)
	}
}
