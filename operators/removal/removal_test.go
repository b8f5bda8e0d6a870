package removal_test

import (
	"fmt"
	"slices"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

// removed returns the items that a removal takes out of a copy of order, and checks
// that the others keep their sequence.
func removed(t *testing.T, removal framework.Removal, order framework.Order, count int) []int {
	t.Helper()
	got := slices.Clone(order)
	removal.Remove(got, count)
	kept, out := got[:len(got)-count], got[len(got)-count:]
	want := slices.DeleteFunc(slices.Clone(order), func(item int) bool { return slices.Contains(out, item) })
	if !slices.Equal(kept, want) {
		t.Fatalf("removing %d from %v gives %v", count, order, got)
	}
	return out
}

func TestEachRemovesAnyCountFromCompleteAndPartialOrders(t *testing.T) {
	for _, name := range []string{"random", "worst", "related", "stretch", "adaptive"} {
		testrun.Use(t, 6, fmt.Sprintf("removal %q {}", name), func(removal framework.Removal, _ framework.Env) {
			for _, order := range []framework.Order{{4}, {5, 0, 3}, {2, 5, 1, 0, 4, 3}} {
				for count := range order {
					removed(t, removal, order, count+1)
				}
			}
		})
	}
}

// wantShares checks how often each set of items is removed from order.
func wantShares(t *testing.T, removal framework.Removal, order framework.Order, count int, want map[string]float64) {
	t.Helper()
	const draws = 4000
	got := map[string]float64{}
	for range draws {
		got[fmt.Sprint(slices.Sorted(slices.Values(removed(t, removal, order, count))))] += 1.0 / draws
	}
	for items, share := range got {
		if share < want[items]-0.03 || share > want[items]+0.03 || len(got) != len(want) {
			t.Fatalf("got the shares %.3v, want %.3v", got, want)
		}
	}
}

func TestRandomRemovesEveryPairAlike(t *testing.T) {
	testrun.Use(t, 3, `removal "random" {}`, func(removal framework.Removal, _ framework.Env) {
		wantShares(t, removal, framework.Identity(3), 2, map[string]float64{"[0 1]": 1. / 3, "[0 2]": 1. / 3, "[1 2]": 1. / 3})
	})
}

func TestStretchRemovesEveryStretchAlike(t *testing.T) {
	testrun.Use(t, 4, `removal "stretch" {}`, func(removal framework.Removal, _ framework.Env) {
		wantShares(t, removal, framework.Order{2, 0, 3, 1}, 2, map[string]float64{"[0 2]": 1. / 3, "[0 3]": 1. / 3, "[1 3]": 1. / 3})
	})
}

// The plain problem costs a missing item as the last. Without 1, 2 or 0, the order 1 2 0 then
// costs 2 (as 2 0 1), 4 (1 0 2) and 2 (1 2 0). With bias 2 the last rank needs y² ≥ 2/3, which has
// the probability 1 - √(2/3) = 0.184; the two that tie share the rest.
func TestWorstPrefersTheItemsWhoseLossSavesMost(t *testing.T) {
	testrun.Use(t, 3, `removal "worst" { bias = 2 }`, func(removal framework.Removal, _ framework.Env) {
		wantShares(t, removal, framework.Order{1, 2, 0}, 1, map[string]float64{"[0]": 0.408, "[1]": 0.408, "[2]": 0.184})
	})
}

// With bias 2, the first of two ranks has the probability √½ = 0.707. In 0 1 2, item 0 ranks
// 1 before 2, item 1 ranks 0 before 2, and item 2 ranks 1 before 0. Each is the first in a third of the calls.
func TestRelatedGoesByTheOrderWithoutNearItems(t *testing.T) {
	testrun.Use(t, 3, `removal "related" { bias = 2 }`, func(removal framework.Removal, _ framework.Env) {
		wantShares(t, removal, framework.Identity(3), 2, map[string]float64{"[0 1]": 2 * 0.707 / 3, "[0 2]": 2 * 0.293 / 3, "[1 2]": 1. / 3})
	})
}

func TestRelatedGoesByNearItems(t *testing.T) {
	testrun.UseOn(t, testrun.WithNear([][]int{{2}, {3}, {0}, {1}}), `removal "related" {}`, func(removal framework.Removal, _ framework.Env) {
		wantShares(t, removal, framework.Identity(4), 2, map[string]float64{"[0 2]": 0.5, "[1 3]": 0.5})
		removed(t, removal, framework.Identity(4), 4) // The lists run out.
	})
}
