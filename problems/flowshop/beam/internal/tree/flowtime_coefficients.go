package tree

import (
	"math"
	"slices"

	"example.com/mh/framework"
)

// flowtimeCoefficients define the guide of a prefix with r open jobs,
//
//	cost + idle·(r+horizon)·Σ λ(i)·idle(i) + Σ over its jobs of penalty(job).
//
// The weights λ favour the machines with the most open work. A job's penalty grows
// with its regret: by how much its size exceeds that of each open job that it
// overtakes. The size is a weighted mean of its times, less for a job whose
// uneven times make it hard to fit, since that is best placed when it does fit.
//
// Where jobs have weights, those are scaled to the mean 1, r is the open weight,
// and sizes are compared per weight.
type flowtimeCoefficients struct {
	idle    ramp
	horizon float64

	// Terms of the exponent of λ.
	tilt, pressure        ramp // by place; by excess of open work
	bow, lastMachine      float64
	firstMachine, endTilt float64 // endTilt applies once few jobs are open

	// Terms of the size. The first four make the exponent of its weights.
	sizeTilt, sizeBow, sizeFirst, sizePressure float64
	roughness, drift                           float64

	// The excess of work that counts, for λ and for the size, stays below 1 over these.
	damping, sizeDamping float64

	// Terms of the penalty.
	regret           ramp
	bottleneckRegret float64 // by Σ λ², which is 1 if one machine has all weight
	size, slope      ramp    // for each open job
	urgency          ramp    // likewise, for the weight of the job
}

const (
	// longShop is the number of jobs a machine beyond which a shop is long.
	longShop = 30
	// slopeReach is the number of open jobs a machine at which half the slope counts.
	slopeReach = 14
	// maxBias is how far a varied guide favours or shuns a job, in spreads.
	maxBias = 0.055
	// fullNoiseJobs is the size beyond which guides vary less. A larger shop has
	// more places where a varied guide can do harm.
	fullNoiseJobs = 50
)

// These were fitted by stochastic approximation, each on random shops of its kind.
var (
	balancedFlowtime = flowtimeCoefficients{
		idle: ramp{1.12, 0.41}, horizon: 15.25,
		tilt: ramp{-0.73, -0.02}, pressure: ramp{0.41, 0.44},
		bow: 0.2, firstMachine: -1.03, lastMachine: 0.063, endTilt: 0.141,
		sizeTilt: 0.148, sizeBow: -0.34, sizeFirst: 0.5, sizePressure: 0.62, roughness: -0.36, drift: -0.72,
		regret: ramp{0.063, 0.108}, bottleneckRegret: 0.25,
		size: ramp{0.014, 0.08}, slope: ramp{-0.047, -0.12},
	}
	bottleneckFlowtime = flowtimeCoefficients{
		idle: ramp{1.61, 1.01}, horizon: -0.92,
		tilt: ramp{-0.55, -0.118}, pressure: ramp{0.25, 0.34},
		bow: -0.32, firstMachine: -0.23, lastMachine: 0.67, endTilt: 0.27,
		sizeTilt: -0.057, sizeBow: 0.98, sizeFirst: -1.36, sizePressure: 0.37, roughness: -0.41, drift: -0.52,
		regret: ramp{0.063, 0.16}, bottleneckRegret: 0.088,
		size: ramp{0.001, 0.17}, slope: ramp{0.042, -0.087},
	}
	longFlowtime = flowtimeCoefficients{
		idle: ramp{1.53, 1.1}, horizon: -0.92,
		tilt: ramp{-0.71, -0.4}, pressure: ramp{0.25, 0.45},
		bow: -0.15, firstMachine: 0.15, lastMachine: 0.8, endTilt: 0.1,
		sizeTilt: 0.05, sizeBow: 0.7, sizeFirst: -1, sizePressure: 0.37, roughness: -0.18, drift: -0.3,
		regret: ramp{0.1, 0.13}, bottleneckRegret: 0.02,
		size: ramp{-0.01, 0.19}, slope: ramp{-0.03, -0.088},
	}
	weightedFlowtime = flowtimeCoefficients{
		idle: ramp{1.23, 0.96}, horizon: -1.54,
		tilt: ramp{-0.57, 0.2}, pressure: ramp{0.31, 0.61},
		bow: 0.04, firstMachine: -1.35, lastMachine: 0.28, endTilt: -0.28,
		sizeTilt: -0.38, sizeBow: 0.64, sizeFirst: -0.65, sizePressure: 0.3, roughness: -0.19, drift: -0.47,
		regret: ramp{0.88, 0.93}, bottleneckRegret: 0.18,
		size: ramp{-0.002, 0.025}, slope: ramp{-0.086, -0.136}, urgency: ramp{0.044, 0.59},
	}
)

// plainFlowtime treats all machines alike, and knows only the mean time of a job.
var plainFlowtime = flowtimeCoefficients{idle: ramp{1, 1}, regret: ramp{0.2, 0.2}}

// flowtimeChoices lists the coefficients that may suit a shop, the likeliest
// first. It takes the weights of the jobs and the excess of the busiest machine.
// Chance alone rarely takes that beyond 3.
func flowtimeChoices(weights []int64, machines int, excess float64) []flowtimeCoefficients {
	switch {
	case slices.Min(weights) < slices.Max(weights):
		return weightedFlowtime.dampings()
	case excess > 3:
		return append(bottleneckFlowtime.dampings(), plainFlowtime)
	case len(weights) > longShop*machines:
		return []flowtimeCoefficients{longFlowtime, bottleneckFlowtime, plainFlowtime}
	}
	return []flowtimeCoefficients{balancedFlowtime, bottleneckFlowtime, plainFlowtime}
}

// dampings returns the coefficients with some damping, with none, and with much.
func (c flowtimeCoefficients) dampings() []flowtimeCoefficients {
	some, much := c, c
	some.damping, some.sizeDamping = 0.08, 0.08
	much.damping, much.sizeDamping = 0.12, 0.25
	return []flowtimeCoefficients{some, c, much}
}

// slopeShare fades the penalty of the slope while many jobs are open. That penalty
// builds up queues before the last machines, which only pay if they stay short.
func slopeShare(open float64, machines int) float64 {
	ratio := open / float64(slopeReach*machines)
	return 1 / (1 + float64(ratio*ratio))
}

// saturate keeps a bottleneck from taking all the weight. Its short jobs go
// first, and while they last the other machines set the pace.
func saturate(excess, damping float64) float64 {
	ratio := excess * damping
	return excess / math.Sqrt(1+float64(ratio*ratio))
}

func (c *flowtimeCoefficients) vary(noise *framework.Rand, strength float64) {
	c.idle.vary(noise, 0.5*strength)
	c.tilt.vary(noise, 0.9*strength)
	c.pressure.vary(noise, 0.35*strength)
	c.regret.vary(noise, 0.1*strength)
	c.slope.vary(noise, 0.035*strength)
	vary(&c.sizeTilt, noise, 0.7*strength)
	vary(&c.roughness, noise, 0.35*strength)
	vary(&c.drift, noise, 0.5*strength)
}
