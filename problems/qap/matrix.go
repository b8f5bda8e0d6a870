package qap

import (
	"math"
	"slices"
)

// A matrix holds n by n values, row by row.
type matrix struct {
	n      int
	values []int64
}

func newMatrix(n int) matrix { return matrix{n, make([]int64, n*n)} }

func (m matrix) row(i int) []int64 { return m.values[i*m.n:][:m.n] }
func (m matrix) at(i, j int) int64 { return m.values[i*m.n+j] }

func (m matrix) transposed() matrix {
	result := newMatrix(m.n)
	for k, value := range m.values {
		result.row(k % m.n)[k/m.n] = value
	}
	return result
}

func (m matrix) symmetric() bool { return slices.Equal(m.values, m.transposed().values) }

func (m matrix) plusTransposed() matrix {
	result := m.transposed()
	for k, value := range m.values {
		result.values[k] += value
	}
	return result
}

// magnitudes returns the sum and the largest of the absolute values.
func (m matrix) magnitudes() (sum, largest float64) {
	for _, value := range m.values {
		size := math.Abs(float64(value))
		sum, largest = sum+size, max(largest, size)
	}
	return sum, largest
}

// dominance is the standard deviation of the absolute values over their mean: about
// 0.6 for uniform random values, and above 1 where a few outweigh the rest.
func (m matrix) dominance() float64 {
	sum, _ := m.magnitudes()
	if sum == 0 {
		return 0
	}
	var squares float64
	for _, value := range m.values {
		squares += float64(float64(value) * float64(value))
	}
	return math.Sqrt(max(0, squares*float64(len(m.values))/(sum*sum)-1))
}
