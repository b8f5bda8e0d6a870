package tree

import (
	"math"
	"slices"

	"example.com/mh/problems/flowshop/beam/internal/lanes"
)

// A flowtimeGuide applies the coefficients to one pass, level by level. It
// counts in units of time: costs and weights are divided by the mean weight.
type flowtimeGuide struct {
	*instance
	flowtimeCoefficients
	choices     []flowtimeCoefficients
	jobWeights  []int64
	totalWeight int64
	perWeight   float64 // 1 over the mean weight

	jobs    []int   // by size per weight
	traits  []trait // by job
	regrets regrets

	// The rest holds for the children of the current level.
	weights      []float64
	laneWeights  []uint16
	wholeWeights []int64
	// idleWeight is that of Σ λ·idle. Open jobs count as if they ended at soon.
	idleWeight, soon float64
	// bestOpen is the open weight of the lead, and bestEnd its last completion time.
	bestOpen, bestEnd float64
	regretWeight      float64
	fees, bases       []float64 // by lane; a fee is the penalty without the regret
	cheapest          []uint16  // the lowest base in each group
	// unit is the score in a lane of one unit of time.
	unit float64
}

// A trait is what the guide knows of a job. Last is its time on the last machine,
// and bias the random part of its penalty for each open job.
type trait struct{ size, weight, slope, last, bias float64 }

func newFlowtimeGuide(p *instance) flowtimeGuide {
	g := flowtimeGuide{
		instance: p, jobWeights: make([]int64, p.Jobs), traits: make([]trait, p.Jobs),
		weights: make([]float64, p.Machines), laneWeights: make([]uint16, p.Machines), wholeWeights: make([]int64, p.Machines),
		fees: make([]float64, p.Jobs), bases: make([]float64, p.Jobs), cheapest: make([]uint16, lanes.Groups(p.Jobs)),
	}
	for job := range p.Jobs {
		g.jobWeights[job] = p.WeightOf(job)
		g.totalWeight += p.WeightOf(job)
	}
	g.perWeight = 1 / max(mean(g.jobWeights), 1e-9)
	g.excess(g.weights, g.load, float64(g.Jobs))
	g.choices = flowtimeChoices(g.jobWeights, g.Machines, slices.Max(g.weights))
	return g
}

func (g *flowtimeGuide) reset(settings Settings) {
	g.flowtimeCoefficients = g.choices[settings.Guide]
	g.excess(g.weights, g.load, float64(g.Jobs))
	strength := min(1, fullNoiseJobs/float64(g.Jobs))
	if settings.Noise != nil {
		g.vary(settings.Noise, strength)
	}
	for machine, place := range g.place {
		g.weights[machine] = sumOfProducts(g.sizePressure, saturate(g.weights[machine], g.sizeDamping), g.sizeTilt, place, g.sizeBow, place*place)
	}
	g.weights[0] += g.sizeFirst
	softmax(g.weights)
	// The shape of a job matters less, the more one machine rules.
	shape, discounts := 1-dot(g.weights, g.weights), 0.0
	for job := 0; job < g.Jobs && !settings.Workers.Stopped(); job++ {
		times := g.Job(job)
		discount := sumOfProducts(shape*g.roughness, roughness(times), shape*g.drift, drift(times))
		discounts += discount
		g.traits[job] = trait{
			size: dot(g.weights, times) + discount, weight: float64(g.jobWeights[job]) * g.perWeight,
			slope: shape * dot(g.place, times) / float64(g.Machines), last: float64(times[g.Machines-1]),
		}
	}
	ratios := make([]float64, g.Jobs)
	for job := range g.traits {
		trait := &g.traits[job]
		if settings.Noise != nil {
			vary(&trait.bias, settings.Noise, maxBias*strength*strength*strength*g.spread)
		}
		trait.size = max(trait.size-discounts/float64(g.Jobs), 1e-9)
		ratios[job] = trait.size / trait.weight
	}
	g.jobs = ranked(ratios)
	g.bestOpen, g.bestEnd = float64(g.Jobs+1), 0
	g.advance(0)
}

