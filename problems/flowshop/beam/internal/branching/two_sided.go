package branching

import (
	"math/bits"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/beam/internal/lanes"
	"example.com/mh/problems/flowshop/beam/internal/pass"
)

const (
	partialBytes = 16
	// In its lastLevels deepest levels, a pass keeps nodes that may beat Known by less than Gain.
	lastLevels = 10
	// eachOwn is the value of side in a level where each node chooses the side that it grows on.
	eachOwn = -1
)

// A partial is a node of the two-sided tree, without its times and its open jobs.
type partial struct {
	// bound is the largest busy time of a machine. At a leaf it is the makespan.
	bound int64
	// penalty is the sum of the penalties of its jobs.
	penalty float64
}

// twoSided is the tree for the makespan in which a child adds a job to its parent's
// prefix (side 0) or suffix (side 1). The suffix is a prefix of the mirrored shop,
// whose machines are numbered from the last. A machine's busy time is all its work
// plus its idle time on both sides.
type twoSided[T timeInt] struct {
	openSets
	settings Settings
	guide    *twoSidedGuide
	tables   [2]*lanes.Table

	depth, nodes           int
	partials, nextPartials []partial
	// times holds for each node the fronts of both sides, and then the busy times.
	times, nextTimes []T
	// best is the node that had the lowest key.
	best      int
	bestScore float64
	// side is the one on which the nodes of the level grow, or eachOwn.
	side int
	// A node is alive if its bound is below cutoff. proved is the result of Bound.
	cutoff, proved int64

	queries []lanes.Query // by worker
}

func newTwoSided[T timeInt](s *instance, vectors bool) *twoSided[T] {
	return &twoSided[T]{
		openSets: openSets{instance: s},
		guide:    newTwoSidedGuide(s),
		tables: [2]*lanes.Table{
			lanes.NewTable(s.Jobs, s.Machines, lanes.Plain, vectors), lanes.NewTable(s.Jobs, s.Machines, lanes.Plain, vectors),
		},
	}
}

func (t *twoSided[T]) Bound() int64 { return t.proved }

func (t *twoSided[T]) Reset(settings Settings) {
	t.settings, t.depth, t.nodes, t.best, t.proved = settings, 0, 1, 0, 0
	t.cutoff = settings.Known - settings.Gain
	t.guide.reset(settings)
	t.reset(t.guide.jobs, settings.Width)
	t.partials, t.nextPartials = sized(t.partials, settings.Width), sized(t.nextPartials, settings.Width)
	t.times, t.nextTimes = sized(t.times, settings.Width*3*t.Machines), sized(t.nextTimes, settings.Width*3*t.Machines)
	clear(t.front(t.times, 0, 1))
	for machine, load := range t.load {
		t.front(t.times, 0, 0)[machine], t.busy(t.times, 0)[machine] = T(t.ReadyOf(machine)), T(t.ReadyOf(machine)+load)
	}
	t.partials[0] = partial{bound: int64(slices.Max(t.busy(t.times, 0)))}
	for len(t.queries) < settings.Workers.Threads {
		t.queries = append(t.queries, lanes.Query{Gaps: private[uint16](t.Machines), Slack: private[uint16](t.Machines)})
	}
	t.assignLanes()
}

func (t *twoSided[T]) assignLanes() {
	for side, table := range t.tables {
		t.fill(t.settings.Workers, table, side == 1)
	}
	t.guide.staleAt = t.depth
}

func (t *twoSided[T]) front(level []T, node, side int) []T {
	return row(level, 3*node+side, t.Machines)
}

func (t *twoSided[T]) busy(level []T, node int) []T { return row(level, 3*node+2, t.Machines) }

func (t *twoSided[T]) Prepare(complete bool) (best int, children int64) {
	workers := t.settings.Workers
	if workers.Stopped() {
		return 0, 0
	}
	// Near the leaves, or when few nodes are left, any improvement will do: drop the demand for Gain.
	if !complete && (t.Jobs-t.depth <= lastLevels || t.nodes < t.settings.Width/4) {
		t.cutoff = t.settings.Known
	}
	lowest, alive := 0, 0
	for node, partial := range t.partials[:t.nodes] {
		if partial.bound < t.partials[lowest].bound {
			lowest = node
		}
		if partial.bound < t.cutoff {
			alive++
		}
	}
	if complete {
		t.proved = min(t.partials[lowest].bound, t.cutoff)
	}
	if t.depth == t.Jobs {
		return lowest, 0
	}
	t.setBest(t.best)
	if t.depth%compactPeriod == 0 && t.compact(workers, t.nodes) {
		t.assignLanes()
	}
	if t.depth >= t.guide.staleAt {
		for side, mean := range t.guide.level.fronts {
			setMeanFront(mean, t.nodes, func(node int) []T { return t.front(t.times, node, side) })
		}
		t.guide.prepare(t.depth, t.nodes, &t.openSets, t.tables)
	}
	t.bestScore = t.score(t.best)
	// Nodes that grow on the same side compare better, but a proof takes fewer nodes
	// if each chooses its own.
	t.side = eachOwn
	if !complete {
		t.side = t.chooseSide(0, 0, t.nodes)
	}
	return t.best, int64(alive) * int64(t.Jobs-t.depth)
}

