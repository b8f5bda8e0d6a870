package stats

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"
)

// Nemenyi returns the critical difference of Demšar (2006): of k treatments ranked in n
// blocks, two differ at the 5% level if their mean ranks are that far apart.
func Nemenyi(k, n int) float64 { return rangeQuantile(0.95, k) / math.Sqrt2 * rankError(k, n) }

// BonferroniDunn returns the critical difference where each treatment is compared with a control alone.
func BonferroniDunn(k, n int) float64 {
	return distuv.UnitNormal.Quantile(1-0.025/float64(k-1)) * rankError(k, n)
}

// rankError is the standard error of the difference between two mean ranks.
func rankError(k, n int) float64 { return math.Sqrt(float64(k*(k+1)) / float64(6*n)) }

// rangeQuantile is a quantile of the range of k standard normal numbers, R's qtukey(p, k, Inf).
func rangeQuantile(p float64, k int) float64 {
	normal := distuv.UnitNormal
	points, weights := make([]float64, 200), make([]float64, 200)
	quad.Legendre{}.FixedLocations(points, weights, -8, 8)
	low, high := 0.0, 16.0
	for high-low > 1e-10 {
		middle := (low + high) / 2
		// One number is the highest, at z, and all others lie within middle of it.
		chance := 0.0
		for i, z := range points {
			chance += weights[i] * float64(k) * normal.Prob(z) * math.Pow(normal.CDF(z)-normal.CDF(z-middle), float64(k-1))
		}
		if chance < p {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}
