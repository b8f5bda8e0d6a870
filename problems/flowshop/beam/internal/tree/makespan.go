package tree

import (
	"math/bits"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/beam/internal/lanes"
	"example.com/mh/problems/flowshop/beam/internal/pass"
)

const partialBytes = 16

// A partial is a node of the makespan tree, besides its sides and its open jobs.
type partial struct {
	// bound is the most that a machine's work and idle times add up to. At a
	// leaf it is the makespan.
	bound   int64
	penalty float64
}

// makespan is the tree in which a child adds a job to its parent's prefix (side
// 0) or suffix (side 1). The suffix is a prefix of the mirrored shop, whose
// machines are numbered from the last.
type makespan[T timeInt] struct {
	openSets
	settings Settings
	guide    makespanGuide
	tables   [2]*lanes.Table

	depth, nodes           int
	partials, nextPartials []partial
	// sides holds for each node the front and the idle times of side 0, then of side 1.
	sides, nextSides []T
	// best is the node that had the lowest key, and origin the score whose key is 0.
	best   int
	origin float64

	workers []*makespanWorker
}

// A makespanWorker holds one thread's view of both sides of a parent.
type makespanWorker [2]struct {
	query  lanes.Query
	hits   []uint64
	scores []lanes.Scores
}

func newMakespan[T timeInt](p *instance, avx2 bool) *makespan[T] {
	return &makespan[T]{
		openSets: openSets{instance: p},
		guide:    newMakespanGuide(p),
		tables:   [2]*lanes.Table{lanes.NewTable(p.Jobs, p.Machines, avx2), lanes.NewTable(p.Jobs, p.Machines, avx2)},
	}
}

func (t *makespan[T]) Guides() int { return 1 }

func (t *makespan[T]) Reset(settings Settings) {
	t.settings, t.depth, t.nodes, t.best = settings, 0, 1, 0
	t.guide.reset(settings)
	t.reset(t.guide.jobs, settings.Width)
	t.partials, t.nextPartials = sized(t.partials, settings.Width), sized(t.nextPartials, settings.Width)
	t.sides, t.nextSides = sized(t.sides, settings.Width*4*t.Machines), sized(t.nextSides, settings.Width*4*t.Machines)
	t.partials[0] = partial{bound: slices.Max(t.load)}
	clear(t.sides[:4*t.Machines])
	for len(t.workers) < settings.Workers.Threads {
		t.workers = append(t.workers, t.newWorker())
	}
	t.assignLanes()
}

func (t *makespan[T]) newWorker() *makespanWorker {
	worker := &private[makespanWorker](1)[0]
	for side := range worker {
		worker[side].query = lanes.Query{
			Gaps: private[uint16](t.Machines), Slack: private[uint16](t.Machines), Weights: t.guide.laneWeights[side],
		}
		worker[side].hits, worker[side].scores = private[uint64](t.words), make([]lanes.Scores, t.words)
	}
	return worker
}

func (t *makespan[T]) assignLanes() {
	for side, table := range t.tables {
		t.fill(t.settings.Workers, table, side == 1)
	}
	t.guide.staleAt = t.depth
}

// side returns the front and the idle times of one side of a node in a level.
func (t *makespan[T]) side(level []T, node, side int) (front, idle []T) {
	both := row(level, 2*node+side, 2*t.Machines)
	return both[:t.Machines], both[t.Machines:]
}

func (t *makespan[T]) Prepare(bool) (best int, children int64) {
	workers := t.settings.Workers
	if workers.Stopped() {
		return 0, 0
	}
	lowest, alive := 0, 0
	for node, partial := range t.partials[:t.nodes] {
		if partial.bound < t.partials[lowest].bound {
			lowest = node
		}
		if partial.bound < t.settings.Known {
			alive++
		}
	}
	if t.depth == t.Jobs {
		return lowest, 0
	}
	t.follow(t.best)
	if t.depth%compactPeriod == 0 && t.compact(workers, t.nodes) {
		t.assignLanes()
	}
	_, early := t.side(t.sides, t.best, 0)
	_, late := t.side(t.sides, t.best, 1)
	for machine, load := range t.load {
		t.guide.busy[machine] = load + int64(early[machine]) + int64(late[t.Machines-1-machine])
	}
	t.guide.prepare(t.depth, t.nodes, &t.openSets, t.tables)
	t.origin = t.score(t.best) - pass.MaxKey/2/t.guide.unit
	return t.best, 2 * int64(alive) * int64(t.Jobs-t.depth)
}

