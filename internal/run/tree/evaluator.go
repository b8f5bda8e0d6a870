package tree

import (
	"slices"

	"example.com/mh/framework"
)

// An evaluator finds costs by the fastest way that a problem offers, for one thread.
type evaluator struct {
	size       int
	plain      framework.Evaluator
	moves      framework.MoveEvaluator
	insertions framework.InsertionEvaluator

	// costsPartial says that the problem can cost partial orders.
	costsPartial bool

	order, completed framework.Order
	placed           []bool
}

// A threadAccelerator is a problem in a plugin. It needs the thread's number to use that thread's connection.
type threadAccelerator interface {
	EvaluatorFor(thread int) framework.Evaluator
}

func newEvaluator(problem framework.Problem, thread int) *evaluator {
	size := problem.Instance().Size
	e := &evaluator{size: size, plain: problem, order: make(framework.Order, size), placed: make([]bool, size)}
	switch problem := problem.(type) {
	case threadAccelerator:
		e.plain = problem.EvaluatorFor(thread)
	case framework.Accelerator:
		e.plain = problem.Evaluator()
	}
	e.moves, _ = e.plain.(framework.MoveEvaluator)
	e.insertions, _ = e.plain.(framework.InsertionEvaluator)
	e.costsPartial = e.insertions != nil || problem.Instance().Partial
	return e
}

// candidates are the orders that some moves lead to from a solution. Without moves, they are the
// insertions of an item into its order, one for each position.
type candidates struct {
	from  framework.Solution
	moves []framework.Move
	item  int
}

// costSome costs the candidates from the index first on. It may stop after any of them, and returns how
// many it did, so that the caller can check the clock in between.
func (e *evaluator) costSome(c *candidates, first int, costs []int64) int {
	if c.moves == nil {
		return e.insertionCosts(c.from.Order, c.item, first, costs)
	}
	moves := c.moves[first : first+len(costs)]
	if e.moves != nil && len(c.from.Order) == e.size {
		if done := e.moves.MoveCosts(c.from, moves, costs); done > 0 {
			return done
		}
	}
	return e.moveCosts(c.from, moves, costs)
}

// orderOf returns the order of a candidate, in scratch space.
func (e *evaluator) orderOf(c *candidates, index int) framework.Order {
	if c.moves == nil {
		return e.inserted(c.from.Order, c.item, index)
	}
	return e.moved(c.from.Order, c.moves[index])
}

// moveCosts is costSome for moves that the problem does not cost itself.
func (e *evaluator) moveCosts(current framework.Solution, moves []framework.Move, costs []int64) int {
	if e.insertions != nil {
		if run := insertionRun(moves); run > 1 {
			from := moves[0].From
			partial := append(append(e.order[:0], current.Order[:from]...), current.Order[from+1:]...)
			return e.insertions.InsertionCosts(partial, current.Order[from], moves[0].To, costs[:run])
		}
	}
	costs[0] = e.plain.Cost(e.costable(e.moved(current.Order, moves[0])))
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

func (e *evaluator) insertionCosts(partial framework.Order, item, first int, costs []int64) int {
	if e.insertions != nil {
		return e.insertions.InsertionCosts(partial, item, first, costs)
	}
	costs[0] = e.plain.Cost(e.costable(e.inserted(partial, item, first)))
	return 1
}

// moved returns order after a move, in scratch space.
func (e *evaluator) moved(order framework.Order, move framework.Move) framework.Order {
	moved := append(e.order[:0], order...)
	move.Apply(moved)
	return moved
}

// inserted returns partial with item at a position, in scratch space.
func (e *evaluator) inserted(partial framework.Order, item, position int) framework.Order {
	return slices.Insert(append(e.order[:0], partial...), position, item)
}

// costable returns an order that the problem can cost: the given one or, in scratch space,
// that one followed by the items that it lacks.
func (e *evaluator) costable(order framework.Order) framework.Order {
	if len(order) == e.size || e.costsPartial {
		return order
	}
	e.completed = append(e.completed[:0], order...)
	clear(e.placed)
	for _, item := range order {
		e.placed[item] = true
	}
	for item, placed := range e.placed {
		if !placed {
			e.completed = append(e.completed, item)
		}
	}
	return e.completed
}
