package tree

import (
	"fmt"

	"example.com/mh/framework"
)

// The checks of Tree.Verify. Each fails the run in the name of the component
// that was wrong, and reports whether all was well.

func (e *Env) verifyOrder(order framework.Order) bool {
	err := order.Check(e.thread.size)
	if err != nil {
		e.Fail(fmt.Errorf("it made an invalid order: %w", err))
	}
	return err == nil
}

// verifyClaim checks a solution whose cost the component vouches for.
func (e *Env) verifyClaim(solution framework.Solution) bool {
	if solution.Cost == framework.Unknown && e.Stopped() {
		return true
	}
	if !e.verifyOrder(solution.Order) {
		return false
	}
	plain := e.Problem().Cost(solution.Order)
	if plain != solution.Cost {
		e.Fail(e.Tree().Mismatch("it holds a solution at", solution, plain))
	}
	return plain == solution.Cost
}

func (e *Env) verifyMoves(current framework.Solution, moves []framework.Move) {
	e.verifyClaim(current)
	for _, move := range moves {
		if err := move.Check(e.thread.size); err != nil {
			e.Fail(fmt.Errorf("it asked about an invalid move: %w", err))
		}
	}
}

// verifyFast checks a cost that the problem's evaluator gave.
func (e *Env) verifyFast(solution framework.Solution, what string) bool {
	plain := e.Problem().Cost(solution.Order)
	if plain != solution.Cost {
		claim := fmt.Sprintf("asked by %s for %s, its fast evaluator gave", e.Node, what)
		e.Tree().FailProblem(e.Tree().Mismatch(claim, solution, plain))
	}
	return plain == solution.Cost
}

func (e *Env) verifyBatch(first int, costs []int64, candidate func(k int) framework.Order) bool {
	for k, cost := range costs {
		if e.Stopped() || !e.verifyFast(framework.Solution{Order: candidate(first + k), Cost: cost}, "an incremental cost") {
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

// verified wraps a component that makes orders, so that it is blamed for a bad one
// rather than the parent that goes on to use it.
func (e *Env) verified(value any) any {
	switch e.Node.Role {
	case framework.RoleConstructor, framework.RoleMutation, framework.RoleRecombinator:
		return orderChecker{e, value}
	default:
		return value
	}
}

// An orderChecker checks each order that the component inside it makes.
type orderChecker struct {
	env   *Env
	value any
}

// Unwrap serves [framework.As].
func (c orderChecker) Unwrap() any { return c.value }

func (c orderChecker) Construct(order framework.Order) {
	c.value.(framework.Constructor).Construct(order)
	c.check(order)
}

func (c orderChecker) Mutate(order, other framework.Order) {
	c.value.(framework.Mutation).Mutate(order, other)
	c.check(order)
}

func (c orderChecker) Recombine(child, first, second framework.Order) {
	c.value.(framework.Recombinator).Recombine(child, first, second)
	c.check(child)
}

func (c orderChecker) Learn(best, current, candidate int64, accepted bool) {
	if learner, ok := c.value.(framework.Learner); ok {
		learner.Learn(best, current, candidate, accepted)
	}
}

func (c orderChecker) check(order framework.Order) {
	if !c.env.verifyOrder(order) {
		copy(order, framework.Identity(len(order)))
	}
}
