package contract_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/plugins/builtin"
	"example.com/mh/plugins/internal/contract"
)

type (
	construct func(order framework.Order)
	recombine func(child, first, second framework.Order)
	measure   func(a, b framework.Order) int64
	pick      func(costs []int64) (int, int)
	offer     func(moves []framework.Move) []framework.Move
)

func (f construct) Construct(order framework.Order)                { f(order) }
func (f recombine) Recombine(child, first, second framework.Order) { f(child, first, second) }
func (f measure) Distance(a, b framework.Order) int64              { return f(a, b) }
func (f pick) Select(costs []int64) (int, int)                     { return f(costs) }

func (f offer) Propose(_ framework.Order, moves []framework.Move) []framework.Move { return f(moves) }

func (f offer) Scan(_ framework.Order, _ int, moves []framework.Move) []framework.Move {
	return f(moves)
}

// everyThird accepts every third candidate, and saves state instead of its count.
type everyThird struct {
	count int
	state any
}

func (e *everyThird) Reset(int64)                 { e.count = 0 }
func (e *everyThird) Accept(_, _, _ int64) bool   { return e.count%3 == 0 }
func (e *everyThird) Learn(_, _, _ int64, _ bool) { e.count++ }
func (e *everyThird) State() any                  { return e.state }

// boaster is a search that claims a cost that it has not found.
type boaster struct{ env framework.Env }

func (boaster) Start(framework.Solution) {}

func (b boaster) Step() bool {
	b.env.Offer(framework.Solution{Order: b.env.Best().Order, Cost: 1})
	return false
}

func TestEachKindOfFaultIsFound(t *testing.T) {
	var shared framework.Rand
	constant := func(value any) func(framework.Env) any { return func(framework.Env) any { return value } }
	for name, test := range map[string]struct {
		role        framework.Role
		make        func(env framework.Env) any
		check, says string
	}{
		"leaves the order unwritten": {framework.RoleConstructor, constant(construct(func(framework.Order) {})), contract.Valid, "item -1"},
		"panics":                     {framework.RoleConstructor, constant(construct(func(framework.Order) { panic("boom") })), contract.Valid, "boom"},
		"gives up at a limit": {framework.RoleConstructor, func(env framework.Env) any {
			return construct(func(order framework.Order) {
				if !env.Stopped() {
					copy(order, framework.Identity(len(order)))
				}
			})
		}, contract.Valid, "item -1"},
		"draws from a shared stream": {framework.RoleRecombinator, constant(recombine(func(child, first, _ framework.Order) {
			copy(child, first)
			shared.Shuffle(child)
		})), contract.Repeatable, "its own stream"},
		"changes a parent": {framework.RoleRecombinator, constant(recombine(func(child, first, second framework.Order) {
			copy(child, first)
			slices.Sort(second)
		})), contract.Valid, "changed an argument"},
		"keeps a parent": {framework.RoleRecombinator, func(framework.Env) any {
			kept := framework.Identity(20)
			return recombine(func(child, first, _ framework.Order) {
				copy(child, kept)
				kept = first
			})
		}, contract.Repeatable, "keep no argument"},
		"is lopsided":       {framework.RoleDistance, constant(measure(func(a, _ framework.Order) int64 { return int64(a[0]) })), contract.Valid, "not symmetric"},
		"picks one twice":   {framework.RoleSelection, constant(pick(func([]int64) (int, int) { return 0, 0 })), contract.Valid, "twice"},
		"drops moves":       {framework.RoleNeighbourhood, constant(offer(func([]framework.Move) []framework.Move { return nil })), contract.Valid, "append"},
		"moves off the end": {framework.RoleNeighbourhood, constant(offer(func(m []framework.Move) []framework.Move { return append(m, framework.Move{To: 20}) })), contract.Valid, "outside"},
		"forgets its state": {framework.RoleAcceptance, func(framework.Env) any { return &everyThird{} }, contract.Restorable, "in its state"},
		"saves infinity":    {framework.RoleAcceptance, func(framework.Env) any { return &everyThird{state: new(math.Inf(1))} }, contract.Restorable, "Inf"},
		"boasts":            {framework.RoleSearch, func(env framework.Env) any { return boaster{env} }, contract.Valid, "plain cost"},
	} {
		t.Run(name, func(t *testing.T) {
			registry, err := builtin.Registry().With(framework.Component{
				Role: test.role, Name: "faulty", New: func(env framework.Env) (any, error) { return test.make(env), nil },
			})
			if err != nil {
				t.Fatal(err)
			}
			report, err := contract.Check(t.Context(), samples(t, nil)[0].On(registry, &framework.Node{Role: test.role, Name: "faulty"}, 20_000))
			if err != nil {
				t.Fatal(err)
			}
			if err := report.Err(); err == nil || !strings.HasPrefix(err.Error(), test.check) || !strings.Contains(err.Error(), test.says) {
				t.Errorf("got %v; want %q to fail with %q", err, test.check, test.says)
			}
		})
	}
}

// offByOne is a problem whose fast costs of moves are wrong.
type offByOne struct{ framework.Problem }

func (o offByOne) Evaluator() framework.Evaluator { return o }

func (o offByOne) MoveCosts(current framework.Solution, moves []framework.Move, costs []int64) int {
	moved := slices.Clone(current.Order)
	moves[0].Apply(moved)
	costs[0] = o.Cost(moved) + 1
	return 1
}

func TestAWrongFastCostIsFound(t *testing.T) {
	err := contract.CheckProblem(offByOne{samples(t, nil)[0].Problem}).Err()
	if err == nil || !strings.HasPrefix(err.Error(), contract.Exact+": MoveCosts") {
		t.Errorf("got %v", err)
	}
}
