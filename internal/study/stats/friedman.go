package stats

import "gonum.org/v1/gonum/stat/distuv"

// A RankSum is the outcome of Friedman's test.
type RankSum struct {
	// MeanRanks holds the mean rank of each treatment; the lowest value ranks 1.
	MeanRanks []float64
	// ChiSquared has one degree of freedom fewer than there are treatments.
	ChiSquared float64
	P          float64
}

// Friedman tests whether some treatments tend to rank above others, as R's
// friedman.test does. There is at least one block, and each holds one value for
// each treatment. If all values tie in every block, P is 1.
func Friedman(blocks [][]float64) RankSum {
	n, k := float64(len(blocks)), float64(len(blocks[0]))
	sums, ties := make([]float64, len(blocks[0])), 0.0
	for _, block := range blocks {
		ranks, tied := rank(block)
		ties += tied
		for treatment, r := range ranks {
			sums[treatment] += r
		}
	}
	test, spread := RankSum{P: 1}, 0.0
	for _, sum := range sums {
		test.MeanRanks = append(test.MeanRanks, sum/n)
		excess := sum - n*(k+1)/2
		spread += excess * excess
	}
	if spread > 0 {
		test.ChiSquared = 12 * spread / (n*k*(k+1) - ties/(k-1))
		test.P = distuv.ChiSquared{K: k - 1}.Survival(test.ChiSquared)
	}
	return test
}
