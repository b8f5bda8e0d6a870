package memory_test

import (
	"testing"

	"example.com/mh/framework"
)

func TestRobustTabuForbidsASwapOnlyIfBothItemsReturn(t *testing.T) {
	use(t, "\"robust_tabu\" {\nlength = 3\nmax_length = 3\n}", func(w walk) {
		swap := func(from, to int) framework.Move { return framework.Move{Kind: framework.Swap, From: from, To: to} }
		check := func(when string, move framework.Move, cost int64, want bool) {
			if got := w.memory.Forbids(10, w.order, move, cost); got != want {
				t.Errorf("%s: forbidden is %v", when, got)
			}
		}
		w.take(swap(0, 1))
		check("both return", swap(0, 1), 10, true)
		check("both return, to a new best", swap(0, 1), 9, false)
		w.take(swap(1, 2))
		check("only item 1 returns", swap(0, 1), 10, false)
		w.take(swap(3, 4))
		w.take(swap(5, 6))
		check("after two more moves", swap(1, 2), 10, true)
		w.take(swap(7, 8))
		check("after three more moves", swap(1, 2), 10, false)
		w.memory.Reset(w.order)
		check("after a reset", swap(7, 8), 10, false)
	})
}
