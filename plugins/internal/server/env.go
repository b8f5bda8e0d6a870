package server

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"example.com/mh/framework"
	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/wire"
)

// A hostEnv is the Env of a component on a connection. Its Budget and its children
// are in the host, and it reaches them by questions.
type hostEnv struct {
	// Env gives the parameters, the instance, the random stream and the threads.
	framework.Env
	connection *connection
	number     int
	role       framework.Role
	children   []*framework.Node
	slots      []framework.Slot
	value      any

	// limits comes from the host's last record for this component. askedAt is the time of the last ASK_REMAINING.
	limits  call.Limits
	askedAt time.Time
	failure error

	question call.Record
	best     framework.Solution
}

// limitsEvery is how often Stopped and Progress ask the host for the limits. Only a
// time limit needs that: any other is met during a question, and the answer says so.
const limitsEvery = time.Millisecond

func (e *hostEnv) state() any {
	if stateful, ok := e.value.(framework.Stateful); ok {
		return stateful.State()
	}
	return nil
}

// ask sends a question and returns the answer, or nil once the component has failed or the host has gone.
func (e *hostEnv) ask(question *call.Record) *call.Record {
	if e.failure != nil {
		return nil
	}
	question.Component = e.number
	answer, err := e.connection.Call(question)
	if err != nil {
		e.connection.broken, e.failure = err, err
		return nil
	}
	e.limits = answer.Limits
	return answer
}

// askCosts fills costs with the answer to a question.
func (e *hostEnv) askCosts(question *call.Record, costs []int64) {
	if answer := e.ask(question); answer != nil {
		costs = costs[copy(costs, answer.Numbers):]
	}
	for k := range costs {
		costs[k] = framework.Unknown
	}
}

func (e *hostEnv) askCost(method wire.Method, order framework.Order) int64 {
	var cost [1]int64
	e.askCosts(e.question.Reset(method).With(order), cost[:])
	return cost[0]
}

func (e *hostEnv) Cost(order framework.Order) int64 { return e.askCost(wire.Method_ASK_COST, order) }

func (e *hostEnv) MoveCosts(current framework.Solution, moves []framework.Move, costs []int64) {
	question := e.question.Reset(wire.Method_ASK_MOVE_COSTS, current.Cost).With(current.Order)
	question.Moves = append(question.Moves, moves...)
	e.askCosts(question, costs[:len(moves)])
}

func (e *hostEnv) InsertionCosts(partial framework.Order, item int, costs []int64) {
	e.askCosts(e.question.Reset(wire.Method_ASK_INSERTION_COSTS, int64(item)).With(partial), costs[:len(partial)+1])
}

func (e *hostEnv) Offer(solution framework.Solution) {
	e.ask(e.question.Reset(wire.Method_TELL_FOUND, solution.Cost).With(solution.Order))
}

func (e *hostEnv) Spend(count int64) { e.ask(e.question.Reset(wire.Method_TELL_SPENT, count, 0)) }
func (e *hostEnv) SpendPartial(count int64) {
	e.ask(e.question.Reset(wire.Method_TELL_SPENT, count, 1))
}
func (e *hostEnv) Prove()                   { e.ask(e.question.Reset(wire.Method_TELL_PROVED)) }
func (e *hostEnv) ProveBound(bound int64)   { e.ask(e.question.Reset(wire.Method_TELL_BOUND, bound)) }
func (e *hostEnv) Fail(err error)           { e.failure = cmp.Or(e.failure, err) }
func (e *hostEnv) Context() context.Context { return e.connection.server.running }

func (e *hostEnv) Best() framework.Solution {
	if answer := e.ask(e.question.Reset(wire.Method_BEST)); answer != nil {
		e.best.Set(answer.Solution())
	}
	return e.best
}

func (e *hostEnv) Remaining() (time.Duration, int64) {
	e.askedAt = time.Now()
	if answer := e.ask(e.question.Reset(wire.Method_ASK_REMAINING)); answer != nil {
		return time.Duration(answer.Numbers[0]), answer.Numbers[1]
	}
	return 0, 0
}

func (e *hostEnv) refreshLimits() {
	if time.Since(e.askedAt) > limitsEvery {
		e.Remaining()
	}
}

func (e *hostEnv) Stopped() bool {
	if !e.limits.Stopped {
		e.refreshLimits()
	}
	return e.limits.Stopped || e.failure != nil
}

func (e *hostEnv) Progress() (share float64, ok bool) {
	if !math.IsInf(e.limits.SecondsLeft, 1) {
		e.refreshLimits()
	}
	return max(e.limits.Progress, 0), e.limits.Progress >= 0
}

func (e *hostEnv) Problem() framework.Problem {
	if server := e.connection.server; server.problem != nil {
		return server.builder.Problem
	}
	return hostProblem{e}
}

// A hostProblem is a problem that only the host can reach.
type hostProblem struct{ env *hostEnv }

func (p hostProblem) Instance() *framework.Instance { return p.env.Instance() }

func (p hostProblem) Cost(order framework.Order) int64 {
	p.env.connection.plainCosts.Lock()
	defer p.env.connection.plainCosts.Unlock()
	return p.env.askCost(wire.Method_ASK_PLAIN_COST, order)
}

func (p hostProblem) Decode(order framework.Order) (any, error) {
	p.env.connection.plainCosts.Lock()
	defer p.env.connection.plainCosts.Unlock()
	answer := p.env.ask(p.env.question.Reset(wire.Method_ASK_DECODE).With(order))
	if answer == nil {
		return nil, p.env.failure
	}
	return answer.Decoded()
}

func (e *hostEnv) Blocks(key framework.Role) (count int) {
	for _, node := range e.children {
		if node.Key() == key {
			count++
		}
	}
	return count
}

func (e *hostEnv) Children(key framework.Role) (children []any) {
	if slices.ContainsFunc(e.slots, func(slot framework.Slot) bool { return slot.Key() == key && slot.Parallel }) {
		return nil
	}
	for k, node := range e.children {
		if node.Key() == key {
			proxy := &call.Proxy{Callee: child{e, k + 1}, Size: e.Instance().Size, Learns: true, LearnsOrders: true, Check: trust}
			children = append(children, proxy.As(node.Role))
		}
	}
	return children
}

// trust takes a solution from the host as it is.
func trust(framework.Solution) error { return nil }

// A child is one of a component's children, in the host.
type child struct {
	parent *hostEnv
	number int
}

func (c child) Call(sent *call.Record) *call.Record {
	sent.Child = c.number
	return c.parent.ask(sent)
}

func (c child) Tell(sent *call.Record) {
	sent.Component, sent.Child = c.parent.number, c.number
	if !c.parent.connection.Defer(sent) {
		c.parent.ask(sent)
	}
}

func (c child) Refuse(err error) { c.parent.Fail(err) }
