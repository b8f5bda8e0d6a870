package branching

import (
	"math"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/beam/internal/lanes"
)

// A twoSidedGuide ranks the nodes of the two-sided tree by
//
//	boundWeight·bound + Σ weight·front over the machines of both sides
//	+ Σ work over the open jobs + Σ penalty over the placed jobs,
//
// with boundWeight = exp(Bound + BoundMachines/√machines). A penalty stays as it was
// when the job was placed. A job's work is a weighted mean of its times, by
// Occupancy·(the occupancy of the [paths]) + (1-Occupancy)·(the mean weight of both sides).
type twoSidedGuide struct {
	*instance
	Coefficients
	// jobs is the order of the lanes. Jobs that start short and end long come
	// first, which is a fair order for those that a pass leaves open.
	jobs []int

	// The fields below are set for a level, to rank its children.
	level       level
	paths       paths
	sides       [2]sideGuide
	boundWeight float64
	riseWeight  uint16
	// By lane: work is a job's term in the sum over the open jobs, and bases what placing it on each
	// side adds to the score, apart from the time that the machines wait.
	work  []float64
	bases [2][]float64
	// staleAt is the depth at which all this is computed again.
	staleAt int
	// unit converts a score from units of time to the scale of the lanes.
	unit float64
}

func newTwoSidedGuide(s *instance) *twoSidedGuide {
	slopes := make([]float64, s.Jobs)
	for job := range s.Jobs {
		slopes[job] = -dot(s.place, s.Job(job))
	}
	g := &twoSidedGuide{instance: s, jobs: ranked(slopes), level: newLevel(s.Machines), paths: newPaths(s), work: make([]float64, s.Jobs)}
	for side := range g.sides {
		g.sides[side] = newSideGuide(s, &g.Coefficients, side == 1)
		g.bases[side] = make([]float64, s.Jobs)
	}
	return g
}

func (g *twoSidedGuide) reset(settings Settings) {
	g.Coefficients = settings.Guide
	if settings.Noise != nil {
		g.vary(settings.Noise, 1)
	}
}

// prepare sets the weights and the lanes' bases for the children of a level.
func (g *twoSidedGuide) prepare(depth, nodes int, open *openSets, tables [2]*lanes.Table) {
	if depth >= 2 {
		g.staleAt = depth + g.staleLevels(depth, nodes)
	}
	g.level.setDepth(g.instance, depth)
	g.level.setLoad(open, nodes)
	g.paths.weighBetween(&g.Coefficients, &g.level)
	g.boundWeight = framework.Exp(min(g.Bound.at(g.level.progress)+g.BoundMachines/math.Sqrt(float64(g.Machines)), 4))
	for side := range g.sides {
		g.sides[side].weighMachines(&g.level, g.paths.shares[side])
		g.sides[side].penalize(&g.level, open.jobs)
	}
	lowest := g.rateJobs(open.jobs)
	gain := g.gain(max(g.boundWeight, slices.Max(g.sides[0].weights), slices.Max(g.sides[1].weights)), depth < 2)
	g.unit, g.riseWeight = gain*g.scale, laneWeight(gain*g.boundWeight)
	for side, table := range tables {
		for machine, weight := range g.sides[side].weights {
			g.sides[side].laneWeights[machine] = laneWeight(gain * weight)
		}
		for lane, base := range g.bases[side][:len(open.jobs)] {
			table.Bases[lane] = laneValue((base - lowest) * g.unit)
		}
	}
}

// rateJobs sets the work and the bases of each lane's job, and returns the lowest base.
func (g *twoSidedGuide) rateJobs(jobs []int) (lowest float64) {
	forward, backward, last := g.sides[0].weights, g.sides[1].weights, g.Machines-1
	lowest = math.Inf(1)
	for lane, job := range jobs {
		var early, late, occupied float64
		for machine, whole := range g.Job(job) {
			time := float64(whole)
			early += float64(forward[machine] * time)
			late += float64(backward[last-machine] * time)
			occupied += float64(g.paths.occupancy[machine] * time)
		}
		work := float64(g.Occupancy*occupied) + float64((1-g.Occupancy)/2*(early+late))
		g.work[lane] = work
		g.bases[0][lane], g.bases[1][lane] = early-work+g.sides[0].penalties[lane], late-work+g.sides[1].penalties[lane]
		lowest = min(lowest, g.bases[0][lane], g.bases[1][lane])
	}
	return lowest
}
