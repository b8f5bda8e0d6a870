package tree

import (
	"math"
	"slices"

	"example.com/mh/framework"
)

// A ramp is a coefficient that changes linearly in the course of a pass.
type ramp struct{ first, last float64 }

// at returns the coefficient when the given share of the jobs is placed.
func (r ramp) at(progress float64) float64 {
	return r.first + float64((r.last-r.first)*progress)
}

// vary moves each end by up to the given amount.
func (r *ramp) vary(noise *framework.Rand, amount float64) {
	vary(&r.first, noise, amount)
	vary(&r.last, noise, amount)
}

func vary(coefficient *float64, noise *framework.Rand, amount float64) {
	*coefficient += float64(amount * (float64(2*noise.Float64()) - 1))
}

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

func mean[N int64 | float64](values []N) float64 {
	sum := 0.0
	for _, value := range values {
		sum += float64(value)
	}
	return sum / float64(len(values))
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

// excess sets scores to how far each load lies above the mean, in units of what
// chance would give to the sum of so many times.
func (p *instance) excess(scores []float64, loads []int64, jobs float64) {
	average, unit := mean(loads), p.spread*math.Sqrt(jobs)
	for machine, load := range loads {
		scores[machine] = (float64(load) - average) / unit
	}
}

// roughness is the mean change in a job's time from one machine to the next.
func roughness(times []int64) float64 {
	sum := 0.0
	for machine := 1; machine < len(times); machine++ {
		sum += math.Abs(float64(times[machine] - times[machine-1]))
	}
	return sum / float64(len(times))
}

// drift measures how far a job runs ahead of or behind an even pace: the root
// mean square of the running sum of its times less their mean, over √machines.
func drift(times []int64) float64 {
	average, ahead, squares := mean(times), 0.0, 0.0
	for _, time := range times {
		ahead += float64(time) - average
		squares += float64(ahead * ahead)
	}
	return math.Sqrt(squares) / float64(len(times))
}
