package memory_test

import (
	"maps"
	"slices"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

var (
	there = framework.Move{From: 0, To: 2}
	back  = framework.Move{From: 2, To: 0}
)

// A walk makes moves on nine items under the eyes of a memory.
type walk struct {
	memory framework.Memory
	order  framework.Order
}

func use(t *testing.T, memory string, test func(w walk)) {
	t.Helper()
	testrun.Use(t, 9, "memory "+memory, func(memory framework.Memory, _ framework.Env) {
		w := walk{memory, framework.Identity(9)}
		memory.Reset(w.order)
		test(w)
	})
}

func (w walk) take(move framework.Move) {
	w.memory.Record(w.order, move)
	move.Apply(w.order)
}

func (w walk) forbids(move framework.Move) bool { return w.memory.Forbids(100, w.order, move, 100) }

// tenure counts the moves of other items until the way back is open.
func (w walk) tenure() (moves int) {
	w.memory.Reset(w.order)
	for w.take(there); w.forbids(back); moves++ {
		w.take(framework.Move{From: 4, To: 8})
	}
	return moves
}

func TestTabuForbidsTheReturnAlone(t *testing.T) {
	use(t, `"tabu" {}`, func(w walk) {
		w.take(there)
		swapBack := framework.Move{Kind: framework.Swap, From: 0, To: 2}
		if !w.forbids(back) || !w.forbids(swapBack) || w.forbids(framework.Move{From: 2, To: 1}) || w.forbids(framework.Move{From: 3, To: 0}) {
			t.Error("it is not just item 0 that is kept from position 0")
		}
		w.memory.Reset(w.order)
		if w.forbids(back) {
			t.Error("the list outlives its search")
		}
	})
}

func TestTabuSeesANeighbourPushTheItemBack(t *testing.T) {
	use(t, `"tabu" {}`, func(w walk) {
		step := framework.Move{From: 3, To: 4}
		w.take(step)
		if !w.forbids(step) {
			t.Error("a second step undoes the first")
		}
	})
}

func TestTabuTenures(t *testing.T) {
	for memory, want := range map[string][]int{
		`"tabu" {}`: {7}, `"tabu" { length = 0 }`: {0}, "\"tabu\" {\nlength = 2\nmax_length = 4\n}": {2, 3, 4},
	} {
		use(t, memory, func(w walk) {
			seen := map[int]bool{}
			for range 100 {
				seen[w.tenure()] = true
			}
			if got := slices.Sorted(maps.Keys(seen)); !slices.Equal(got, want) {
				t.Errorf("%s: got %v, want %v", memory, got, want)
			}
		})
	}
}

func TestAspirationAllowsANewBest(t *testing.T) {
	for memory, forbidden := range map[string]bool{`"tabu" {}`: true, `"tabu" { aspiration = true }`: false} {
		use(t, memory, func(w walk) {
			w.take(there)
			if w.memory.Forbids(100, w.order, back, 99) != forbidden || !w.forbids(back) {
				t.Errorf("%s misjudges the way back", memory)
			}
		})
	}
}

func TestVisitedKnowsSolutionsByAnyRouteAndForgetsTheOldest(t *testing.T) {
	for memory, forbidden := range map[string]bool{`"visited" { length = 3 }`: true, `"visited" { length = 2 }`: false} {
		use(t, memory, func(w walk) {
			w.take(there)
			w.take(there) // A third such move would lead to the start.
			if w.forbids(there) != forbidden || !w.forbids(back) || w.forbids(framework.Move{From: 0, To: 1}) {
				t.Errorf("%s misjudges a move from %v", memory, w.order)
			}
		})
	}
}
