package main

import (
	"cmp"
	"math"
	"reflect"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/beam/internal/branching"
)

// The method is a separable natural evolution strategy (Schaul, Glasmachers and Schmidhuber, 2011)
// with mirrored samples. Each generation is evaluated on a new shop. Products are wrapped in
// float64(), so that no processor fuses them with a sum.
const (
	pairs = 6 // of samples in a generation
	// stepRate is the learning rate of the step sizes, which stay within a factor
	// stepRange of their first values.
	stepRate, stepRange = 0.05, 4
)

// A stage is a number of generations with passes of one width, and the learning
// rate of the mean. Its result is the average of the means of its second half.
type stage struct {
	generations, width int
	rate               float64
}

// numbers returns the addresses of a coefficient's numbers: two for a ramp, else one.
func numbers(c *branching.Coefficients, name string) []*float64 {
	field := reflect.ValueOf(c).Elem().FieldByName(name).Addr().Interface()
	if ramp, ok := field.(*branching.Ramp); ok {
		return []*float64{&ramp[0], &ramp[1]}
	}
	return []*float64{field.(*float64)}
}

// guide returns the coefficients whose fitted numbers are x.
func (r recipe) guide(x []float64) (c branching.Coefficients) {
	for _, term := range r.terms {
		for _, number := range numbers(&c, term.name) {
			*number, x = x[0], x[1:]
		}
	}
	return c
}

// A distribution is what the strategy samples from.
type distribution struct{ mean, step, firstStep []float64 }

// start returns the distribution of the first generation, given the earlier guides.
func (r recipe) start(guides map[string]branching.Coefficients) (d distribution) {
	earlier := guides[r.from]
	for _, term := range r.terms {
		for _, number := range numbers(&earlier, term.name) {
			d.mean, d.step = append(d.mean, cmp.Or(*number, term.start)), append(d.step, term.step)
		}
	}
	d.firstStep = slices.Clone(d.step)
	return d
}

// fit returns the guide, with its numbers rounded to three decimal places.
func (r recipe) fit(d distribution) branching.Coefficients {
	random, number := framework.NewRand(training, r.name), 0
	for _, stage := range r.stages {
		average, half := make([]float64, len(d.mean)), stage.generations/2
		for generation := range stage.generations {
			judge := newJudge(r.shop(training, number), r.guide(d.mean), stage.width)
			d.learn(random, stage.rate, func(x []float64) float64 { return judge.cost(r.guide(x)) })
			number++
			if generation >= half {
				for k, mean := range d.mean {
					average[k] += mean / float64(stage.generations-half)
				}
			}
		}
		d.mean = average
	}
	for k, mean := range d.mean {
		d.mean[k] = math.Round(mean*1000) / 1000
	}
	return r.guide(d.mean)
}

// learn runs one generation. A sample's utility is how many standard deviations its
// cost lies below the generation's mean, so that all shops count alike.
func (d *distribution) learn(random *framework.Rand, rate float64, cost func(x []float64) float64) {
	var normals [2 * pairs][]float64
	var costs [2 * pairs]float64
	x := make([]float64, len(d.mean))
	for sample := range normals {
		normals[sample] = make([]float64, len(x))
		for k := range x {
			if sample%2 == 0 {
				normals[sample][k] = normal(random)
			} else {
				normals[sample][k] = -normals[sample-1][k]
			}
			x[k] = d.mean[k] + float64(d.step[k]*normals[sample][k])
		}
		costs[sample] = cost(x)
	}
	mean, deviation := meanAndDeviation(costs[:])
	if deviation == 0 {
		return
	}
	for k := range x {
		var slope, curvature float64
		for sample, z := range normals {
			utility := (mean - costs[sample]) / deviation / float64(len(normals))
			slope += float64(utility * z[k])
			curvature += float64(utility * z[k] * z[k])
		}
		d.mean[k] += float64(rate * d.step[k] * slope)
		d.step[k] = min(max(d.step[k]*framework.Exp(stepRate*curvature), d.firstStep[k]/stepRange), d.firstStep[k]*stepRange)
	}
}

// normal returns a number that is close to normally distributed, with variance 1.
func normal(random *framework.Rand) float64 {
	return 2 * (float64(random.Float64()) + float64(random.Float64()) + float64(random.Float64()) - 1.5)
}

func meanAndDeviation(values []float64) (mean, deviation float64) {
	for _, value := range values {
		mean += value
	}
	mean /= float64(len(values))
	for _, value := range values {
		deviation += float64((value - mean) * (value - mean))
	}
	return mean, math.Sqrt(deviation / float64(len(values)-1))
}
