package tree

import (
	"math"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/beam/internal/lanes"
	"example.com/mh/problems/flowshop/beam/internal/pass"
)

// ruledOut is the score of a node that needs no children.
const ruledOut = math.MaxFloat64

const prefixBytes, scoreBytes = 32, 8

// A prefix is a node of the flowtime tree, besides its front and its open jobs.
type prefix struct {
	// cost is the weighted sum of its completion times.
	cost, openWeight int64
	// idle is its weighted idle time, and penalty what the guide has charged for its jobs.
	idle, penalty float64
}

// flowtime is the tree in which a child appends a job to its parent's prefix.
type flowtime[T timeInt] struct {
	openSets
	settings Settings
	guide    flowtimeGuide
	table    *lanes.Table

	depth, nodes         int
	prefixes, nextPrefix []prefix
	fronts, nextFronts   []T
	// scores holds the part of the guide that each node's children share.
	scores    []float64
	bestScore float64

	queries   []lanes.Query // by worker
	dominance dominance
	shortest  [][]int // the jobs by their time on each machine, if bounds are used
}

func newFlowtime[T timeInt](p *instance, avx2 bool) *flowtime[T] {
	return &flowtime[T]{
		openSets: openSets{instance: p},
		guide:    newFlowtimeGuide(p),
		table:    lanes.NewTable(p.Jobs, p.Machines, avx2),
		shortest: shortestFirst(p),
	}
}

func (t *flowtime[T]) Guides() int { return len(t.guide.choices) }

func (t *flowtime[T]) Reset(settings Settings) {
	t.settings, t.depth, t.nodes = settings, 0, 1
	t.guide.reset(settings)
	t.reset(t.guide.jobs, settings.Width)
	t.prefixes, t.nextPrefix = sized(t.prefixes, settings.Width), sized(t.nextPrefix, settings.Width)
	t.fronts, t.nextFronts = sized(t.fronts, settings.Width*t.Machines), sized(t.nextFronts, settings.Width*t.Machines)
	t.scores = sized(t.scores, settings.Width)
	t.prefixes[0], t.scores[0] = prefix{openWeight: t.guide.totalWeight}, 0
	clear(t.front(0))
	for len(t.queries) < settings.Workers.Threads {
		t.queries = append(t.queries, lanes.Query{Gaps: private[uint16](t.Machines), Weights: t.guide.laneWeights})
	}
	t.assignLanes()
}

func (t *flowtime[T]) assignLanes() {
	t.fill(t.settings.Workers, t.table, false)
	t.guide.regrets.tabulate(t.jobs, t.guide.traits)
}

func (t *flowtime[T]) front(node int) []T { return row(t.fronts, node, t.Machines) }

func (t *flowtime[T]) Prepare(complete bool) (best int, children int64) {
	workers := t.settings.Workers
	if workers.Stopped() {
		return 0, 0
	}
	if t.depth == t.Jobs {
		return t.cheapest(), 0
	}
	if complete {
		t.ruleOutByBound()
	}
	if complete || t.depth%dominancePeriod == 0 {
		t.ruleOutDominated()
	}
	best, alive := t.survey()
	t.follow(best)
	if t.depth%compactPeriod == 0 && t.compact(workers, t.nodes) {
		t.assignLanes()
	}
	t.guide.prepare(t.depth, &t.openSets, t.prefixes[best].openWeight, int64(t.front(best)[t.Machines-1]), t.table.Bases)
	return best, int64(alive) * int64(t.Jobs-t.depth)
}

func (t *flowtime[T]) cheapest() (best int) {
	for node, prefix := range t.prefixes[:t.nodes] {
		if prefix.cost < t.prefixes[best].cost {
			best = node
		}
	}
	return best
}

// survey finds the best node and counts those that are not ruled out.
func (t *flowtime[T]) survey() (best, alive int) {
	bestScore := ruledOut
	for node, score := range t.scores[:t.nodes] {
		if score < bestScore {
			best, bestScore = node, score
		}
		if score != ruledOut {
			alive++
		}
	}
	t.bestScore = bestScore
	return best, alive
}

func (t *flowtime[T]) Expand(worker, first, end, step int, list *pass.Shortlist) {
	query := t.queries[worker]
	var scores lanes.Scores
	for node := first; node < end && !t.settings.Workers.Stopped(); node += step {
		offset := offsetOf((t.scores[node] - t.bestScore) * t.guide.unit)
		if offset > list.Cutoff || t.scores[node] == ruledOut {
			continue
		}
		query.Limit = uint16(min(list.Cutoff-offset, lanes.Top))
		narrowGaps(t.instance, query.Gaps, t.front(node))
		for group, open := range t.set(node) {
			if open != 0 && t.guide.cheapest[group] <= query.Limit {
				t.list(list, node, offset, 0, group, t.table.Score(group, open, &query, &scores), &scores)
			}
		}
		list.Trim()
	}
}

func (t *flowtime[T]) Descend(children []pass.Child) {
	guide := &t.guide
	guide.advance(t.depth + 1)
	t.settings.Workers.Ranges(len(children), func(_, first, end int) {
		for node := first; node < end; node++ {
			parent, job := children[node].Parent(), children[node].Branch()
			lane := t.laneOf[job]
			completion, idle := appendJob(row(t.nextFronts, node, t.Machines), t.front(parent), t.Job(job), guide.wholeWeights)
			child := t.prefixes[parent]
			child.cost += guide.jobWeights[job] * completion
			child.openWeight -= guide.jobWeights[job]
			child.idle += float64(float64(idle) * guide.wholeUnit)
			child.penalty += guide.penalty(t.set(parent), lane)
			t.inherit(node, parent, lane)
			t.nextPrefix[node] = child
			t.scores[node] = guide.score(child, completion)
		}
	})
	t.depth, t.nodes = t.depth+1, len(children)
	t.prefixes, t.nextPrefix = t.nextPrefix, t.prefixes
	t.fronts, t.nextFronts = t.nextFronts, t.fronts
	t.descend()
}

// appendJob writes the front that follows from one more job. It returns the
// job's completion time and the weighted sum of the idle times before it.
//
//go:noinline
func appendJob[T timeInt](next, front []T, times, weights []int64) (completion, idle int64) {
	next, times, weights = next[:len(front)], times[:len(front)], weights[:len(front)]
	for machine, free := range front {
		start := max(completion, int64(free))
		idle += (start - int64(free)) * weights[machine]
		completion = start + times[machine]
		next[machine] = T(completion)
	}
	return completion, idle
}

func (t *flowtime[T]) Order(branches []int) framework.Order {
	return arrange(branches, t.guide.jobs)
}
