package framework

import "math"

// Exp returns e to the power x, to about 12 digits, with the same bits on every
// platform. [math.Exp] differs between processors, and so would the result of a
// seed that depended on it.
//
// The same care is needed for a*b + c, which Go may fuse into one operation on
// some processors: write float64(a*b) + c.
func Exp(x float64) float64 {
	switch {
	case x < -708:
		return 0
	case x > 709:
		return math.Inf(1)
	}
	// e^x = 2^k · e^r with |r| ≤ ln(2)/2, where the Taylor series is short.
	k := math.Floor(float64(x*math.Log2E) + 0.5)
	r := x - float64(k*math.Ln2)
	sum := 0.0
	for _, coefficient := range [...]float64{
		1.0 / 3628800, 1.0 / 362880, 1.0 / 40320, 1.0 / 5040, 1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 0.5, 1, 1,
	} {
		sum = float64(sum*r) + coefficient
	}
	return float64(sum * math.Float64frombits(uint64(int64(k)+1023)<<52))
}
