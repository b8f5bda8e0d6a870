package recombinator_test

import (
	"slices"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

func childOf(t *testing.T, block string, first, second framework.Order) framework.Order {
	t.Helper()
	child := make(framework.Order, len(first))
	testrun.Use(t, len(first), "recombinator "+block, func(recombinator framework.Recombinator, _ framework.Env) {
		recombinator.Recombine(child, first, second)
	})
	return child
}

func TestWorkedExamples(t *testing.T) {
	// The cycles are the positions 0 1, 2, 3 4 5 and 6 7.
	first, second := framework.Identity(8), framework.Order{1, 0, 2, 4, 5, 3, 7, 6}
	for block, want := range map[string]framework.Order{
		`"cycle" {}`:                     {0, 1, 2, 4, 5, 3, 6, 7},
		`"position_based" { share = 1 }`: first,
		`"position_based" { share = 0 }`: second,
	} {
		if got := childOf(t, block, first, second); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", block, got, want)
		}
	}
}

func TestPathRelinkingTakesTheBestClearOfTheEnds(t *testing.T) {
	// Each of the four swaps gains, so the best allowed is after the last but one.
	first, second := framework.Identity(8), framework.Order{1, 0, 3, 2, 5, 4, 7, 6}
	for block, swaps := range map[string]int{`"path_relinking" { margin = 0 }`: 3, `"path_relinking" { margin = 0.5 }`: 2} {
		child, moved := childOf(t, block, first, second), 0
		for position, item := range child {
			if item == second[position] {
				moved++
			}
		}
		if moved != 2*swaps {
			t.Errorf("%s: got %v, want %d swaps", block, child, swaps)
		}
	}
}

func TestMSXFGetsFurtherWithAGoodSecondParent(t *testing.T) {
	const n = 30
	worst, best, halfway := framework.Identity(n), framework.Identity(n), framework.Identity(n)
	slices.Reverse(best)
	framework.NewRand(1, t.Name()).Shuffle(halfway)
	for _, slots := range []string{"", `neighbourhood "swap" {}`, `distance "position" {}`} {
		block := "recombinator \"msxf\" {\nsteps = 30\nacceptance \"always\" {}\n" + slots + "\n}"
		testrun.Use(t, n, block, func(msxf framework.Recombinator, env framework.Env) {
			led, misled := make(framework.Order, n), make(framework.Order, n)
			msxf.Recombine(led, halfway, best)
			msxf.Recombine(misled, halfway, worst)
			if start := env.Cost(halfway); env.Cost(led) >= env.Cost(misled)-500 || env.Cost(misled) > start {
				t.Errorf("with %q from %d: led to %d, misled to %d", slots, start, env.Cost(led), env.Cost(misled))
			}
		})
	}
}
