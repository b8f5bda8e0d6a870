package harmonic

import (
	"math"
	"testing"

	"example.com/mh/framework"
)

func TestEachRankHasItsWeight(t *testing.T) {
	const draws = 100_000
	random := framework.NewRand(1, t.Name())
	for _, n := range []int{1, 2, 7, 8, 9, 100} {
		shares, total := make([]float64, n), 0.0
		for rank := range n {
			total += 1 / float64(rank+1)
		}
		for range draws {
			shares[Draw(random, n)] += 1.0 / draws
		}
		for rank, got := range shares {
			if want := 1 / float64(rank+1) / total; math.Abs(got-want) > 4*math.Sqrt(want/draws) {
				t.Errorf("rank %d of %d: got %.4f, want %.4f", rank+1, n, got, want)
			}
		}
	}
}