// advance readies score for the nodes at a depth, one below the lead.
func (g *flowtimeGuide) advance(depth int) {
	g.idleWeight, g.soon = 0, g.bestEnd+float64(2*g.meanTime)
	if open := g.Jobs - depth - 1; open > 0 {
		weight := g.bestOpen * float64(open) / float64(open+2)
		g.idleWeight = max(0, g.idle.at(float64(depth)/float64(g.Jobs))*(weight+g.horizon))
	}
}

// score returns the part of the guide that the children of a node share.
func (g *flowtimeGuide) score(node prefix, completion int64) float64 {
	cost := float64(node.cost) + float64(float64(node.openWeight)*g.soon)
	return float64(cost*g.perWeight) + float64(completion) + float64(g.idleWeight*node.idle) + node.penalty
}

// penalty returns the charge for taking a lane's job out of a set.
func (g *flowtimeGuide) penalty(open []uint64, lane int) float64 {
	return g.fees[lane] + float64(g.regretWeight*g.regrets.of(open, lane))
}

// prepare sets the weights and bases for the children of a level, as if each
// parent had the open jobs of the lead.
func (g *flowtimeGuide) prepare(depth int, p *openSets, openWeight, end int64, bases []uint16) {
	progress, open := float64(depth)/float64(g.Jobs), float64(g.Jobs-depth-1)
	g.bestOpen, g.bestEnd = float64(openWeight)*g.perWeight, float64(end)
	g.weighMachines(progress, open, p.bestLoad)

	// A child's own completion time adds the idle time of the last machine once more.
	total, last := g.idleWeight+1, g.Machines-1
	gain := g.gain((float64(g.idleWeight*slices.Max(g.weights))+1)/total, depth == 0) / total
	for machine, weight := range g.weights {
		g.wholeWeights[machine] = int64(weight / g.wholeUnit)
		g.laneWeights[machine] = laneWeight(gain * g.idleWeight * weight)
	}
	g.laneWeights[last] = laneWeight(gain * (float64(g.idleWeight*g.weights[last]) + 1))
	g.unit = gain * g.scale

	g.regretWeight = g.regret.at(progress) + float64(g.bottleneckRegret*dot(g.weights, g.weights))
	g.priceJobs(p, progress, g.bestOpen*open/(open+1), slopeShare(open, g.Machines), bases)
}

func (g *flowtimeGuide) weighMachines(progress, open float64, loads []int64) {
	machines := float64(g.Machines)
	tilt, pressure := g.tilt.at(progress)+g.endTilt*machines/(machines+open), g.pressure.at(progress)
	g.excess(g.weights, loads, open+1)
	for machine, place := range g.place {
		g.weights[machine] = sumOfProducts(pressure, saturate(g.weights[machine], g.damping), tilt, place, g.bow, place*place)
	}
	g.weights[0] += g.firstMachine
	g.weights[g.Machines-1] += g.lastMachine
	softmax(g.weights)
}

func (g *flowtimeGuide) priceJobs(p *openSets, progress, open, slopeShare float64, bases []uint16) {
	sizeFee, slopeFee, weightFee := open*g.size.at(progress), open*slopeShare*g.slope.at(progress), open*g.urgency.at(progress)*g.meanTime
	var overtaken trait // the sum of the lead's open jobs in earlier lanes
	lowest := math.Inf(1)
	for lane, job := range g.regrets.traits {
		g.fees[lane] = float64(sizeFee*job.size) + float64(slopeFee*job.slope) + float64(open*job.bias) - float64(weightFee*(job.weight-1))
		regret := float64(overtaken.weight*job.size) - float64(overtaken.size*job.weight)
		g.bases[lane] = g.fees[lane] + float64(g.regretWeight*regret) + float64(job.weight*(g.bestEnd-g.soon+job.last))
		if g.bases[lane] < lowest {
			lowest = g.bases[lane]
		}
		if has(p.bestSet, lane) {
			overtaken.weight, overtaken.size = overtaken.weight+job.weight, overtaken.size+job.size
		}
	}
	for index, base := range g.bases[:len(p.jobs)] {
		bases[index] = lane((base - lowest) * g.unit)
	}
	for group := range p.words {
		g.cheapest[group] = slices.Min(bases[group*lanes.Group : min((group+1)*lanes.Group, len(p.jobs))])
	}
}