// score returns the part of the guide that a node's children share.
func (t *makespan[T]) score(node int) float64 {
	var sum int64
	for side, weights := range t.guide.wholeWeights {
		_, idle := t.side(t.sides, node, side)
		for machine, weight := range weights[:len(idle)] {
			sum += weight * int64(idle[machine])
		}
	}
	partial := t.partials[node]
	return float64(float64(sum)*t.wholeUnit) + float64(t.guide.boundWeight*float64(partial.bound)) + partial.penalty
}

func (t *makespan[T]) Expand(worker, first, end, step int, list *pass.Shortlist) {
	w := t.workers[worker]
	for node := first; node < end && !t.settings.Workers.Stopped(); node += step {
		offset := offsetOf((t.score(node) - t.origin) * t.guide.unit)
		if offset > list.Cutoff || t.partials[node].bound >= t.settings.Known {
			continue
		}
		t.describe(node, w, uint16(min(list.Cutoff-offset, lanes.Top)))
		side := t.chooseSide(node, w)
		for group, hits := range w[side].hits[:t.words] {
			t.list(list, node, offset, side, group, hits, &w[side].scores[group])
		}
		list.Trim()
	}
}

// describe fills in the queries for both sides of a node.
func (t *makespan[T]) describe(node int, w *makespanWorker, limit uint16) {
	bound := t.partials[node].bound
	maxRise := int(t.narrow(t.settings.Known - 1 - bound))
	if t.down > 0 { // rounding must not rule out a child
		maxRise = min(maxRise+2*t.Machines+2, lanes.Top)
	}
	for side := range w {
		query := &w[side].query
		front, _ := t.side(t.sides, node, side)
		narrowGaps(t.instance, query.Gaps, front)
		query.Limit, query.MaxRise, query.RiseWeight = limit, uint16(maxRise), t.guide.riseWeight
	}
	_, early := t.side(t.sides, node, 0)
	_, late := t.side(t.sides, node, 1)
	forward, backward := w[0].query.Slack, w[1].query.Slack
	for machine, load := range t.load {
		mirrored := len(late) - 1 - machine
		slack := t.narrow(bound - load - int64(early[machine]) - int64(late[mirrored]))
		forward[machine], backward[mirrored] = slack, slack
	}
}

// chooseSide scores the children of both sides, and returns the side on which
// fewer are alive, or else the one whose bounds rise more. The first two jobs go
// to different sides.
func (t *makespan[T]) chooseSide(node int, w *makespanWorker) int {
	var alive, rises [2]int
	for side, table := range t.tables {
		view := &w[side]
		for group, open := range t.set(node) {
			hits, survivors, rise := table.Bound(group, open, &view.query, &view.scores[group])
			view.hits[group] = hits
			alive[side] += bits.OnesCount64(survivors)
			rises[side] += int(rise)
		}
	}
	if t.depth == 1 {
		if front, _ := t.side(t.sides, node, 0); front[t.Machines-1] > 0 {
			return 1
		}
		return 0
	}
	if alive[1] < alive[0] || alive[1] == alive[0] && rises[1] > rises[0] {
		return 1
	}
	return 0
}

func (t *makespan[T]) Descend(children []pass.Child) {
	t.settings.Workers.Ranges(len(children), func(_, first, end int) {
		for node := first; node < end; node++ {
			parent := children[node].Parent()
			side, job := split(children[node].Branch())
			lane := t.laneOf[job]
			copy(row(t.nextSides, node, 4*t.Machines), row(t.sides, parent, 4*t.Machines))
			t.nextPartials[node] = partial{t.addJob(node, side, job), t.partials[parent].penalty + t.guide.penalties[side][lane]}
			t.inherit(node, parent, lane)
		}
	})
	t.depth, t.nodes, t.best = t.depth+1, len(children), slices.Index(children, slices.Min(children))
	t.partials, t.nextPartials = t.nextPartials, t.partials
	t.sides, t.nextSides = t.nextSides, t.sides
	t.descend()
}

// addJob extends one side of a node of the next level, and returns its bound.
func (t *makespan[T]) addJob(node, side, job int) (bound int64) {
	front, idle := t.side(t.nextSides, node, side)
	_, opposite := t.side(t.nextSides, node, 1-side)
	times, machine, step := t.Job(job), side*(t.Machines-1), 1-2*side
	var completion int64
	for index, free := range front {
		start := max(completion, int64(free))
		idle[index] += T(start) - free
		completion = start + times[machine]
		front[index] = T(completion)
		bound = max(bound, t.load[machine]+int64(idle[index])+int64(opposite[len(front)-1-index]))
		machine += step
	}
	return bound
}

func (t *makespan[T]) Order(branches []int) framework.Order {
	return arrange(branches, t.guide.jobs)
}
