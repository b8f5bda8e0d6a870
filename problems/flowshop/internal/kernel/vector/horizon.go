package vector

import (
	"math"
	"slices"

	"example.com/mh/problems/flowshop/internal/model"
)

// fits reports whether the processor has vectors, and lanes of type T hold the
// model's weights and every time of every schedule.
func fits[T Lane](m *model.Model) bool {
	return Available() && horizon(m) <= int64(^T(0)) && (!m.Objective.Weighted() || slices.Max(m.Weights) <= math.MaxUint32)
}

// horizon returns a time by which every operation of every order, whole or partial, has ended. For
// blocking and no_idle it tightens the model's Horizon, which counts all the work of the shop and
// would keep most shops out of 16 bits.
func horizon(m *model.Model) int64 {
	if m.Horizon == math.MaxInt64 || m.Variant != model.Blocking && m.Variant != model.NoIdle {
		return m.Horizon
	}
	var work, path int64
	for _, time := range m.Times {
		work += time
	}
	if m.Variant == model.Blocking {
		path = longestOperations(m, work)
	} else {
		path = longestLags(m)
	}
	return m.Horizon - work + min(work, path)
}

// longestOperations bounds the work on a path with blocking. The path takes one
// operation for each machine that it goes down, and goes up at most one machine for
// each job, so it has at most n+m-1 operations.
func longestOperations(m *model.Model, work int64) int64 {
	longest, count := slices.Max(m.Times), int64(m.Jobs+m.Machines-1)
	if longest > work/count {
		return work
	}
	return longest * count
}

// longestLags bounds the work on a path with no_idle: that of the last machine, and
// the lag between each two. With times a and then b, a lag is at most the sum of
// max(0, a-b) over all jobs, plus min(a, b) of one.
func longestLags(m *model.Model) (path int64) {
	overlaps := make([]int64, m.Machines)
	for job := range m.Jobs {
		times := m.Job(job)
		path += times[m.Machines-1]
		for machine, b := range times[1:] {
			path += max(0, times[machine]-b)
			overlaps[machine] = max(overlaps[machine], min(times[machine], b))
		}
	}
	for _, overlap := range overlaps {
		path += overlap
	}
	return path
}
