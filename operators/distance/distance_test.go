package distance_test

import (
	"slices"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

func TestWorkedExamples(t *testing.T) {
	a, shifted, reversed := framework.Order{0, 1, 2, 3, 4}, framework.Order{1, 2, 3, 0, 4}, framework.Order{4, 3, 2, 1, 0}
	for name, want := range map[string][2]int64{
		"precedence": {3, 10},                            // 0 passes three items; all pairs.
		"position":   {3 + 1 + 1 + 1, 4 + 2 + 0 + 2 + 4}, // By item.
		"adjacency":  {2, 4},                             // 0 1 and 3 4 are parted; all are.
	} {
		testrun.Use(t, 5, `distance "`+name+`" {}`, func(distance framework.Distance, _ framework.Env) {
			if got := [2]int64{distance.Distance(a, shifted), distance.Distance(a, reversed)}; got != want {
				t.Errorf("%s: got %v, want %v", name, got, want)
			}
		})
	}
}

func TestPrecedenceCountsThePairs(t *testing.T) {
	const n = 37
	testrun.Use(t, n, `distance "precedence" {}`, func(distance framework.Distance, env framework.Env) {
		a, b := framework.Identity(n), framework.Identity(n)
		for range 50 {
			env.Rand().Shuffle(a)
			env.Rand().Shuffle(b)
			var want int64
			for k, earlier := range a {
				for _, later := range a[k+1:] {
					if slices.Index(b, later) < slices.Index(b, earlier) {
						want++
					}
				}
			}
			if got := distance.Distance(a, b); got != want {
				t.Errorf("%v to %v: got %d, want %d", a, b, got, want)
			}
		}
	})
}
