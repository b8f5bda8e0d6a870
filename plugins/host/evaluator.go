package host

import (
	"context"
	"fmt"

	"example.com/mh/framework"
	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/wire"
)

// A caller carries calls to a problem: a connection, or a Run stream if the plugin has no connections.
type caller interface {
	call(ctx *context.Context, record *call.Record) (*call.Record, error)
}

// An evaluator makes one goroutine's calls to a problem in a plugin.
type evaluator struct {
	problem *problem
	// plugin is the process that caller leads to.
	plugin *plugin
	caller caller
	record call.Record
}

// newEvaluator returns an evaluator with a connection or a stream of its own.
func (p *problem) newEvaluator() *evaluator {
	if p.plugin.connects() {
		return &evaluator{problem: p, plugin: p.plugin, caller: p.plugin.newConnection()}
	}
	return &evaluator{problem: p, plugin: p.plugin, caller: p.plugin.newStream()}
}

// ask makes a call, copies the costs in its answer, and returns how many there are. Fewer
// than minimum is a failure. After a failure, all of costs are [framework.Unknown].
func (e *evaluator) ask(record *call.Record, costs []int64, minimum int) int {
	answer, err := e.caller.call(e.problem.ctx, record)
	if err == nil {
		if count := len(answer.Numbers); count >= minimum && count <= len(costs) {
			return copy(costs, answer.Numbers)
		}
		err = e.plugin.fail(fmt.Errorf("it returned %d costs for %d candidates", len(answer.Numbers), len(costs)))
	}
	e.problem.fail(err)
	for k := range costs {
		costs[k] = framework.Unknown
	}
	return len(costs)
}

func (e *evaluator) Cost(order framework.Order) int64 {
	if e.problem.loaded.GetAccelerated() {
		return e.cost(wire.Method_FAST_COST, order)
	}
	return e.cost(wire.Method_COST, order)
}

func (e *evaluator) cost(method wire.Method, order framework.Order) int64 {
	var cost [1]int64
	e.ask(e.record.Reset(method).With(order), cost[:], 1)
	return cost[0]
}

func (e *evaluator) MoveCosts(current framework.Solution, moves []framework.Move, costs []int64) int {
	if !e.problem.loaded.GetCostsMoves() {
		return 0
	}
	// A problem may cost only the first few moves, and the rest are then sent again. Short batches bound that waste.
	const mostMoves = 256
	moves = moves[:min(len(moves), mostMoves)]
	record := e.record.Reset(wire.Method_MOVE_COSTS, current.Cost).With(current.Order)
	record.Moves = append(record.Moves, moves...)
	return e.ask(record, costs[:len(moves)], 0)
}

type insertionEvaluator struct{ *evaluator }

func (e insertionEvaluator) InsertionCosts(partial framework.Order, item, first int, costs []int64) int {
	return e.ask(e.record.Reset(wire.Method_INSERTION_COSTS, int64(item), int64(first), int64(len(costs))).With(partial), costs, 1)
}
