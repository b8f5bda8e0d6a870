package insertion_test

import (
	"slices"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

// Item 0 stands at 10, and the others are to be inserted into the path 0 → 10:
//
//	item  point  before  after  regret
//	1     -6     22      26     4
//	2     12     14      12     2
//	3     -1     12      21     9
//	4     10     10      10     0
//
// A limit of 8 evaluations lets regret place one item only, which shows its choice.
func TestRegretPlacesFirstTheItemWithMostToLose(t *testing.T) {
	for positions, want := range map[string]framework.Order{"2": {3, 0, 1, 2, 4}, "9": {3, 0, 1, 2, 4}, "1": {4, 0, 1, 2, 3}} {
		block := "insertion \"regret\" { positions = " + positions + " }\nstop { evaluations = 8 }"
		testrun.UseOn(t, testrun.Line(10, -6, 12, -1, 10), block, func(regret framework.Insertion, _ framework.Env) {
			order := framework.Identity(5)
			regret.Insert(order, 4)
			if !slices.Equal(order, want) {
				t.Errorf("%s positions: got %v, want %v", positions, order, want)
			}
		})
	}
}

// The path grows from 10 to -6 10 (22), to -6 10 12 (24), and to -1 -6 10 12 (24), which is the
// first of the two cheapest positions.
func TestGreedyTakesTheItemsInTurn(t *testing.T) {
	testrun.UseOn(t, testrun.Line(10, -6, 12, -1), `insertion "greedy" {}`, func(greedy framework.Insertion, env framework.Env) {
		order := framework.Identity(4)
		greedy.Insert(order, 3)
		if want := (framework.Order{3, 1, 0, 2}); !slices.Equal(order, want) || env.Best().Cost != 24 {
			t.Errorf("got %v and the best %v, want %v at 24", order, env.Best(), want)
		}
	})
}
