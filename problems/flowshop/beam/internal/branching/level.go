package branching

import (
	"iter"
	"math/bits"
)

// sampleNodes is the most nodes that the statistics of a level are taken from.
const sampleNodes = 16

// sample yields some nodes of a level, evenly spread.
func sample(nodes int) iter.Seq[int] {
	return func(yield func(int) bool) {
		count := min(nodes, sampleNodes)
		for k := range count {
			if !yield(nodes * k / count) {
				return
			}
		}
	}
}

// A level describes the nodes at one depth, for the guide.
type level struct {
	// With k of n jobs placed on m machines, open is n-k, progress is k/n, start is
	// m/(m+k), and end is m/(m+n-k-1).
	open, progress, start, end float64
	// fronts holds the front of each side, and load each machine's work on the open jobs. Both are
	// means over a [sample]. excess is the [excess] of load.
	fronts       [2][]float64
	load, excess []float64
}

func newLevel(machines int) level {
	byMachine := func() []float64 { return make([]float64, machines) }
	return level{fronts: [2][]float64{byMachine(), byMachine()}, load: byMachine(), excess: byMachine()}
}

func (l *level) setDepth(s *instance, depth int) {
	machines := float64(s.Machines)
	l.open, l.progress = float64(s.Jobs-depth), float64(depth)/float64(s.Jobs)
	l.start, l.end = machines/(machines+float64(depth)), machines/(machines+l.open-1)
}

// setLoad sets load and excess from a sample of the level's nodes.
func (l *level) setLoad(o *openSets, nodes int) {
	// The mean load is the best node's, corrected for the few jobs in which the others differ. surplus
	// counts by lane: +1 for a node that has the job open while the best has not, -1 for the reverse.
	surplus, share := o.surplus[:len(o.jobs)], 1/float64(min(nodes, sampleNodes))
	clear(surplus)
	for node := range sample(nodes) {
		for index, word := range o.set(node) {
			for changed := word ^ o.bestSet[index]; changed != 0; changed &= changed - 1 {
				bit := bits.TrailingZeros64(changed)
				surplus[index*64+bit] += int(word>>bit&1)*2 - 1
			}
		}
	}
	for machine, load := range o.bestLoad {
		l.load[machine] = float64(load)
	}
	for lane, count := range surplus {
		if count != 0 {
			addScaled(l.load, float64(count)*share, o.Job(o.jobs[lane]))
		}
	}
	excess(o.instance, l.excess, l.load, l.open)
}

// setMeanFront averages the fronts of a level's nodes.
func setMeanFront[T timeInt](mean []float64, nodes int, front func(node int) []T) {
	clear(mean)
	for node := range sample(nodes) {
		addScaled(mean, 1/float64(min(nodes, sampleNodes)), front(node))
	}
}
