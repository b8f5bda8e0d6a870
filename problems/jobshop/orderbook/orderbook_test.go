package orderbook_test

import (
	"slices"
	"strings"
	"testing"

	"example.com/mh/examples"
	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/plugins/builtin"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/shop"
	"example.com/mh/problems/jobshop/internal/shoptest"
)

// A generated is a problem that is read from no file.
type generated struct {
	model    *model.Model
	instance *framework.Instance
}

func (g generated) Instance() *framework.Instance    { return g.instance }
func (g generated) Model() *model.Model              { return g.model }
func (g generated) Cost(order framework.Order) int64 { return g.model.Cost(order) }

func modelOf(t *testing.T, s *shop.Shop) *model.Model {
	t.Helper()
	m, err := model.New(s, nil)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func options(t *testing.T, m *model.Model) engine.Options {
	t.Helper()
	registry, err := builtin.Registry().With(framework.Component{
		Role: framework.RoleProblem, Name: "generated", Help: "A generated job shop.",
		Params: []framework.Param{{Name: "objective", Type: framework.String, Help: "Unused."}},
		New:    func(framework.Env) (any, error) { return generated{m, m.Instance("generated")}, nil },
	})
	if err != nil {
		t.Fatal(err)
	}
	return engine.Options{Registry: registry, Threads: 1}
}

// solve runs some blocks, or the shipped configuration, and checks the schedule that they find.
func solve(t *testing.T, m *model.Model, blocks string, evaluations int64, options engine.Options) framework.Solution {
	t.Helper()
	if blocks == "" {
		shipped, _ := examples.Lookup("solve-jobshop.hcl")
		blocks = strings.Replace(string(shipped.Text), `problem "jobshop" {}`, "", 1)
	}
	source := config.Source{Name: "test.hcl", Text: []byte("problem \"generated\" {}\n" + blocks)}
	run, err := engine.Load(t.Context(), engine.Request{Config: source, Seed: 1, Evaluations: evaluations}, options)
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	result, err := run.Solve(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if err := shoptest.Check(m.Shop, shoptest.Entries(m, m.Decode(result.Solution.Order))); err != nil {
		t.Fatal(err)
	}
	return result.Solution
}

// optimum tries every sequence of the operations in which each follows its predecessors, with every item.
func optimum(m *model.Model, items, placed []int) int64 {
	if len(items) == len(m.Operations) {
		return m.Cost(m.Encode(items, nil))
	}
	best := framework.Unknown
	for index, item := range m.Items {
		isMissing := func(operation int) bool { return !slices.Contains(placed, operation) }
		if isMissing(item.Operation) && !slices.ContainsFunc(m.Operations[item.Operation].Predecessors, isMissing) {
			best = min(best, optimum(m, append(items, index), append(placed, item.Operation)))
		}
	}
	return best
}

func TestTinyShopsAreSolvedExactly(t *testing.T) {
	solved := 0
	for seed := range int64(80) {
		r := framework.NewRand(seed, "tiny")
		m, err := model.New(shoptest.Draw(r, 3), objective.All()[seed%8:][:1])
		if err != nil || len(m.Operations) > 6 || len(m.Items) > 12 || m.Plain() {
			continue
		}
		solved++
		if got, want := solve(t, m, "", 4000, options(t, m)).Cost, optimum(m, nil, nil); got != want {
			t.Errorf("seed %d: %s is %d, not %d", seed, m.Objectives[0], got, want)
		}
	}
	if solved < 30 {
		t.Errorf("only %d shops were small enough", solved)
	}
}

func TestEachStageImprovesOnTheLast(t *testing.T) {
	for _, s := range []*shop.Shop{shoptest.Book(40, 5), shoptest.FullBook(40, 5)} {
		m, last := modelOf(t, s), framework.Unknown
		for _, blocks := range []string{
			`search "none" {}`,
			"constructor \"dispatch\" {}\nsearch \"none\" {}",
			`search "tuned_dispatch" { rules = 30 }`,
			"search \"tuned_dispatch\" { rules = 30 }\nsearch \"route_annealing\" {}",
		} {
			cost := solve(t, m, blocks, 20_000, options(t, m)).Cost
			if cost >= last {
				t.Errorf("%s gives %d, after %d", blocks, cost, last)
			}
			last = cost
		}
	}
}

func TestAResumedRunEndsAsTheWholeOne(t *testing.T) {
	m := modelOf(t, shoptest.FullBook(20, 5))
	var checkpoints [][]byte
	saving := options(t, m)
	saving.CheckpointEvery = 1
	saving.OnCheckpoint = func(checkpoint []byte) error {
		checkpoints = append(checkpoints, slices.Clone(checkpoint))
		return nil
	}
	want := solve(t, m, "search \"tuned_dispatch\" { rules = 9 }\nsearch \"route_annealing\" {}", 20_000, saving)
	run, err := engine.Resume(t.Context(), checkpoints[len(checkpoints)/2], options(t, m))
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	got, err := run.Solve(t.Context())
	if err != nil || !slices.Equal(got.Solution.Order, want.Order) {
		t.Errorf("the resumed run ends at %d, not %d: %v", got.Solution.Cost, want.Cost, err)
	}
}

// planned returns a book in which nothing is late, with its plan as the earlier one.
func planned(t *testing.T) *shop.Shop {
	t.Helper()
	s := shoptest.Book(30, 5)
	m := modelOf(t, s)
	plan := m.Decode(solve(t, m, "", 5000, options(t, m)).Order)
	for index, p := range plan.Placements {
		m.Operations[index].Earlier = &shop.Earlier{Machine: m.Items[p.Item].Machine, Start: p.Start}
	}
	for order, end := range plan.Completions {
		s.Orders[order].Due = end + 600
	}
	return s
}

func TestACancellationMovesNothing(t *testing.T) {
	s := planned(t)
	s.Orders[3].Route = nil
	m := modelOf(t, s)
	if changes := m.Value(m.Decode(solve(t, m, "", 10_000, options(t, m)).Order), model.Changes); changes > 0 {
		t.Errorf("%d operations changed", changes)
	}
}

func TestARushOrderMovesLittle(t *testing.T) {
	s := planned(t)
	s.Orders = append(s.Orders, shop.Order{Name: "rush", Weight: 1, Due: 200, Route: []shop.Operation{
		{Modes: []shop.Mode{{Machine: 0, Time: 30}}}, {Modes: []shop.Mode{{Machine: 3, Time: 30}}},
	}})
	m := modelOf(t, s)
	plan := m.Decode(solve(t, m, "", 50_000, options(t, m)).Order)
	if late, changes := m.Value(plan, objective.Tardiness), m.Value(plan, model.Changes); late > 0 || changes > 12 {
		t.Errorf("the tardiness is %d, and %d of %d operations changed", late, changes, len(m.Operations))
	}
}
