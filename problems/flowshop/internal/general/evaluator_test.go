package general_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/general"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/flowshop/internal/shoptest"
)

func TestCostsAreThoseOfThePlainEvaluator(t *testing.T) {
	for _, variant := range model.Variants() {
		t.Run(string(variant), func(t *testing.T) {
			testenv.Property(t, func(t *rapid.T) {
				for range 5 {
					compare(t, shoptest.Generalise(t, shoptest.Extend(t, shoptest.Draw(t, variant, 14, 5))))
				}
			})
		})
	}
}

// compare freezes some jobs, and costs orders and insertions of the others.
func compare(t *rapid.T, m *model.Model) {
	random := shoptest.Rand(t)
	jobs, cut := shoptest.Shuffled(random, m.Jobs), random.IntN(m.Jobs)*random.IntN(2)
	frozen, free := jobs[:cut], jobs[cut:]
	evaluator := general.NewTables(m, frozen, free).Evaluator()
	check := func(got int64, order []int) {
		whole := slices.Clone(frozen)
		for _, item := range order {
			whole = append(whole, free[item])
		}
		completions, _ := m.Completions(whole)
		if want := m.Cost(whole); got != want && (!m.Simple() || len(whole) == m.Jobs) || want-m.BaseCost > m.MaxCost || slices.Max(completions) > m.Horizon {
			t.Fatalf("%s of %v is %d, want %d and at most %d; %v must end by %d", m.ObjectiveList(), whole, got, want, m.MaxCost, completions, m.Horizon)
		}
	}
	for range 4 {
		order := shoptest.Shuffled(random, len(free))
		check(evaluator.Cost(order), order)
		partial, item := order[1:1+random.IntN(len(order))], order[0]
		first, costs := random.IntN(len(partial)+1), make([]int64, len(order))
		for k := range evaluator.InsertionCosts(partial, item, first, costs) {
			check(costs[k], shoptest.Inserted(partial, first+k, item))
		}
	}
}

func TestTimesTooLargeForAKeyAreStillExact(t *testing.T) {
	const long = 1 << 55
	s := &shop.Shop{Jobs: 3, Machines: 1, Times: []int64{long, long + 1, 1}, Parallel: []int{2}}
	m, err := model.New(s, model.Flowtime, model.Standard)
	if err != nil {
		t.Fatal(err)
	}
	if got := general.NewTables(m, nil, nil).Evaluator().Cost(framework.Order{0, 1, 2}); got != 3*long+2 {
		t.Errorf("got %d, want %d", got, 3*long+2)
	}
}

func TestEvaluatorsAllocateNothing(t *testing.T) {
	for _, variant := range model.Variants() {
		testenv.Property(t, func(t *rapid.T) {
			m := shoptest.Generalise(t, shoptest.Extend(t, shoptest.Draw(t, variant, 9, 4)))
			evaluator, order, costs := general.NewTables(m, nil, nil).Evaluator(), framework.Identity(m.Jobs), make([]int64, m.Jobs)
			work := func() { evaluator.InsertionCosts(order[1:], order[0], 0, costs) }
			if m.Horizon < 1<<47 && testing.AllocsPerRun(2, work) > 0 {
				t.Fatal("it allocates")
			}
		})
	}
}

// BenchmarkShift costs random shifts by both evaluators in turn.
func BenchmarkShift(b *testing.B) {
	for _, recipe := range []shoptest.Recipe{
		{Jobs: 100, Stages: 10, Parallel: 1},
		{Jobs: 100, Stages: 10, Parallel: 1, Families: 20},
		{Jobs: 100, Stages: 10, Parallel: 3},
		{Jobs: 100, Stages: 10, Parallel: 5},
		{Jobs: 500, Stages: 10, Parallel: 3, Families: 20},
	} {
		b.Run(fmt.Sprintf("%dx%d/parallel=%d/families=%d", recipe.Jobs, recipe.Stages, recipe.Parallel, recipe.Families), func(b *testing.B) {
			m, err := model.New(recipe.Shop(), model.LateJobs, model.Standard, model.Makespan)
			if err != nil {
				b.Fatal(err)
			}
			evaluator, random, order := general.NewTables(m, nil, nil).Evaluator(), framework.NewRand(1, ""), framework.Identity(m.Jobs)
			round := func(cost func(framework.Order) int64) time.Duration {
				const moves = 20
				began := time.Now()
				for range moves {
					framework.Move{From: random.IntN(m.Jobs), To: random.IntN(m.Jobs)}.Apply(order)
					cost(order)
				}
				return time.Since(began) / moves
			}
			var fast, plain []time.Duration
			for b.Loop() {
				fast, plain = append(fast, round(evaluator.Cost)), append(plain, round(func(order framework.Order) int64 { return m.Cost(order) }))
			}
			slices.Sort(fast)
			slices.Sort(plain)
			b.ReportMetric(float64(fast[len(fast)/2]), "ns/op")
			b.ReportMetric(float64(plain[len(plain)/2])/float64(fast[len(fast)/2]), "times-plain")
		})
	}
}
