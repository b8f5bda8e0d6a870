package tree

import (
	"math"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/beam/internal/lanes"
)

// flowtimeCoefficients define the guide of a prefix with r open jobs,
//
//	cost + idle·(r+horizon)·Σ λ(i)·idle(i) + Σ over its jobs of toll(job).
//
// The weights λ favour the machines with the most open work. A job's toll grows
// with its regret: by how much its size exceeds that of each open job that it
// overtakes. The size is a weighted mean of its times, less for a job whose
// uneven times make it hard to fit, since that is best placed when it does fit.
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

	// Terms of the toll.
	regret           ramp
	bottleneckRegret float64 // by Σ λ², which is 1 if one machine has all weight
	size, slope      ramp    // for each open job
}

// tunedFlowtime was fitted by stochastic approximation on random instances.
var tunedFlowtime = flowtimeCoefficients{
	idle: ramp{1.55, 0.9}, horizon: 3,
	tilt: ramp{-0.9, 0.05}, pressure: ramp{0.38, 0.55}, bow: 0.14, lastMachine: 0.35, firstMachine: -0.26, endTilt: 0.55,
	sizeTilt: -0.3, sizeBow: 0.9, sizeFirst: -1.2, sizePressure: 0.2, roughness: -0.35, drift: -0.65,
	regret: ramp{0.12, 0.12}, size: ramp{0.03, 0.03}, slope: ramp{-0.037, -0.037},
}

func (c *flowtimeCoefficients) vary(noise *framework.Rand) {
	c.idle.vary(noise, 0.3)
	c.tilt.vary(noise, 0.5)
	c.pressure.vary(noise, 0.2)
	c.regret.vary(noise, 0.06)
	vary(&c.sizeTilt, noise, 0.4)
	vary(&c.roughness, noise, 0.2)
	vary(&c.drift, noise, 0.3)
}

// A flowtimeGuide applies the coefficients to one pass, level by level.
type flowtimeGuide struct {
	*plant
	flowtimeCoefficients
	jobs          []int     // by size
	sizes, slopes []float64 // by job
	// subsets holds the count and the total size of each subset of each eight lanes.
	subsets   [][256]subset
	laneSizes []float64

	// The rest holds for the children of the current level.
	weights      []float64
	laneWeights  []uint16
	wholeWeights []int64
	regretWeight float64
	fees, prices []float64 // by lane; a fee is the toll without the regret
	cheapest     []uint16  // the lowest price in each group
	// unit is the score in a lane of one unit of cost.
	unit float64
}

type subset struct{ count, size float32 }

func newFlowtimeGuide(p *plant) flowtimeGuide {
	return flowtimeGuide{
		plant: p, sizes: make([]float64, p.Jobs), slopes: make([]float64, p.Jobs),
		weights: make([]float64, p.Machines), laneWeights: make([]uint16, p.Machines), wholeWeights: make([]int64, p.Machines),
		fees: make([]float64, p.Jobs), prices: make([]float64, p.Jobs), cheapest: make([]uint16, lanes.Groups(p.Jobs)),
	}
}

func (g *flowtimeGuide) reset(setup Setup) {
	g.flowtimeCoefficients = tunedFlowtime
	if setup.Noise != nil {
		g.vary(setup.Noise)
	}
	g.excess(g.weights, g.load, float64(g.Jobs))
	for machine, place := range g.place {
		g.weights[machine] = sumOfProducts(g.sizePressure, g.weights[machine], g.sizeTilt, place, g.sizeBow, place*place)
	}
	g.weights[0] += g.sizeFirst
	softmax(g.weights)
	// The shape of a job matters less, the more one machine rules.
	shape := 1 - dot(g.weights, g.weights)
	for job := 0; job < g.Jobs && !setup.Team.Stopped(); job++ {
		times := g.Job(job)
		g.sizes[job] = dot(g.weights, times) + sumOfProducts(shape*g.roughness, roughness(times), shape*g.drift, drift(times))
		g.slopes[job] = shape * dot(g.place, times) / float64(g.Machines)
	}
	g.jobs = ranked(g.sizes)
}

