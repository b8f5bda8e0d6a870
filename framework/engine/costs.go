package engine

import (
	"slices"

	"example.com/mh/framework"
)

// A coster finds costs by the fastest way that a problem offers, for one
// thread. Each method does some leading candidates, at least one, and says how
// many, so that the caller can watch the clock in between.
type coster struct {
	size       int
	plain      framework.Evaluator
	moves      framework.MoveEvaluator
	insertions framework.InsertionEvaluator

	order  framework.Order
	placed []bool
}

func newCoster(problem framework.Problem) *coster {
	size := problem.Instance().Size
	c := &coster{size: size, plain: problem, order: make(framework.Order, size), placed: make([]bool, size)}
	if accelerator, ok := problem.(framework.Accelerator); ok {
		c.plain = accelerator.Evaluator()
	}
	c.moves, _ = c.plain.(framework.MoveEvaluator)
	c.insertions, _ = c.plain.(framework.InsertionEvaluator)
	return c
}

func (c *coster) moveCosts(current framework.Solution, moves []framework.Move, costs []int64) int {
	if c.moves != nil {
		if done := c.moves.MoveCosts(current, moves, costs); done > 0 {
			return done
		}
	}
	if c.insertions != nil {
		if run := insertionRun(moves); run > 1 {
			from := moves[0].From
			partial := append(append(c.order[:0], current.Order[:from]...), current.Order[from+1:]...)
			return c.insertions.InsertionCosts(partial, current.Order[from], moves[0].To, costs[:run])
		}
	}
	costs[0] = c.plain.Cost(c.moved(current.Order, moves[0]))
	return 1
}

// insertionRun counts the leading moves that shift one item to successive
// positions.
func insertionRun(moves []framework.Move) int {
	for k, move := range moves {
		if move.Kind != framework.Shift || move.Length > 1 || move.From != moves[0].From || move.To != moves[0].To+k {
			return k
		}
	}
	return len(moves)
}

func (c *coster) insertionCosts(partial framework.Order, item, first int, costs []int64) int {
	if c.insertions != nil {
		return c.insertions.InsertionCosts(partial, item, first, costs)
	}
	costs[0] = c.plain.Cost(c.inserted(partial, item, first))
	return 1
}

// moved returns order after a move, in scratch space.
func (c *coster) moved(order framework.Order, move framework.Move) framework.Order {
	moved := append(c.order[:0], order...)
	move.Apply(moved)
	return moved
}

// inserted returns partial with item at a position, in scratch space. It
// completes the order for a problem that cannot cost a partial one.
func (c *coster) inserted(partial framework.Order, item, position int) framework.Order {
	order := slices.Insert(append(c.order[:0], partial...), position, item)
	if c.insertions != nil || len(order) == c.size {
		return order
	}
	clear(c.placed)
	for _, item := range order {
		c.placed[item] = true
	}
	for item, placed := range c.placed {
		if !placed {
			order = append(order, item)
		}
	}
	return order
}
