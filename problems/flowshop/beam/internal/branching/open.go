package branching

import (
	"iter"
	"math/bits"

	"example.com/mh/problems/flowshop/beam/internal/lanes"
	"example.com/mh/problems/flowshop/beam/internal/pass"
)

// compactPeriod is the number of levels between two looks for unused lanes.
const compactPeriod = 8

// openSets holds the open jobs of each node: those that it has yet to place. Each
// job that is open somewhere in the beam has a lane, and a set has a bit for each.
type openSets struct {
	*instance
	jobs   []int // by lane
	laneOf []int // by job
	// words is the size of one node's set in open.
	words      int
	open, next []uint64

	// bestSet is the set of the level's best node, and bestLoad its open work by machine.
	bestSet  []uint64
	bestLoad []int64
	surplus  []int // scratch, by lane
}

// reset opens all jobs at the root. The lanes take the jobs in the given order, and keep that
// order.
func (o *openSets) reset(jobs []int, width int) {
	o.jobs, o.laneOf = append(o.jobs[:0], jobs...), sized(o.laneOf, len(jobs))
	o.words, o.surplus = lanes.Groups(len(jobs)), sized(o.surplus, len(jobs))
	o.open, o.next = sized(o.open, width*o.words), sized(o.next, width*o.words)
	root := o.set(0)
	clear(root)
	for lane, job := range jobs {
		o.laneOf[job] = lane
		root[lane/64] |= 1 << (lane % 64)
	}
	o.bestSet, o.bestLoad = append(o.bestSet[:0], root...), append(o.bestLoad[:0], o.load...)
}

func (o *openSets) set(node int) []uint64 { return row(o.open, node, o.words) }

func has(set []uint64, lane int) bool { return set[lane>>6]>>(lane&63)&1 != 0 }

// members yields the lanes of a set in ascending order.
func members(set []uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for index, word := range set {
			for ; word != 0; word &= word - 1 {
				if !yield(index*64 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// inherit gives a node of the next level the open jobs of its parent but one.
func (o *openSets) inherit(node, parent, lane int) {
	set := row(o.next, node, o.words)
	for index, word := range o.set(parent) {
		set[index] = word
	}
	set[lane>>6] &^= 1 << (lane & 63)
}

// sumOver returns the sum of the lanes' values over a node's open jobs, less that
// over the best node's. The two sets differ in few jobs.
func (o *openSets) sumOver(node int, values []float64) (sum float64) {
	for index, word := range o.set(node) {
		best, values := o.bestSet[index], values[index*64:]
		for more := word &^ best; more != 0; more &= more - 1 {
			sum += values[bits.TrailingZeros64(more)]
		}
		for fewer := best &^ word; fewer != 0; fewer &= fewer - 1 {
			sum -= values[bits.TrailingZeros64(fewer)]
		}
	}
	return sum
}

func (o *openSets) descend() { o.open, o.next = o.next, o.open }

// setBest takes a node as the best of its level.
func (o *openSets) setBest(node int) {
	for index, word := range o.set(node) {
		for changed := word ^ o.bestSet[index]; changed != 0; changed &= changed - 1 {
			bit := bits.TrailingZeros64(changed)
			sign := int64(word>>bit&1)*2 - 1
			for machine, time := range o.Job(o.jobs[index*64+bit]) {
				o.bestLoad[machine] += sign * time
			}
		}
		o.bestSet[index] = word
	}
}

// compact renumbers the lanes without the jobs that no node has open, if that frees at least a
// sixteenth of them. It reports whether it did. setBest must have been called for this level.
func (o *openSets) compact(workers pass.Workers, nodes int) bool {
	used, count := make([]uint64, o.words), 0
	for node := range nodes {
		for index, word := range o.set(node) {
			used[index] |= word
		}
	}
	for _, word := range used {
		count += bits.OnesCount64(word)
	}
	const vector = 16
	if (count+vector-1)/vector*vector > len(o.jobs)-len(o.jobs)/16-1 {
		return false
	}
	runs, words := runsOf(used), lanes.Groups(count)
	workers.Ranges(nodes, func(_, first, end int) {
		for node := first; node < end; node++ {
			pack(row(o.next, node, words), o.set(node), runs)
		}
	})
	best := make([]uint64, words)
	pack(best, o.bestSet, runs)
	jobs := o.jobs[:0]
	for lane := range members(used) {
		job := o.jobs[lane]
		o.laneOf[job], jobs = len(jobs), append(jobs, job)
	}
	o.jobs, o.words, o.bestSet = jobs, words, best
	o.descend()
	return true
}

// A run is consecutive lanes that compact moves together, from within one word to within one word.
type run struct {
	from, to int
	mask     uint64
}

func runsOf(used []uint64) (runs []run) {
	to, previous := 0, -1
	for from := range members(used) {
		if from != previous+1 || from%64 == 0 || to%64 == 0 {
			runs = append(runs, run{from: from, to: to})
		}
		last := &runs[len(runs)-1]
		last.mask = last.mask<<1 | 1
		to, previous = to+1, from
	}
	return runs
}

func pack(to, from []uint64, runs []run) {
	clear(to)
	for _, run := range runs {
		to[run.to>>6] |= from[run.from>>6] >> (run.from & 63) & run.mask << (run.to & 63)
	}
}

// fill writes the times of the lanes' jobs to a table, last machine first if mirrored.
func (o *openSets) fill(workers pass.Workers, table *lanes.Table, mirrored bool) {
	for lane := 0; lane < len(o.jobs) && !workers.Stopped(); lane++ {
		for machine, time := range o.Job(o.jobs[lane]) {
			if mirrored {
				machine = o.Machines - 1 - machine
			}
			table.Times.Set(lane, machine, o.narrow(time))
		}
	}
}
