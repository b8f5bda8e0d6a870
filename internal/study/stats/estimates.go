package stats

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// An Estimate is the mean of a sample, its standard deviation, and the ends of the 95%
// confidence interval of the mean. For a sample of one, all but the mean are NaN.
type Estimate struct{ Mean, Deviation, Low, High float64 }

// Mean estimates the mean of a sample that is not empty, as R's sd and t.test do.
func Mean(sample []float64) Estimate {
	if len(sample) == 1 {
		return Estimate{sample[0], math.NaN(), math.NaN(), math.NaN()}
	}
	n := float64(len(sample))
	mean, deviation := stat.MeanStdDev(sample, nil)
	margin := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * stat.StdErr(deviation, n)
	return Estimate{mean, deviation, mean - margin, mean + margin}
}

// ChanceBelow is Vargha and Delaney's effect size A: the chance that a value drawn from
// first is below one drawn from second, where a tie counts half. It is the statistic of
// R's wilcox.test(second, first), divided by the number of pairs.
func ChanceBelow(first, second []float64) float64 {
	ranks, _ := rank(append(second[:len(second):len(second)], first...))
	n := float64(len(second))
	return (floats.Sum(ranks[:len(second)]) - n*(n+1)/2) / (n * float64(len(first)))
}
