package framework

import (
	"context"
	"strconv"
	"strings"
)

// A Problem is a loaded instance with an objective. It is safe for concurrent
// use.
type Problem interface {
	// Instance describes what was loaded. The caller must not change it.
	Instance() *Instance
	// Cost is the plain evaluator: the cost of an order, to be minimised. It is
	// the specification of every faster way.
	Cost(order Order) int64
}

// An Instance is what any component may know of a problem.
type Instance struct {
	// Name identifies the instance in results.
	Name string
	// Objective names what the cost measures.
	Objective string
	// Maximise says that the user wants the highest value. Searches still minimise,
	// so every cost, bound and published cost is minus the value. Users see the value.
	Maximise bool
	// Size is the number of items, at least 1.
	Size int
	// Partial says that Cost takes partial orders too, as it must if there is an
	// [InsertionEvaluator]. Otherwise the missing items are put after the others.
	Partial bool
	// Names holds the user's own name of each item, or is nil.
	Names []string
	// Decimals gives the scale: a cost of 1234 with 2 decimals is the value 12.34.
	Decimals int
	// TieDigits is how many of those decimals only break ties, and are not shown.
	// With 3 decimals and 2 tie digits, a cost of 1234 is the value 1.2.
	TieDigits int
	// Unit is the unit of values, where the instance gives one.
	Unit string
	// Temperature is the size, as a cost, of a worsening that a search should
	// accept now and then. Defaults derive from it. Left at 0, it is estimated.
	Temperature float64
	// Facts become problem.NAME in a configuration. Each is an int, a float64,
	// a bool or a string, in the user's units.
	Facts map[string]any
	// Data holds the instance's numbers for problem-specific components.
	Data map[string]Array
	// Notes tell the user how the instance was read.
	Notes []string
	// Warnings tell the user of a reading that may be wrong, each with the
	// setting that settles it. Unlike Notes, they are never left out.
	Warnings []string
	// Start is an order that the problem's settings give, or nil. A run that is
	// given no other starts from it.
	Start Order
	// Settings holds the values that the problem chose for String parameters, such
	// as the time that "now" stood for. Checkpoints and plugins are given these, so
	// that they load the same instance.
	Settings map[string]string
	// Kernel names the code that evaluates orders, where there is a choice.
	Kernel string
}

// An Array is a table of any dimension in row-major order.
type Array struct {
	Shape  []int
	Values []int64
}

// Value writes a cost exactly, in the user's units and with the user's sign.
func (i *Instance) Value(cost int64) string {
	for range i.TieDigits {
		if cost%10 < 0 { // Round down, not towards 0.
			cost = cost/10 - 1
		} else {
			cost /= 10
		}
	}
	digits, negative := strings.CutPrefix(strconv.FormatInt(cost, 10), "-")
	if places := i.Decimals - i.TieDigits; places > 0 {
		digits = strings.Repeat("0", max(0, places+1-len(digits))) + digits
		point := len(digits) - places
		digits = digits[:point] + "." + digits[point:]
	}
	if negative != i.Maximise && cost != 0 {
		return "-" + digits
	}
	return digits
}

// An Accelerator is a [Problem] with faster ways than its plain cost. They must
// give exactly the plain costs.
type Accelerator interface {
	// Evaluator returns a new evaluator, for one goroutine.
	Evaluator() Evaluator
}

// An Evaluator costs orders and may keep scratch space and caches. It may also
// be a [MoveEvaluator] and an [InsertionEvaluator].
type Evaluator interface {
	Cost(order Order) int64
}

// A MoveEvaluator costs moves without making them.
type MoveEvaluator interface {
	// MoveCosts sets costs[k] to the cost of current after moves[k], for as many
	// leading moves as it likes, and returns how many. It returns 0 when it has
	// no fast way for the first, and stops early rather than take longer than a
	// few milliseconds.
	MoveCosts(current Solution, moves []Move, costs []int64) int
}

// An InsertionEvaluator costs the insertions of one item. A problem that offers
// one must also give the cost of a partial order.
type InsertionEvaluator interface {
	// InsertionCosts sets costs[k] to the cost of the partial order with item
	// put at position first+k, for as many leading k as it likes but at least
	// one, and returns how many. It stops early rather than take longer than a
	// few milliseconds.
	InsertionCosts(partial Order, item, first int, costs []int64) int
}

// A Bounder is a [Problem] that can bound its optimum from below. A run that
// finds an order at the bound ends as optimal.
type Bounder interface {
	// LowerBound returns a cost that no order is below; ok is false if it knows
	// none. A run asks once, before its search and on its clock, so the work
	// should be small and the same every time. If ctx ends first, it returns
	// what it has proved so far.
	LowerBound(ctx context.Context) (cost int64, ok bool)
}

// A Benchmark is a [Problem] that may have a published value. Reports read it;
// searches never do.
type Benchmark interface {
	// BestKnown returns the lowest published cost, and its source with a date.
	BestKnown() (cost int64, source string, ok bool)
}

// A Decoder is a [Problem] that can say what an order stands for, such as routes, a
// packed set or start times. Results show that as the solution.
type Decoder interface {
	// Decode returns a value that encoding/json can write, or nil if it has nothing
	// to say. A problem in another process returns a json.RawMessage.
	Decode(order Order) (any, error)
}
