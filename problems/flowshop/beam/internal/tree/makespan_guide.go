package tree

import (
	"math"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/beam/internal/lanes"
)

// makespanCoefficients define the guide of a node,
//
//	weight·bound + Σ over both sides of Σ λ(i)·idle(i) + Σ over its jobs of penalty(job).
//
// The weights λ favour the machines that come closest to the bound. A penalty is a
// weighted sum of the job's times. It prefers jobs that even out the open work,
// and on each side those that start short and end long, as Johnson's rule does.
type makespanCoefficients struct {
	// The exponent of the bound's weight is bound + fewMachines/√machines.
	bound       ramp
	fewMachines float64

	// Terms of the exponent of λ. Those named start fade as jobs are placed.
	tilt, pressure                   ramp // by place; by nearness to the bound
	startTilt, bow, openWork         float64
	firstMachine, lastMachine, crowd float64 // crowd is added to the open jobs that scale nearness

	// Terms of the weight of a time in the penalty, and the penalty of roughness.
	size, slope, balance            ramp
	startSize, startSlope, weighted float64
	roughness                       float64
}

// tunedMakespan was fitted by stochastic approximation on random instances.
var tunedMakespan = makespanCoefficients{
	bound: ramp{-4.8, -3.4}, fewMachines: 17,
	tilt: ramp{-3, -0.85}, pressure: ramp{0.45, 1.1}, startTilt: -0.3, bow: -1.26, openWork: -0.4,
	firstMachine: 0.6, lastMachine: -1, crowd: 6,
	size: ramp{0.46, -0.75}, slope: ramp{-0.28, -0.46}, balance: ramp{-0.18, -0.27},
	startSize: -0.8, startSlope: -0.8, weighted: 0.24, roughness: -0.07,
}

func (c *makespanCoefficients) vary(noise *framework.Rand) {
	c.bound.vary(noise, 1)
	c.tilt.vary(noise, 0.6)
	c.pressure.vary(noise, 0.25)
	c.size.vary(noise, 0.3)
	c.slope.vary(noise, 0.25)
	c.balance.vary(noise, 0.1)
	vary(&c.roughness, noise, 0.15)
}

// A makespanGuide applies the coefficients to one pass, level by level.
type makespanGuide struct {
	*instance
	makespanCoefficients
	jobs        []int     // by descending slope: a fair order for those left open
	roughnesses []float64 // by job

	// busy is the work and idle time of each machine in the lead.
	busy                []int64
	nearness, openLoads []float64

	// The rest holds for the children of the current level, by side.
	weights      [2][]float64
	laneWeights  [2][]uint16
	wholeWeights [2][]int64
	boundWeight  float64
	riseWeight   uint16
	penalties    [2][]float64 // by lane
	// staleAt is the depth at which the penalties are due again.
	staleAt int
	// unit is the score in a lane of one unit of time.
	unit float64
}

func newMakespanGuide(p *instance) makespanGuide {
	g := makespanGuide{
		instance: p, roughnesses: make([]float64, p.Jobs),
		busy: make([]int64, p.Machines), nearness: make([]float64, p.Machines), openLoads: make([]float64, p.Machines),
	}
	slopes := make([]float64, p.Jobs)
	for job := range p.Jobs {
		slopes[job], g.roughnesses[job] = -dot(p.place, p.Job(job)), roughness(p.Job(job))
	}
	g.jobs = ranked(slopes)
	for side := range 2 {
		g.weights[side], g.penalties[side] = make([]float64, p.Machines), make([]float64, p.Jobs)
		g.laneWeights[side], g.wholeWeights[side] = make([]uint16, p.Machines), make([]int64, p.Machines)
	}
	return g
}

func (g *makespanGuide) reset(settings Settings) {
	g.makespanCoefficients = tunedMakespan
	if settings.Noise != nil {
		g.vary(settings.Noise)
	}
}

// prepare sets the weights and bases for the children of a level, as if each
// parent were the lead.
func (g *makespanGuide) prepare(depth, nodes int, p *openSets, tables [2]*lanes.Table) {
	open, machines := g.Jobs-depth, float64(g.Machines)
	progress, start := float64(depth)/float64(g.Jobs), machines/(machines+float64(depth))
	g.excess(g.nearness, g.busy, float64(open)+max(g.crowd, 0))
	g.excess(g.openLoads, p.bestLoad, float64(open))
	for side := range 2 {
		g.weighMachines(side, progress, start)
	}
	g.boundWeight = framework.Exp(min(g.bound.at(progress)+g.fewMachines/math.Sqrt(machines), 4))

	gain := g.gain(max(slices.Max(g.weights[0]), slices.Max(g.weights[1]), g.boundWeight), depth < 2)
	g.unit, g.riseWeight = gain*g.scale, laneWeight(gain*g.boundWeight)
	for side, weights := range g.weights {
		for machine, weight := range weights {
			g.laneWeights[side][machine], g.wholeWeights[side][machine] = laneWeight(gain*weight), int64(weight/g.wholeUnit)
		}
	}
	// Tolls cost as much as many nodes do, so a narrow beam keeps them for some levels.
	if depth >= g.staleAt {
		g.staleAt = depth + 1 + min(open/32, 64/nodes)
		for side := range 2 {
			g.setPenalties(side, progress, start, p.jobs)
		}
	}
	lowest := min(slices.Min(g.penalties[0][:len(p.jobs)]), slices.Min(g.penalties[1][:len(p.jobs)]))
	for side, table := range tables {
		for index, penalty := range g.penalties[side][:len(p.jobs)] {
			table.Bases[index] = lane((penalty - lowest) * g.unit)
		}
	}
}

// machine turns a side's number for a machine into the shop's, and back.
func (g *makespanGuide) machine(side, index int) int {
	if side == 1 {
		return g.Machines - 1 - index
	}
	return index
}

func (g *makespanGuide) weighMachines(side int, progress, start float64) {
	weights := g.weights[side]
	tilt, pressure := g.tilt.at(progress)+float64(g.startTilt*start), g.pressure.at(progress)
	for index, place := range g.place {
		machine := g.machine(side, index)
		weights[index] = sumOfProducts(pressure, g.nearness[machine], g.openWork, soften(g.openLoads[machine]), tilt, place, g.bow, place*place)
	}
	weights[0] += g.firstMachine
	weights[g.Machines-1] += g.lastMachine
	softmax(weights)
}

func (g *makespanGuide) setPenalties(side int, progress, start float64, jobs []int) {
	size := g.size.at(progress) + float64(g.startSize*start)
	slope := g.slope.at(progress) + float64(g.startSlope*start)
	weights := make([]float64, g.Machines)
	for index, place := range g.place {
		machine := g.machine(side, index)
		plain := size + sumOfProducts(slope, place, g.balance.at(progress), soften(g.openLoads[machine]))
		weights[machine] = plain/float64(g.Machines) + float64(g.weighted*g.weights[side][index])
	}
	for lane, job := range jobs {
		g.penalties[side][lane] = dot(weights, g.Job(job)) + float64(g.roughness*g.roughnesses[job])
	}
}

// soften limits an excess to what chance alone might give, so that a lasting
// bottleneck does not drown the other terms.
func soften(excess float64) float64 { return min(max(excess, -3), 3) }
