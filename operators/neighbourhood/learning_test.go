package neighbourhood_test

import (
	"math"
	"slices"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

// Swaps gain 3 and reversals lose 1, and all are accepted; shifts tie. So 90% of the
// proposals are shared 3 to 1 between the first two, and each has a third of the rest.
func TestAdaptiveSharesFollowTheChangesOfCost(t *testing.T) {
	const block = `neighbourhood "adaptive" {
  neighbourhood "swap" {}
  neighbourhood "reverse" {}
  neighbourhood "shift" {}
}`
	change := map[framework.MoveKind]int64{framework.Swap: -3, framework.Reverse: 1}
	testrun.Use(t, n, block, func(neighbourhood framework.Neighbourhood, _ framework.Env) {
		for range 2000 {
			var batch []framework.Move
			for range 5 {
				batch = neighbourhood.Propose(framework.Identity(n), batch)
			}
			for _, move := range batch {
				neighbourhood.(framework.Learner).Learn(0, 10, 10+change[move.Kind], true)
			}
		}
		for part, share := range neighbourhood.(framework.Reporter).Report() {
			if want := 0.1/3 + []float64{0.9 * 3 / 4, 0.9 / 4, 0}[part]; math.Abs(share.Value-want) > 0.005 {
				t.Errorf("%s is %.3f, want %.3f", share.Name, share.Value, want)
			}
		}
	})
}

func TestRejoinBringsBackTheLatestFormerNeighbour(t *testing.T) {
	for _, move := range []string{"shift", "block_shift", "reverse"} {
		block := "neighbourhood \"rejoin\" {\npartners = 3\nmove = \"" + move + "\"\n}"
		testrun.Use(t, n, block, func(neighbourhood framework.Neighbourhood, _ framework.Env) {
			if moves := neighbourhood.Scan(framework.Order{1, 0, 2, 3, 4, 5}, 1, nil); len(moves) > 0 {
				t.Errorf("%s: it offers %v before it has seen a change", move, moves)
			}
			// Item 0 is now between 3 and 4, so there is room for 2, but not for 1.
			current := framework.Order{1, 3, 0, 4, 5, 2}
			moves := neighbourhood.Scan(current, 2, nil)
			for _, m := range moves {
				order := slices.Clone(current)
				m.Apply(order)
				if gap := slices.Index(order, 0) - slices.Index(order, 2); gap*gap != 1 {
					t.Errorf("%s: %v does not put 0 beside 2", move, order)
				}
			}
			if len(moves) == 0 {
				t.Errorf("%s: it offers no move", move)
			}
		})
	}
}
