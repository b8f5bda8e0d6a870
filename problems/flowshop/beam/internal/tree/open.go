package tree

import (
	"iter"
	"math/bits"

	"example.com/mh/problems/flowshop/beam/internal/lanes"
	"example.com/mh/problems/flowshop/beam/internal/pass"
)

// compactPeriod is the number of levels between two looks for unused lanes.
const compactPeriod = 8

// A openSets gives a lane to each job that is open somewhere in the beam, and holds
// each node's open jobs as one bit for each lane.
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
}

// reset opens all jobs at the root. Lanes follow the given order for good.
func (p *openSets) reset(jobs []int, width int) {
	p.jobs, p.laneOf = append(p.jobs[:0], jobs...), sized(p.laneOf, len(jobs))
	p.words = lanes.Groups(len(jobs))
	p.open, p.next = sized(p.open, width*p.words), sized(p.next, width*p.words)
	root := p.set(0)
	clear(root)
	for lane, job := range jobs {
		p.laneOf[job] = lane
		root[lane/64] |= 1 << (lane % 64)
	}
	p.bestSet, p.bestLoad = append(p.bestSet[:0], root...), append(p.bestLoad[:0], p.load...)
}

func (p *openSets) set(node int) []uint64 { return row(p.open, node, p.words) }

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
func (p *openSets) inherit(node, parent, lane int) {
	set := row(p.next, node, p.words)
	for index, word := range p.set(parent) {
		set[index] = word
	}
	set[lane>>6] &^= 1 << (lane & 63)
}

func (p *openSets) descend() { p.open, p.next = p.next, p.open }

// follow makes a node the lead.
func (p *openSets) follow(node int) {
	for index, word := range p.set(node) {
		for changed := word ^ p.bestSet[index]; changed != 0; changed &= changed - 1 {
			bit := bits.TrailingZeros64(changed)
			sign := int64(word>>bit&1)*2 - 1
			for machine, time := range p.Job(p.jobs[index*64+bit]) {
				p.bestLoad[machine] += sign * time
			}
		}
		p.bestSet[index] = word
	}
}

// compact gives up the lanes of jobs that no node has open, if that saves enough
// to pay, and reports whether it did. The lead must be one of the nodes.
func (p *openSets) compact(workers pass.Workers, nodes int) bool {
	used, count := make([]uint64, p.words), 0
	for node := range nodes {
		for index, word := range p.set(node) {
			used[index] |= word
		}
	}
	for _, word := range used {
		count += bits.OnesCount64(word)
	}
	const vector = 16
	if (count+vector-1)/vector*vector > len(p.jobs)-len(p.jobs)/16-1 {
		return false
	}
	runs, words := runsOf(used), lanes.Groups(count)
	workers.Ranges(nodes, func(_, first, end int) {
		for node := first; node < end; node++ {
			pack(row(p.next, node, words), p.set(node), runs)
		}
	})
	lead := make([]uint64, words)
	pack(lead, p.bestSet, runs)
	jobs := p.jobs[:0]
	for lane := range members(used) {
		job := p.jobs[lane]
		p.laneOf[job], jobs = len(jobs), append(jobs, job)
	}
	p.jobs, p.words, p.bestSet = jobs, words, lead
	p.descend()
	return true
}

// A run is a stretch of lanes that lies in one word both before and after a compact.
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

// fill writes the times of the openSets's jobs to a table, last machine first if mirrored.
func (p *openSets) fill(workers pass.Workers, table *lanes.Table, mirrored bool) {
	times := make([]uint16, p.Machines)
	for lane, job := range p.jobs {
		if workers.Stopped() {
			return
		}
		for machine, time := range p.Job(job) {
			if mirrored {
				machine = len(times) - 1 - machine
			}
			times[machine] = p.narrow(time)
		}
		table.Set(lane, times)
	}
}
