package branching

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/beam/internal/lanes"
	"example.com/mh/problems/flowshop/beam/internal/pass"
	"example.com/mh/problems/flowshop/internal/model"
)

const prefixBytes = 24

// A prefix is a node of the prefix tree, without its front and its open jobs.
type prefix struct {
	// cost is what the objective charges for its jobs. For the makespan it is 0.
	cost       int64
	openWeight int64
	// last is its last job, or [model.None].
	last int32
	// ruledOut is set if it needs no children, by its bound or by dominance.
	ruledOut bool
}

// prefixTree is the tree in which a child appends a job to its parent's prefix.
type prefixTree[T timeInt] struct {
	openSets
	settings Settings
	guide    *prefixGuide
	table    *lanes.Table
	delays   delays

	depth, nodes           int
	prefixes, nextPrefixes []prefix
	fronts, nextFronts     []T
	// best is the node that had the lowest key.
	best      int
	bestScore float64

	queries   []lanes.Query // by worker
	dominance dominance
	bounds    bounds
}

func newPrefixTree[T timeInt](s *instance, vectors bool) *prefixTree[T] {
	return &prefixTree[T]{
		openSets: openSets{instance: s},
		guide:    newPrefixGuide(s),
		table:    lanes.NewTable(s.Jobs, s.Machines, ruleOf(s.Model), vectors),
		delays:   newDelays(s),
		bounds:   newBounds(s),
	}
}

func (t *prefixTree[T]) Reset(settings Settings) {
	t.settings, t.depth, t.nodes, t.best, t.bounds.proved = settings, 0, 1, 0, 0
	t.guide.reset(settings)
	t.reset(t.guide.jobs, settings.Width)
	t.prefixes, t.nextPrefixes = sized(t.prefixes, settings.Width), sized(t.nextPrefixes, settings.Width)
	t.fronts, t.nextFronts = sized(t.fronts, settings.Width*t.Machines), sized(t.nextFronts, settings.Width*t.Machines)
	t.prefixes[0] = prefix{cost: t.BaseCost, openWeight: t.guide.totalWeight, last: model.None}
	for machine := range t.Machines {
		t.fronts[machine] = T(t.ReadyOf(machine))
	}
	for len(t.queries) < settings.Workers.Threads {
		t.queries = append(t.queries, lanes.Query{Gaps: private[uint16](t.Machines), Weights: t.guide.laneWeights})
	}
	t.assignLanes()
}

func (t *prefixTree[T]) assignLanes() {
	t.fill(t.settings.Workers, t.table, false)
	t.delays.assignLanes(t.settings.Workers, t.jobs)
	t.guide.staleAt = t.depth
}

func (t *prefixTree[T]) front(node int) []T { return row(t.fronts, node, t.Machines) }

// end returns the completion time of a node's last job.
func (t *prefixTree[T]) end(node int) int64 { return int64(t.fronts[(node+1)*t.Machines-1]) }

func (t *prefixTree[T]) Prepare(complete bool) (best int, children int64) {
	workers := t.settings.Workers
	if workers.Stopped() {
		return 0, 0
	}
	if t.depth == t.Jobs {
		return t.cheapestLeaf(), 0
	}
	if complete {
		t.ruleOutByBound()
	}
	if t.depth > 0 && (complete || t.depth%dominancePeriod == 0) {
		t.ruleOutDominated()
	}
	alive, earliest := 0, int64(t.fronts[0])
	for node := range t.nodes {
		if !t.prefixes[node].ruledOut {
			alive++
		}
		if t.Release != nil {
			earliest = min(earliest, int64(t.front(node)[0]))
		}
	}
	t.setBest(t.best)
	if t.depth%compactPeriod == 0 && t.delays.cheapToAssign() && t.compact(workers, t.nodes) {
		t.assignLanes()
	}
	for machine, free := range t.front(t.best) {
		t.guide.front[machine] = int64(free)
	}
	if t.depth >= t.guide.staleAt {
		setMeanFront(t.guide.level.fronts[0], t.nodes, t.front)
	}
	t.guide.prepare(t.depth, t.nodes, &t.openSets, t.table.Bases)
	t.delays.setReleases(t.table.Releases, &t.openSets, earliest, t.end(t.best))
	t.bestScore = t.score(t.best)
	return t.best, int64(alive) * int64(t.Jobs-t.depth)
}

func (t *prefixTree[T]) cheapestLeaf() (best int) {
	for node, leaf := range t.prefixes[:t.nodes] {
		if leaf.cost < t.prefixes[best].cost || t.Objective == model.Makespan && t.end(node) < t.end(best) {
			best = node
		}
	}
	return best
}

// score returns the part of the guide that a node's children share.
func (t *prefixTree[T]) score(node int) float64 {
	g, numbers := t.guide, &t.prefixes[node]
	front := float64(wholeDot(g.wholeWeights, t.front(node))) * t.wholeUnit
	return float64(float64(numbers.cost)*g.perWeight) + float64(g.frontWeight*front) + float64(g.endWeight*float64(t.end(node))) +
		t.sumOver(node, g.estimates)
}

func (t *prefixTree[T]) Expand(worker, first, end, step int, list *pass.Shortlist) {
	query := t.queries[worker]
	var scores lanes.Scores
	for node := first; node < end && !t.settings.Workers.Stopped(); node += step {
		if t.prefixes[node].ruledOut {
			continue
		}
		offset := offsetOf((t.score(node) - t.bestScore) * t.guide.unit)
		if offset > list.Cutoff {
			continue
		}
		query.Limit = uint16(min(list.Cutoff-offset, lanes.Top))
		narrowGaps(&t.laneScale, query.Gaps, t.front(node), t.delays.origin)
		setups := t.delays.setupsAfter(worker, int(t.prefixes[node].last))
		for group, open := range t.set(node) {
			if open != 0 && t.guide.lowestBases[group] <= query.Limit {
				t.list(list, node, offset, 0, group, t.table.Score(group, open, &query, setups, &scores), &scores)
			}
		}
		list.Trim()
	}
}

func (t *prefixTree[T]) Descend(children []pass.Child) {
	t.settings.Workers.Ranges(len(children), func(_, first, end int) {
		for node := first; node < end; node++ {
			parent, job := children[node].Parent(), children[node].Branch()
			child, charge := t.prefixes[parent], &t.guide.charges[job]
			completion := appendJob(t.instance, row(t.nextFronts, node, t.Machines), t.front(parent), int(child.last), job, t.ReleaseOf(job))
			child.cost += charge.weight * max(0, completion-charge.due)
			child.openWeight -= charge.weight
			child.last = int32(job)
			t.nextPrefixes[node] = child
			t.inherit(node, parent, t.laneOf[job])
		}
	})
	t.depth, t.nodes, t.best = t.depth+1, len(children), slices.Index(children, slices.Min(children))
	t.prefixes, t.nextPrefixes = t.nextPrefixes, t.prefixes
	t.fronts, t.nextFronts = t.nextFronts, t.fronts
	t.descend()
}

func (t *prefixTree[T]) Order(branches []int) framework.Order {
	return arrange(branches, t.guide.jobs)
}
