package bound

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/flowshop/internal/shoptest"
	"example.com/mh/problems/flowshop/internal/taillard"
)

// plain is the plain evaluator of a model.
type plain struct{ *model.Model }

func (p plain) Cost(order framework.Order) int64 { return p.Model.Cost(order) }

// checkPrefixes returns the least cost of the orders that begin with a prefix, and
// compares the bound of that prefix, and of every longer one, with it.
func checkPrefixes(t *rapid.T, m *model.Model, bound func(framework.Order) int64, prefix []int) int64 {
	if len(prefix) == m.Jobs {
		return m.Cost(prefix)
	}
	least := int64(math.MaxInt64)
	for job := range m.Jobs {
		if !slices.Contains(prefix, job) {
			least = min(least, checkPrefixes(t, m, bound, append(prefix, job)))
		}
	}
	if bound != nil && bound(prefix) > least {
		t.Fatalf("%s: the prefix %v has the bound %d, but leads to %d", m.ObjectiveList(), prefix, bound(prefix), least)
	}
	return least
}

func TestNoOrderIsBelowABound(t *testing.T) {
	for _, variant := range model.Variants() {
		t.Run(string(variant), func(t *testing.T) {
			testenv.Property(t, func(t *rapid.T) {
				drawn := shoptest.Draw(t, variant, 6, 5)
				makespan, err := model.New(drawn.Shop, model.Makespan, variant)
				if err != nil {
					t.Fatal(err)
				}
				for _, m := range []*model.Model{drawn, shoptest.Extend(t, drawn), makespan, shoptest.Extend(t, makespan)} {
					least := checkPrefixes(t, m, OfPrefixes(m, rapid.IntRange(0, 5).Draw(t, "machines"), plain{m}), nil)
					if bound := Lower(context.Background(), m); bound > least || bound < m.BaseCost {
						t.Fatalf("%s: the bound is %d, the optimum %d and the base cost %d", m.Objective, bound, least, m.BaseCost)
					}
				}
			})
		})
	}
}

func TestNoOrderIsBelowABoundOfAModelThatIsNotSimple(t *testing.T) {
	for _, variant := range model.Variants() {
		t.Run(string(variant), func(t *testing.T) {
			testenv.Property(t, func(t *rapid.T) {
				simple := shoptest.Extend(t, shoptest.Draw(t, variant, 5, 4))
				for range 3 {
					m := shoptest.Generalise(t, simple)
					if least, bound := checkPrefixes(t, m, OfPrefixes(m, 3, plain{m}), nil), General(m); bound > least {
						t.Fatalf("%s: the bound is %d, and the optimum %d", m.ObjectiveList(), bound, least)
					}
				}
			})
		})
	}
}

func TestParallelMachinesShareTheirStagesWork(t *testing.T) {
	// The second stage starts at 1 at the earliest, and its two machines have 31 to do.
	s := &shop.Shop{Jobs: 4, Machines: 2, Times: []int64{1, 8, 2, 8, 2, 8, 2, 7}, Parallel: []int{4, 2}}
	if got := General(newModel(t, s, model.Makespan, model.Standard)); got != 1+16 {
		t.Errorf("got %d, want 17", got)
	}
}

func newModel(t testing.TB, s *shop.Shop, objective model.Objective, variant model.Variant) *model.Model {
	t.Helper()
	m, err := model.New(s, objective, variant)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// Each of these problems is solved by the rule that its bound rests on.
func TestBoundsAreExactWhereARuleSolvesTheProblem(t *testing.T) {
	for seed := range int64(10) {
		one, two := taillard.Generate(7, 1, 1e6*(1+seed)), taillard.Generate(7, 2, 1e6*(1+seed))
		one.Weights, one.Due = taillard.Generate(7, 1, 77+seed).Times, slices.Repeat([]int64{120}, 7)
		released := *one
		released.Release = []int64{300, 0, 250, 90, 10, 260, 0}
		families := *one
		families.Family, families.FamilyNames = []int{0, 1, 2, 0, 1, 2, 0}, []string{"a", "b", "c"}
		families.Changeovers = []int64{1, 30, 30, 30, 1, 30, 30, 30, 1}
		for rule, m := range map[string]*model.Model{
			"Johnson":           newModel(t, two, model.Makespan, model.Standard),
			"Johnson, no idle":  newModel(t, two, model.Makespan, model.NoIdle),
			"Smith":             newModel(t, one, model.WeightedFlowtime, model.Standard),
			"a common due date": newModel(t, one, model.Tardiness, model.Standard),
			"by release time":   newModel(t, &released, model.Makespan, model.Standard),
			"family by family":  newModel(t, &families, model.Makespan, model.Standard),
		} {
			if got, want := Lower(t.Context(), m), testenv.LeastCost(m.Jobs, plain{m}.Cost); got != want {
				t.Errorf("%s, seed %d: the bound is %d, want %d", rule, seed, got, want)
			}
		}
	}
}

func TestBoundsOfTaillardsInstancesAreCloseBelowTheirReferences(t *testing.T) {
	var standard, noWait float64
	for number := 1; number <= 110; number += 10 {
		i, _ := taillard.Lookup(fmt.Sprintf("ta%03d", number))
		gap := func(variant model.Variant, objective model.Objective, reference int64) float64 {
			bound := Lower(t.Context(), newModel(t, i.Shop(), objective, variant))
			if bound > reference {
				t.Errorf("%s, %s, %s: the bound %d is above the reference %d", i.Name, variant, objective, bound, reference)
			}
			return 100 * float64(reference-bound) / float64(bound) / 11
		}
		standard += gap(model.Standard, model.Makespan, i.BestMakespan)
		noWait += gap(model.NoWait, model.Makespan, i.BestNoWait)
		gap(model.Blocking, model.Makespan, i.BestBlocking)
		gap(model.Standard, model.Flowtime, i.BestFlowtime)
	}
	if standard > 4.5 || noWait > 1.5 {
		t.Errorf("the mean gaps are %.2f%% and, for no-wait, %.2f%%", standard, noWait)
	}
}

// BenchmarkLower times the bounds where they take longest.
func BenchmarkLower(b *testing.B) {
	for _, size := range [][2]int{{500, 20}, {1000, 5}, {shop.MaxJobs, shop.MaxMachines}} {
		s := taillard.Generate(size[0], size[1], 12345)
		s.Due = make([]int64, s.Jobs)
		for _, variant := range []model.Variant{model.NoWait, model.NoIdle} {
			for _, objective := range []model.Objective{model.Makespan, model.Tardiness} {
				b.Run(fmt.Sprintf("%s/%s/%dx%d", variant, objective, size[0], size[1]), func(b *testing.B) {
					m := newModel(b, s, objective, variant)
					for b.Loop() {
						Lower(b.Context(), m)
					}
				})
			}
		}
	}
}