// tabulate adapts the guide to new lanes.
func (g *flowtimeGuide) tabulate(jobs []int) {
	g.subsets, g.laneSizes = sized(g.subsets, 8*lanes.Groups(len(jobs))), g.laneSizes[:0]
	for _, job := range jobs {
		g.laneSizes = append(g.laneSizes, g.sizes[job])
	}
	for lane, size := range g.laneSizes {
		subsets, bit := &g.subsets[lane/8], 1<<(lane%8)
		for rest, without := range subsets[:bit] {
			subsets[bit|rest] = subset{without.count + 1, without.size + float32(size)}
		}
	}
}

// toll returns the charge for taking a lane's job out of a set. Lanes ascend in size.
func (g *flowtimeGuide) toll(open []uint64, lane int) float64 {
	var count, size float32
	for index, word := range open[:lane>>6+1] {
		if index == lane>>6 {
			word &= 1<<(lane&63) - 1
		}
		for subsets := g.subsets[index*8:]; word != 0; word, subsets = word>>8, subsets[1:] {
			count += subsets[0][byte(word)].count
			size += subsets[0][byte(word)].size
		}
	}
	return g.fees[lane] + float64(g.regretWeight*(float64(float64(count)*g.laneSizes[lane])-float64(size)))
}

// idleWeight is the weight of idle time in the children of a level.
func (g *flowtimeGuide) idleWeight(depth int) float64 {
	open := float64(g.Jobs - depth - 1)
	if open <= 0 {
		return 0
	}
	return max(0, g.idle.at(float64(depth)/float64(g.Jobs))*(open+g.horizon))
}

// prepare sets the weights and prices for the children of a level, as if each
// parent had the open jobs of the lead.
func (g *flowtimeGuide) prepare(depth int, p *pool, prices []uint16) {
	progress, open := float64(depth)/float64(g.Jobs), float64(g.Jobs-depth-1)
	g.weighMachines(progress, open, p.leadLoad)

	// A child's own completion time adds the idle time of the last machine once more.
	idleWeight, last := g.idleWeight(depth), g.Machines-1
	gain := g.gain((float64(idleWeight*slices.Max(g.weights))+1)/(idleWeight+1), depth == 0) / (idleWeight + 1)
	for machine, weight := range g.weights {
		g.wholeWeights[machine] = int64(weight / g.wholeUnit)
		g.laneWeights[machine] = laneWeight(gain * idleWeight * weight)
	}
	g.laneWeights[last] = laneWeight(gain * (float64(idleWeight*g.weights[last]) + 1))
	g.unit = gain * g.scale

	g.regretWeight = g.regret.at(progress) + float64(g.bottleneckRegret*dot(g.weights, g.weights))
	g.priceJobs(p, open*g.size.at(progress), open*g.slope.at(progress), prices)
}

func (g *flowtimeGuide) weighMachines(progress, open float64, loads []int64) {
	machines := float64(g.Machines)
	tilt, pressure := g.tilt.at(progress)+g.endTilt*machines/(machines+open), g.pressure.at(progress)
	g.excess(g.weights, loads, open+1)
	for machine, place := range g.place {
		g.weights[machine] = sumOfProducts(pressure, g.weights[machine], tilt, place, g.bow, place*place)
	}
	g.weights[0] += g.firstMachine
	g.weights[g.Machines-1] += g.lastMachine
	softmax(g.weights)
}

func (g *flowtimeGuide) priceJobs(p *pool, sizeFee, slopeFee float64, prices []uint16) {
	var count, total float64 // of the lead's open jobs in earlier lanes
	lowest := math.Inf(1)
	for lane, job := range p.jobs {
		size := g.laneSizes[lane]
		g.fees[lane] = float64(sizeFee*size) + float64(slopeFee*g.slopes[job])
		regret := float64(count*size) - total
		g.prices[lane] = g.fees[lane] + float64(g.regretWeight*regret) + float64(g.Times[(job+1)*g.Machines-1])
		if g.prices[lane] < lowest {
			lowest = g.prices[lane]
		}
		if has(p.lead, lane) {
			count, total = count+1, total+size
		}
	}
	for index, price := range g.prices[:len(p.jobs)] {
		prices[index] = lane((price - lowest) * g.unit)
	}
	for group := range p.words {
		g.cheapest[group] = slices.Min(prices[group*lanes.Group : min((group+1)*lanes.Group, len(p.jobs))])
	}
}
