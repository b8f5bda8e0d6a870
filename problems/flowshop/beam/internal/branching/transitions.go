package branching

import (
	"slices"

	"example.com/mh/problems/flowshop/internal/model"
)

const (
	// bestPartners is the number of a job's best partners that transitions average over.
	bestPartners = 4
	// maxTransitionWork bounds jobs·partners·machines. In a larger shop each job is
	// tried with only some others.
	maxTransitionWork = 1 << 23
)

// transitions tells how hard each job is to fit between others. The waste of a
// pair is the mean time that the machines lose to setups, blocking and waiting when
// the second job follows the first into an empty shop.
type transitions struct {
	// entry is the mean waste of a job after its best predecessors, and exit that
	// before its best successors.
	entry, exit []float64
}

// keepLeast adds a value to an ascending list, and keeps the least bestPartners of them.
func keepLeast(least []float64, value float64) []float64 {
	if len(least) == bestPartners && value >= least[bestPartners-1] {
		return least
	}
	at, _ := slices.BinarySearch(least, value)
	return slices.Insert(least, at, value)[:min(len(least)+1, bestPartners)]
}

func measureTransitions(s *instance) transitions {
	partners := min(s.Jobs-1, max(maxTransitionWork/len(s.Times), 1))
	entries, exits := make([][]float64, s.Jobs), make([][]float64, s.Jobs)
	empty, one, both := make([]int64, s.Machines), make([]int64, s.Machines), make([]int64, s.Machines)
	for first := range s.Jobs {
		appendJob(s, one, empty, model.None, first, 0)
		for offset := range partners {
			second := (first + 1 + offset) % s.Jobs
			appendJob(s, both, one, first, second, 0)
			lost := -float64(s.total[second])
			for machine, free := range both {
				lost += float64(free - one[machine])
			}
			waste := lost / float64(s.Machines)
			exits[first] = keepLeast(exits[first], waste)
			entries[second] = keepLeast(entries[second], waste)
		}
	}
	t := transitions{make([]float64, s.Jobs), make([]float64, s.Jobs)}
	for job := range s.Jobs {
		t.entry[job], t.exit[job] = mean(entries[job]), mean(exits[job])
	}
	return t
}
