package selection_test

import (
	"math"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

func TestTheChancesOfThreeMembers(t *testing.T) {
	const draws = 30_000
	for block, want := range map[string][3]float64{
		`"uniform" {}`:              {1.0 / 3, 1.0 / 3, 1.0 / 3},
		`"tournament" { size = 1 }`: {1.0 / 3, 1.0 / 3, 1.0 / 3},
		// The k-th worst wins if all draws are among the k worst, but not all among the k-1 worst.
		`"tournament" {}`:           {(9 - 4) / 9.0, (4 - 1) / 9.0, 1 / 9.0},
		`"tournament" { size = 5 }`: {(243 - 32) / 243.0, (32 - 1) / 243.0, 1 / 243.0},
		`"inverse_rank" {}`:         {6.0 / 11, 3.0 / 11, 2.0 / 11}, // 1, 1/2 and 1/3.
		`"roulette" {}`:             {4.0 / 8, 3.0 / 8, 1.0 / 8},    // 1, 2/3 and 0, each plus 1/3.
	} {
		testrun.Use(t, 4, "selection "+block, func(selection framework.Selection, _ framework.Env) {
			var got [3]float64
			for range draws {
				first, second := selection.Select([]int64{10, 20, 40})
				got[first] += 1.0 / draws
				if first == second {
					t.Errorf("%s picked %d twice", block, first)
				}
			}
			for k := range got {
				if math.Abs(got[k]-want[k]) > 0.01 {
					t.Errorf("%s: got %.3f, want %.3f", block, got, want)
				}
			}
		})
	}
}
