package branching

import (
	"math"
	"slices"

	"example.com/mh/problems/flowshop/beam/internal/lanes"
	"example.com/mh/problems/flowshop/internal/model"
)

const (
	// maxBias·[instance.spread] is the most that a randomly varied guide adds to a job's penalty.
	maxBias = 0.055
	// fullNoiseJobs is the size beyond which guides vary less. A larger shop has
	// more places where a varied guide can do harm.
	fullNoiseJobs = 50
)

// A prefixGuide ranks the nodes of the prefix tree by an estimate of the cost of
// their best leaves, up to a constant for each level:
//
//	cost + frontWeight·Σ weight·front + endWeight·(front of the last machine)
//	+ Σ over the open jobs of (frontWeight·(Σ weight·time - penalty) + lookahead)
//
// Costs are divided by the mean weight of a job. For the makespan, frontWeight is
// 1, and cost, endWeight and lookahead are 0. For the other objectives,
// frontWeight = Front·(the weight of the later jobs that a delay makes dearer + ExtraJobs).
type prefixGuide struct {
	sideGuide
	charges     []charge // by job
	totalWeight int64
	perWeight   float64 // 1 over the mean weight
	transitions transitions
	lookahead   lookahead

	// jobs is the order of the lanes, and biases the random part of each job's penalty.
	jobs   []int
	biases []float64

	// The fields below are set for each level, to rank its children. front is the best node's.
	level                  level
	paths                  paths
	front                  []int64
	frontWeight, endWeight float64
	// By lane: work is a job's Σ weight·time, estimates its term in the sum over the open jobs, and
	// bases what placing it adds to the score, apart from the time that the machines lose.
	work, estimates, bases []float64
	lowestBases            []uint16 // by group of lanes
	// staleAt is the depth at which weights, work and penalties are computed again.
	staleAt int
	// unit converts a score from units of time to the scale of the lanes.
	unit float64
}

// A charge says that a job costs weight·max(0, completion - due).
type charge struct{ weight, due int64 }

func newPrefixGuide(s *instance) *prefixGuide {
	g := &prefixGuide{
		sideGuide: newSideGuide(s, new(Coefficients), false),
		charges:   make([]charge, s.Jobs), biases: make([]float64, s.Jobs),
		front: make([]int64, s.Machines), level: newLevel(s.Machines), paths: newPaths(s),
		work: make([]float64, s.Jobs), estimates: make([]float64, s.Jobs), bases: make([]float64, s.Jobs),
		lowestBases: make([]uint16, lanes.Groups(s.Jobs)),
	}
	if s.Objective != model.Makespan {
		for job := range s.Jobs {
			g.charges[job] = charge{s.WeightOf(job), s.DueOf(job)}
			g.totalWeight += min(s.WeightOf(job), math.MaxInt64-g.totalWeight)
		}
	}
	g.perWeight = float64(s.Jobs) / float64(max(g.totalWeight, 1))
	return g
}

func (g *prefixGuide) reset(settings Settings) {
	*g.Coefficients = settings.Guide
	clear(g.biases)
	if settings.Noise != nil {
		strength := min(1, fullNoiseJobs/float64(g.Jobs))
		g.vary(settings.Noise, strength)
		for job := range g.biases {
			g.biases[job] = maxBias * strength * strength * strength * g.spread * symmetric(settings.Noise)
		}
	}
	if g.transitions.entry == nil && (g.Entry != Ramp{} || g.Exit != Ramp{} || g.Cycle != 0) {
		g.transitions = measureTransitions(g.instance)
	}
	if g.Objective != model.Makespan {
		g.jobs = g.lookahead.reset(g, settings.Workers)
		return
	}
	releases := make([]int64, g.Jobs)
	copy(releases, g.Release)
	g.jobs = ranked(releases)
}

// prepare sets the weights, the estimates and the lanes' bases for the children of
// a level.
func (g *prefixGuide) prepare(depth, nodes int, open *openSets, bases []uint16) {
	// In a large shop the estimates would take most of a narrow pass's time. Without
	// due dates and releases, they change as slowly as the weights do.
	if depth < g.staleAt && g.Jobs-depth > largeShop && !g.Objective.Tardy() && g.Release == nil {
		return
	}
	g.level.setDepth(g.instance, depth)
	if depth >= g.staleAt {
		g.staleAt = depth + g.staleLevels(depth, nodes)
		g.level.setLoad(open, nodes)
		g.paths.weighForward(g.Coefficients, &g.level)
		g.rateJobs(open.jobs)
	}
	count := len(open.jobs)
	estimates, own := g.estimates[:count], g.bases[:count]
	g.frontWeight, g.endWeight = 1, 0
	if g.Objective == model.Makespan {
		clear(estimates)
		clear(own)
	} else {
		var later float64
		g.endWeight, later = g.lookahead.estimate(g, open, estimates, own)
		g.frontWeight = max(g.Front.at(g.level.progress)*(later+g.ExtraJobs), 0.01)
	}
	lowest := math.Inf(1)
	for lane, estimate := range estimates {
		own[lane] += float64(g.frontWeight*g.penalties[lane]) - estimate
		estimates[lane] += float64(g.frontWeight * (g.work[lane] - g.penalties[lane]))
		if own[lane] < lowest {
			lowest = own[lane]
		}
	}
	g.setLaneWeights(depth == 0)
	for lane, base := range own {
		bases[lane] = laneValue((base - lowest) * g.unit)
	}
	for group := range open.words {
		g.lowestBases[group] = slices.Min(bases[group*lanes.Group : min((group+1)*lanes.Group, count)])
	}
}

// rateJobs weighs the machines, and sets the work and the penalty of each lane's
// job. The penalty gains Entry·entry + Exit·exit; see [transitions].
func (g *prefixGuide) rateJobs(jobs []int) {
	g.weighMachines(&g.level, g.paths.shares[0])
	g.penalize(&g.level, jobs)
	entry, exit := g.Entry.at(g.level.progress), g.Exit.at(g.level.progress)
	for lane, job := range jobs {
		g.work[lane] = dot(g.weights, g.Job(job))
		g.penalties[lane] += g.biases[job]
		if g.transitions.entry != nil {
			g.penalties[lane] += float64(entry*g.transitions.entry[job]) + float64(exit*g.transitions.exit[job])
		}
	}
}

// setLaneWeights scales the weights of the machines to the lanes. A wait of the last
// machine counts once more, since it delays the child's own job.
func (g *prefixGuide) setLaneWeights(fromEmpty bool) {
	total, last := g.frontWeight+g.endWeight, g.Machines-1
	gain := g.gain((float64(g.frontWeight*slices.Max(g.weights))+g.endWeight)/total, fromEmpty) / total
	for machine, weight := range g.weights {
		g.laneWeights[machine] = laneWeight(gain * g.frontWeight * weight)
	}
	g.laneWeights[last] = laneWeight(gain * (float64(g.frontWeight*g.weights[last]) + g.endWeight))
	g.unit = gain * g.scale
}
