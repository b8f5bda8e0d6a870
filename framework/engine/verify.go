package engine

import (
	"fmt"

	"example.com/mh/framework"
)

// The checks of Options.Verify. Each fails the run in the name of the component
// that was wrong, and reports whether all was well.

func (b budget) verifyOrder(order framework.Order) bool {
	err := order.Check(b.size)
	if err != nil {
		b.Fail(fmt.Errorf("it made an invalid order: %w", err))
	}
	return err == nil
}

// verifyClaim checks a solution whose cost the component vouches for.
func (b budget) verifyClaim(solution framework.Solution) bool {
	if solution.Cost == framework.Unknown && b.stopped() {
		return true
	}
	if !b.verifyOrder(solution.Order) {
		return false
	}
	plain := b.tree.problem.Cost(solution.Order)
	if plain != solution.Cost {
		b.Fail(b.tree.mismatch("it holds a solution at", solution, plain))
	}
	return plain == solution.Cost
}

func (b budget) verifyMoves(current framework.Solution, moves []framework.Move) {
	b.verifyClaim(current)
	for _, move := range moves {
		if err := move.Check(b.size); err != nil {
			b.Fail(fmt.Errorf("it asked about an invalid move: %w", err))
		}
	}
}

// verifyFast checks a cost that the problem's evaluator gave.
func (b budget) verifyFast(solution framework.Solution, what string) bool {
	plain := b.tree.problem.Cost(solution.Order)
	if plain != solution.Cost {
		claim := fmt.Sprintf("asked by %s for %s, its fast evaluator gave", b.node, what)
		b.tree.halt.raise(ByError, blame(b.tree.site.Problem, b.tree.mismatch(claim, solution, plain)))
	}
	return plain == solution.Cost
}

func (b budget) verifyBatch(first int, costs []int64, candidate func(k int) framework.Order) bool {
	for k, cost := range costs {
		if b.stopped() || !b.verifyFast(framework.Solution{Order: candidate(first + k), Cost: cost}, "an incremental cost") {
			return false
		}
	}
	return true
}

func (t *tree) mismatch(claim string, solution framework.Solution, plain int64) error {
	return fmt.Errorf("%s %s, but the plain cost is %s (items from 0: %v)",
		claim, t.instance.Value(solution.Cost), t.instance.Value(plain), solution.Order)
}

// watch wraps a component that makes orders, so that it is blamed for a bad one
// rather than the parent that goes on to use it.
func (b budget) watch(value any) any {
	switch b.node.Role {
	case framework.RoleConstructor, framework.RoleMutation, framework.RoleRecombinator:
		return watched{b, value}
	default:
		return value
	}
}

type watched struct {
	budget budget
	value  any
}

func (w watched) Construct(order framework.Order) {
	w.value.(framework.Constructor).Construct(order)
	w.check(order)
}

func (w watched) Mutate(order, other framework.Order) {
	w.value.(framework.Mutation).Mutate(order, other)
	w.check(order)
}

func (w watched) Recombine(child, first, second framework.Order) {
	w.value.(framework.Recombinator).Recombine(child, first, second)
	w.check(child)
}

func (w watched) Learn(best, current, candidate int64, accepted bool) {
	if learner, ok := w.value.(framework.Learner); ok {
		learner.Learn(best, current, candidate, accepted)
	}
}

func (w watched) check(order framework.Order) {
	if !w.budget.verifyOrder(order) {
		copy(order, framework.Identity(len(order)))
	}
}
