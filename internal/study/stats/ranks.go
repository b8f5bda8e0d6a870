// Package stats holds the tests and estimates that reports use and gonum lacks. Each
// gives what the R function named in its comment gives, ties and zeros included.
package stats

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Ascending returns the indices of values, from that of the lowest value up.
// Equal values keep their order.
func Ascending(values []float64) []int {
	indices := make([]int, len(values))
	floats.ArgsortStable(slices.Clone(values), indices)
	return indices
}

// rank returns the rank of each value from 1 up, where equal values share the
// mean of their ranks, and the sum of t³ - t over the groups of t equal values.
func rank(values []float64) (ranks []float64, ties float64) {
	order := Ascending(values)
	ranks = make([]float64, len(values))
	for first := 0; first < len(order); {
		end := first + 1
		for end < len(order) && values[order[end]] == values[order[first]] {
			end++
		}
		for _, i := range order[first:end] {
			ranks[i] = float64(first+1+end) / 2
		}
		size := float64(end - first)
		ties += size*size*size - size
		first = end
	}
	return ranks, ties
}