// score returns the part of the guide that a node's children share.
func (t *twoSided[T]) score(node int) float64 {
	var sum int64
	for side := range 2 {
		sum += wholeDot(t.guide.sides[side].wholeWeights, t.front(t.times, node, side))
	}
	partial := t.partials[node]
	return float64(float64(sum)*t.wholeUnit) + float64(t.guide.boundWeight*float64(partial.bound)) + partial.penalty +
		t.sumOver(node, t.guide.work)
}

func (t *twoSided[T]) Expand(worker, first, end, step int, list *pass.Shortlist) {
	var scores lanes.Scores
	for node := first; node < end && !t.settings.Workers.Stopped(); node += step {
		offset := offsetOf((t.score(node) - t.bestScore) * t.guide.unit)
		if offset > list.Cutoff || t.partials[node].bound >= t.cutoff {
			continue
		}
		side := t.side
		if side == eachOwn {
			side = t.chooseSide(worker, node, 1)
		}
		query := t.query(worker, node, side)
		query.Limit = uint16(min(list.Cutoff-offset, lanes.Top))
		for group, open := range t.set(node) {
			hits, _, _ := t.tables[side].Bound(group, open, &query, &scores)
			t.list(list, node, offset, side, group, hits, &scores)
		}
		list.Trim()
	}
}

// query describes one side of a node to the lanes, in a worker's slices.
func (t *twoSided[T]) query(worker, node, side int) lanes.Query {
	query, bound := t.queries[worker], t.partials[node].bound
	maxRise := int(t.narrow(max(t.cutoff-1-bound, 0)))
	if t.down > 0 { // rounding must not rule out a child
		maxRise = min(maxRise+2*t.Machines+2, lanes.Top)
	}
	query.Weights, query.MaxRise, query.RiseWeight = t.guide.sides[side].laneWeights, uint16(maxRise), t.guide.riseWeight
	narrowGaps(&t.laneScale, query.Gaps, t.front(t.times, node, side), 0)
	narrowSlack(&t.laneScale, query.Slack, t.busy(t.times, node), bound)
	if side == 1 {
		slices.Reverse(query.Slack)
	}
	return query
}

// chooseSide returns the side on which a sample of count nodes from first on has
// fewer children alive, or else the one on which their bounds rise more. The first
// two jobs go to different sides.
func (t *twoSided[T]) chooseSide(worker, first, count int) int {
	if t.depth == 1 {
		if t.front(t.times, first, 1)[t.Machines-1] > 0 {
			return 0
		}
		return 1
	}
	var scores lanes.Scores
	var alive, rises [2]int
	for side, table := range t.tables {
		for offset := range sample(count) {
			query := t.query(worker, first+offset, side)
			for group, open := range t.set(first + offset) {
				_, survivors, rise := table.Bound(group, open, &query, &scores)
				alive[side] += bits.OnesCount64(survivors)
				rises[side] += int(rise)
			}
		}
	}
	if alive[1] < alive[0] || alive[1] == alive[0] && rises[1] > rises[0] {
		return 1
	}
	return 0
}

func (t *twoSided[T]) Descend(children []pass.Child) {
	t.settings.Workers.Ranges(len(children), func(_, first, end int) {
		for node := first; node < end; node++ {
			parent := children[node].Parent()
			side, job := split(children[node].Branch())
			lane := t.laneOf[job]
			copy(row(t.nextTimes, node, 3*t.Machines), row(t.times, parent, 3*t.Machines))
			bound := extend(t.front(t.nextTimes, node, side), t.busy(t.nextTimes, node), t.Job(job), side)
			t.nextPartials[node] = partial{bound, t.partials[parent].penalty + t.guide.sides[side].penalties[lane]}
			t.inherit(node, parent, lane)
		}
	})
	t.depth, t.nodes, t.best = t.depth+1, len(children), slices.Index(children, slices.Min(children))
	t.partials, t.nextPartials = t.nextPartials, t.partials
	t.times, t.nextTimes = t.nextTimes, t.times
	t.descend()
}

// extend adds a job to the front of one side, and returns the largest busy time.
// Inlined, it runs out of registers.
//
//go:noinline
func extend[T timeInt](front, busy []T, times []int64, side int) (bound int64) {
	busy, times = busy[:len(front)], times[:len(front)]
	machine, step := side*(len(front)-1), 1-2*side
	var clock int64
	for index, free := range front {
		clock = max(clock, int64(free))
		used := int64(busy[machine]) + clock - int64(free)
		clock += times[machine]
		front[index], busy[machine], bound = T(clock), T(used), max(bound, used)
		machine += step
	}
	return bound
}

func (t *twoSided[T]) Order(branches []int) framework.Order {
	return arrange(branches, t.guide.jobs)
}
