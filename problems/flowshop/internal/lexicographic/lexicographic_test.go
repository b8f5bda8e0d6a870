package lexicographic_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/general"
	"example.com/mh/problems/flowshop/internal/kernel"
	"example.com/mh/problems/flowshop/internal/lexicographic"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shoptest"
)

func TestCostsAreThoseOfThePlainEvaluator(t *testing.T) {
	for _, variant := range model.Variants() {
		compared := 0
		testenv.Property(t, func(t *rapid.T) {
			drawn, random := shoptest.Extend(t, shoptest.Draw(t, variant, 20, 5)), shoptest.Rand(t)
			others := []model.Objective{model.Makespan, model.Flowtime, model.Tardiness, model.WeightedTardiness, model.LateJobs}
			whole, err := model.New(drawn.Shop, drawn.Objective, variant, others[random.IntN(len(others))])
			if err == nil && compare(t, whole, random) {
				compared++
			}
		})
		if compared == 0 {
			t.Errorf("%s: no list had a kernel", variant)
		}
	}
}

// compare freezes some jobs, and costs insertions and moves of the others. It reports whether the
// list has parts.
func compare(t *rapid.T, whole *model.Model, random *framework.Rand) bool {
	jobs, cut := shoptest.Shuffled(random, whole.Jobs), random.IntN(whole.Jobs)*random.IntN(2)
	frozen, free := jobs[:cut], jobs[cut:]
	preferred, _ := kernel.Preferred()
	var unlessAll []int
	if cut > 0 {
		unlessAll = free
	} else {
		free = framework.Identity(whole.Jobs)
	}
	parts := lexicographic.Parts(whole, frozen, unlessAll, preferred)
	if len(parts) == 0 {
		return false
	}
	evaluator := lexicographic.NewEvaluator(whole, parts, general.NewTables(whole, frozen, free).Evaluator())
	plain := func(order []int) int64 {
		all := slices.Clone(frozen)
		for _, item := range order {
			all = append(all, free[item])
		}
		return whole.Cost(all)
	}
	check := func(got int64, order []int) {
		if want := plain(order); got != want {
			t.Fatalf("%s of %v after %v is %d, want %d", whole.ObjectiveList(), order, frozen, got, want)
		}
	}
	order := shoptest.Shuffled(random, len(free))
	if got, want := parts[0].Model.Cost(order), plain(order)/parts[0].Factor; got != want {
		t.Fatalf("the first objective of %s is %d, want %d", whole.ObjectiveList(), got, want)
	}
	partial, item := order[1:1+random.IntN(len(order))], order[0]
	first, costs := random.IntN(len(partial)+1), make([]int64, len(order))
	for k := range evaluator.InsertionCosts(partial, item, first, costs) {
		check(costs[k], shoptest.Inserted(partial, first+k, item))
	}
	var moves []framework.Move
	for to := 1; to < len(order); to++ {
		moves = append(moves, framework.Move{Kind: framework.Swap, To: to, Length: 1})
	}
	for k := range evaluator.MoveCosts(framework.Solution{Order: order}, moves, costs) {
		moved := slices.Clone(order)
		moves[k].Apply(moved)
		check(costs[k], moved)
	}
	return true
}
