package stats

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// exactBelow is the number of pairs from which R leaves the exact distribution.
const exactBelow = 50

// A SignedRank is the outcome of Wilcoxon's signed-rank test.
type SignedRank struct {
	// Negative, Zero and Positive count the differences by their sign.
	Negative, Zero, Positive int
	// V is the sum of the ranks of the positive differences.
	V float64
	// P is the two-sided p-value.
	P float64
}

// Wilcoxon tests whether paired differences are centred on zero, as R 4.2's
// wilcox.test does: zeros are dropped, and the p-value is exact for fewer than
// 50 differences without ties or zeros, and else comes from the normal
// approximation with corrections for ties and continuity. If every difference
// is zero, P is 1.
func Wilcoxon(differences []float64) SignedRank {
	var test SignedRank
	var signed, sizes []float64
	for _, difference := range differences {
		if difference != 0 {
			signed, sizes = append(signed, difference), append(sizes, math.Abs(difference))
		}
	}
	ranks, ties := rank(sizes)
	for i, difference := range signed {
		if difference > 0 {
			test.Positive++
			test.V += ranks[i]
		}
	}
	n := len(signed)
	test.Negative, test.Zero = n-test.Positive, len(differences)-n
	switch {
	case n == 0:
		test.P = 1
	case n < exactBelow && ties == 0 && test.Zero == 0:
		test.P = exactP(n, int(test.V))
	default:
		test.P = normalP(float64(n), test.V, ties)
	}
	return test
}

// Lean is negative if the negative differences outrank the positive ones,
// positive in the opposite case, and else zero.
func (t SignedRank) Lean() float64 {
	n := float64(t.Negative + t.Positive)
	return t.V - n*(n+1)/4
}

// exactP counts the subsets of the ranks 1 to n whose sum is as far out as v.
func exactP(n, v int) float64 {
	v = min(v, n*(n+1)/2-v)
	subsets := make([]float64, v+1) // by their sum
	subsets[0] = 1
	for next := 1; next <= n; next++ {
		for sum := v; sum >= next; sum-- {
			subsets[sum] += subsets[sum-next]
		}
	}
	tail := 0.0
	for _, count := range subsets {
		tail += count
	}
	return min(1, math.Ldexp(tail, 1-n))
}

func normalP(n, v, ties float64) float64 {
	distance := max(0, math.Abs(v-n*(n+1)/4)-0.5)
	deviation := math.Sqrt(n*(n+1)*(2*n+1)/24 - ties/48)
	return 2 * distuv.UnitNormal.CDF(-distance/deviation)
}
