package model

import (
	"math"
	"math/bits"
	"slices"
)

// overflow stands for any number that a cost cannot hold.
const overflow = math.MaxInt64

// horizon bounds the longest path through the schedule of any order. A path
// starts at a release time, meets at most one setup before each job, and meets
// no operation twice.
func (m *Model) horizon() int64 {
	work := sum(m.Times)
	if m.Variant == Standard {
		work = min(work, m.staircase())
	}
	if m.Release != nil {
		work = add(work, slices.Max(m.Release))
	}
	return add(work, m.longestSetups())
}

// staircase bounds the work on a path that never returns to an earlier machine.
// Each of its operations is its first of a job or its first on a machine.
func (m *Model) staircase() int64 {
	byJob, byMachine := make([]int64, m.Jobs), make([]int64, m.Machines)
	for job := range m.Jobs {
		for machine, time := range m.Job(job) {
			byJob[job] = max(byJob[job], time)
			byMachine[machine] = max(byMachine[machine], time)
		}
	}
	return add(sum(byJob), sum(byMachine[1:]))
}

// longestSetups sums the longest setup before each job.
func (m *Model) longestSetups() int64 {
	longest := make([]int64, m.Jobs)
	for row := range slices.Chunk(m.Setups, m.Jobs) {
		for next, setup := range row {
			longest[next] = max(longest[next], setup)
		}
	}
	return sum(longest)
}

// maxCost is the cost if every job ended at the horizon.
func (m *Model) maxCost() int64 {
	if m.Objective == Makespan {
		return m.Horizon
	}
	var cost int64
	for job := range m.Jobs {
		cost = add(cost, multiply(m.WeightOf(job), max(0, m.Horizon-m.DueOf(job))))
	}
	return cost
}

// add, multiply and sum take numbers that are not negative, and stop at overflow.
func add(a, b int64) int64 {
	if a > overflow-b {
		return overflow
	}
	return a + b
}

func multiply(a, b int64) int64 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	if high != 0 || low > overflow {
		return overflow
	}
	return int64(low)
}

func sum(values []int64) int64 {
	var total int64
	for _, value := range values {
		total = add(total, value)
	}
	return total
}
