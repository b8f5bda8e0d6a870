package branching

import (
	"math"
	"slices"

	"example.com/mh/framework"
)

// sumOfProducts returns terms[0]·terms[1] + terms[2]·terms[3] + ...
func sumOfProducts(terms ...float64) (sum float64) {
	for k := 0; k < len(terms); k += 2 {
		sum += float64(terms[k] * terms[k+1])
	}
	return sum
}

func dot[N int64 | float64](weights []float64, values []N) (sum float64) {
	for k, value := range values[:len(weights)] {
		sum += float64(weights[k] * float64(value))
	}
	return sum
}

// addScaled adds factor·values to sums.
func addScaled[T timeInt](sums []float64, factor float64, values []T) {
	for k, value := range values[:len(sums)] {
		sums[k] += float64(factor * float64(value))
	}
}

func mean[N int64 | float64](values []N) float64 {
	sum := 0.0
	for _, value := range values {
		sum += float64(value)
	}
	return sum / float64(max(len(values), 1))
}

// softmax replaces exponents by positive weights in proportion to their
// exponentials, with the sum 1.
func softmax(exponents []float64) {
	highest, sum := slices.Max(exponents), 0.0
	for k, exponent := range exponents {
		exponents[k] = framework.Exp(max(exponent-highest, -30))
		sum += exponents[k]
	}
	for k := range exponents {
		exponents[k] /= sum
	}
}

// saturate returns x / √(1 + (damping·x)²), which is near x while that is small,
// and never exceeds 1/damping.
func saturate(x, damping float64) float64 {
	ratio := x * damping
	return x / math.Sqrt(1+float64(ratio*ratio))
}

// wholeDot is dot for weights that are integers.
func wholeDot[T timeInt](weights []int64, times []T) (sum int64) {
	for k, weight := range weights[:len(times)] {
		sum += weight * int64(times[k])
	}
	return sum
}
