package host

import (
	"errors"
	"fmt"

	"example.com/mh/framework"
	"example.com/mh/plugins/internal/wire"
)

// An evaluator is one thread's line to a problem in a plugin.
type evaluator struct {
	line
	problem *problem
}

func (p *problem) newEvaluator() *evaluator {
	return &evaluator{line: line{plugin: p.plugin}, problem: p}
}

// ask fills at least least of costs with the answer to a call, and returns how
// many. After a failure it fills all with [framework.Unknown].
func (e *evaluator) ask(call *wire.Call, costs []int64, least int) int {
	result, err := e.exchange(e.problem.ctx, []*wire.Call{call}, nil)
	switch count := len(result.GetNumbers()); {
	case err != nil:
	case result.GetError() != "":
		err = e.plugin.fail(errors.New(result.GetError()))
	case count < least || count > len(costs):
		err = e.plugin.fail(fmt.Errorf("it returned %d costs for %d candidates", count, len(costs)))
	default:
		return copy(costs, result.GetNumbers())
	}
	e.problem.fail(err)
	for k := range costs {
		costs[k] = framework.Unknown
	}
	return len(costs)
}

func (e *evaluator) Cost(order framework.Order) int64 {
	if !e.problem.loaded.GetAccelerated() {
		return e.plainCost(order)
	}
	return e.askOne(&wire.Call{Method: &wire.Call_FastCost{FastCost: &wire.Solution{Order: wire.EncodeOrder(order)}}})
}

func (e *evaluator) plainCost(order framework.Order) int64 {
	return e.askOne(&wire.Call{Method: &wire.Call_Cost{Cost: &wire.Solution{Order: wire.EncodeOrder(order)}}})
}

func (e *evaluator) askOne(call *wire.Call) int64 {
	var cost [1]int64
	e.ask(call, cost[:], 1)
	return cost[0]
}

func (e *evaluator) MoveCosts(current framework.Solution, moves []framework.Move, costs []int64) int {
	if !e.problem.loaded.GetCostsMoves() {
		return 0
	}
	call := &wire.MoveCosts{Current: wire.EncodeSolution(current), Moves: wire.EncodeMoves(moves)}
	return e.ask(&wire.Call{Method: &wire.Call_MoveCosts{MoveCosts: call}}, costs[:len(moves)], 0)
}

type insertionEvaluator struct{ *evaluator }

func (e insertionEvaluator) InsertionCosts(partial framework.Order, item, first int, costs []int64) int {
	call := &wire.InsertionCosts{Partial: wire.EncodeOrder(partial), Item: int32(item), First: int32(first), Count: int32(len(costs))}
	return e.ask(&wire.Call{Method: &wire.Call_InsertionCosts{InsertionCosts: call}}, costs, 1)
}
