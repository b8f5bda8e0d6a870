package stats

import (
	"cmp"
	"slices"
)

// Holm adjusts the p-values of a family of tests, as R's p.adjust does, so that
// the chance of any false finding among them stays below the chosen level.
func Holm(p []float64) []float64 {
	order := make([]int, len(p))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(p[a], p[b]) })
	adjusted := make([]float64, len(p))
	highest := 0.0
	for step, i := range order {
		highest = max(highest, float64(len(p)-step)*p[i])
		adjusted[i] = min(1, highest)
	}
	return adjusted
}
