package mutation_test

import (
	"slices"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

// inversions is also the distance from the identity.
func inversions(order framework.Order) (count int) {
	for k, item := range order {
		for _, later := range order[k+1:] {
			if later < item {
				count++
			}
		}
	}
	return count
}

func TestRandomMovesMakesItsNumberOfMoves(t *testing.T) {
	block := "mutation \"random_moves\" {\nmoves = 3\nneighbourhood \"adjacent_swap\" {}\n}"
	testrun.Use(t, 9, block, func(mutation framework.Mutation, _ framework.Env) {
		seen := map[int]bool{}
		for range 100 {
			order := framework.Identity(9)
			mutation.Mutate(order, order)
			seen[inversions(order)] = true
		}
		if len(seen) != 2 || !seen[1] || !seen[3] { // A swap may undo another.
			t.Errorf("got the distances %v", seen)
		}
	})
}

func TestRebuildingEverythingSortsOneMachine(t *testing.T) {
	// On one machine shortest first is optimal, and insertion finds it.
	for _, settings := range []string{"removals = 4", "removals = 1\npolish = true"} {
		var got framework.Order
		search := testrun.Search("once", []framework.Slot{{Role: framework.RoleMutation}}, func(env framework.Env) {
			got = framework.Order{0, 2, 1}
			framework.Child[framework.Mutation](env, framework.RoleMutation).Mutate(got, got)
		})
		request := testrun.Request("search \"once\" {\nmutation \"destroy_rebuild\" {\n" + settings + "\n}\n}")
		testrun.Solve(t, testrun.OnCSV(request, "3\n1\n2\n"), testrun.Options(t, search))
		if !slices.Equal(got, framework.Order{1, 2, 0}) {
			t.Errorf("%s: got %v", settings, got)
		}
	}
}

func TestMSMFLeavesAnOptimumButKeepsAGain(t *testing.T) {
	const n, pairs = 12, 12 * 11 / 2
	testrun.Use(t, n, "mutation \"msmf\" {\nsteps = 50\nacceptance \"always\" {}\n}", func(msmf framework.Mutation, env framework.Env) {
		optimum := framework.Identity(n)
		slices.Reverse(optimum)
		order := slices.Clone(optimum)
		msmf.Mutate(order, optimum)
		if inversions(order) > pairs/4 {
			t.Errorf("%v is not far from the optimum", order)
		}
		order = framework.Identity(n)
		msmf.Mutate(order, framework.Identity(n))
		if env.Cost(order) != env.Best().Cost {
			t.Errorf("%v is not the best of the walk", order)
		}
	})
}

func TestAdaptiveFavoursTheChildThatPays(t *testing.T) {
	block := `mutation "adaptive" {
		mutation "random_moves" {
			moves = 1
			neighbourhood "adjacent_swap" {}
		}
		mutation "random_moves" {
			moves = 2
			neighbourhood "adjacent_swap" {}
		}
	}`
	for paying := range 2 { // The children differ in the parity of their inversions.
		testrun.Use(t, 9, block, func(mutation framework.Mutation, _ framework.Env) {
			paid := 0
			for range 2000 {
				order, candidate := framework.Identity(9), int64(2000)
				mutation.Mutate(order, order)
				if inversions(order)%2 == paying {
					paid, candidate = paid+1, 900
				}
				mutation.(framework.Learner).Learn(0, 1000, candidate, candidate < 1000)
			}
			if paid < 1800 || paid > 1990 {
				t.Errorf("the paying child was called %d times in 2000; the other must be rare, but stay in use", paid)
			}
		})
	}
}
