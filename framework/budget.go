package framework

import (
	"context"
	"math"
	"time"
)

// Unlimited stands for a count without an end.
const Unlimited = math.MaxInt64

// Limits is a stop block. A zero field sets no limit; the first limit met wins.
type Limits struct {
	Time        time.Duration `json:"time,omitempty"`
	Evaluations int64         `json:"evaluations,omitempty"`
	// Target is a cost that is good enough.
	Target *int64 `json:"target,omitempty"`
	// Stall is a number of evaluations without a new best.
	Stall int64 `json:"stall,omitempty"`
}

// Finite reports whether one of the limits is sure to be met.
func (l Limits) Finite() bool {
	return l.Time > 0 || l.Evaluations > 0 || l.Stall > 0
}

// A Budget costs candidates for a component, counts them against the limits of
// the run and of the searches around the component, and keeps the best order
// that it has seen. Once a limit is met, every cost is [Unknown].
type Budget interface {
	// Cost returns the cost of an order, which may be partial. For a problem that
	// cannot cost partial orders, the missing items follow in ascending order. A
	// partial order is never the best of a search of longer ones.
	Cost(order Order) int64
	// MoveCosts sets costs[k] to the cost of current, which may be partial, after
	// moves[k].
	MoveCosts(current Solution, moves []Move, costs []int64)
	// InsertionCosts sets costs[k] to the cost of the partial order with item
	// put at position k, for k from 0 to len(partial).
	InsertionCosts(partial Order, item int, costs []int64)

	// Spend counts candidates that the component evaluated by its own means.
	Spend(evaluations int64)
	// SpendPartial is Spend for partial orders. A stall limit does not count them
	// until the first complete order has been costed or offered.
	SpendPartial(evaluations int64)
	// Offer reports a solution that the component found by its own means.
	Offer(solution Solution)
	// Prove declares that no order beats the best one seen, and ends the run.
	Prove()
	// ProveBound declares that no order costs less than bound. The run keeps the
	// highest bound, and ends as optimal once its best solution meets it.
	ProveBound(bound int64)
	// Fail ends the run with an error, in the name of the component. The
	// component then returns from its call with any valid answer.
	Fail(err error)

	// Best is the best solution of the innermost running search. It is valid
	// until the next evaluation.
	Best() Solution
	// Stopped reports whether a limit has been met. It is cheap.
	Stopped() bool
	// Remaining returns what the tightest limits leave, each [Unlimited] if
	// there is none.
	Remaining() (time time.Duration, evaluations int64)
	// Progress returns the share used, from 0 to 1, of the innermost time or
	// evaluation limit; ok is false if there is none.
	Progress() (share float64, ok bool)
	// Context ends when the run is interrupted or its time is up. Unlike the
	// Budget itself, it may be handed to other goroutines.
	Context() context.Context
}
