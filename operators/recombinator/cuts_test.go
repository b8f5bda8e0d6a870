package recombinator

import (
	"slices"
	"testing"

	"example.com/mh/framework"
)

type cutCrossover interface {
	cross(child, first, second framework.Order, from, end int)
}

func cutCrossovers(n int) map[string]cutCrossover {
	filler := filler{kept: make([]bool, n)}
	return map[string]cutCrossover{
		"order": order{filler}, "similar_block": similarBlock{filler}, "partially_mapped": partiallyMapped{inChild: make([]int, n)},
	}
}

func TestEveryPairOfCutsGivesAPermutationWithTheStretch(t *testing.T) {
	random := framework.NewRand(1, t.Name())
	for trial := range 400 {
		n := 1 + trial%8
		child, first, second := framework.Identity(n), framework.Identity(n), framework.Identity(n)
		random.Shuffle(first)
		random.Shuffle(second)
		for name, crossover := range cutCrossovers(n) {
			for from := range n {
				for end := from + 1; end <= n; end++ {
					crossover.cross(child, first, second, from, end)
					if child.Check(n) != nil || !slices.Equal(child[from:end], first[from:end]) {
						t.Fatalf("%s of %v and %v from %d to %d gives %v", name, first, second, from, end, child)
					}
				}
			}
		}
	}
}

func TestWorkedExamplesWithCuts(t *testing.T) {
	first, second := framework.Identity(8), framework.Order{7, 4, 5, 0, 2, 3, 6, 1}
	shared := framework.Order{0, 1, 7, 6, 5, 2, 3, 4}
	for name, test := range map[string]struct{ second, want framework.Order }{
		// From position 5 on, the second has 6 1 7 5 0 besides 2 3 4.
		"order": {second, framework.Order{5, 0, 2, 3, 4, 6, 1, 7}},
		// The stretch maps 4 to 2 to 5, and 3 to 0.
		"partially_mapped": {second, framework.Order{7, 5, 2, 3, 4, 0, 6, 1}},
		// The block 0 1 stays, and 7 6 5 follow as in the second.
		"similar_block": {shared, framework.Order{0, 1, 2, 3, 4, 7, 6, 5}},
	} {
		child := make(framework.Order, 8)
		cutCrossovers(8)[name].cross(child, first, test.second, 2, 5)
		if !slices.Equal(child, test.want) {
			t.Errorf("%s: got %v, want %v", name, child, test.want)
		}
	}
}
