package model

import (
	"slices"

	"example.com/mh/problems/flowshop/internal/shop"
)

// horizon bounds the longest path through the schedule of any order. A path
// starts at a release time or a ready time, and meets no operation and no setup
// twice.
func horizon(s *shop.Shop, variant Variant) int64 {
	work := sum(s.Times)
	setups, longestByJob := longestSetups(s)
	if variant == Standard && !s.HasParallel() {
		work = min(work, longestPath(s))
	}
	if !s.HasParallel() {
		setups = longestByJob
	}
	var begin int64
	for _, times := range [][]int64{s.Release, s.Ready} {
		for _, time := range times {
			begin = max(begin, time)
		}
	}
	work = add(work, setups)
	return add(add(begin, work), longestWaits(s, variant, work))
}

// longestPath bounds the work on a path through a schedule that never returns to
// an earlier machine or job. Each step of such a path enters a new job or a new
// machine, so it takes at most the longest time of each job and of each machine.
func longestPath(s *shop.Shop) int64 {
	byJob, byMachine := make([]int64, s.Jobs), make([]int64, s.Machines)
	for job := range s.Jobs {
		for machine, time := range s.Job(job) {
			byJob[job] = max(byJob[job], time)
			byMachine[machine] = max(byMachine[machine], time)
		}
	}
	return add(sum(byJob), sum(byMachine[1:]))
}

// longestSetups finds the longest setup that can come before each operation. It
// returns the sum over all operations, and the sum over the longest of each job.
func longestSetups(s *shop.Shop) (all, byJob int64) {
	if !s.HasSetups() {
		return 0, 0
	}
	ofJob, ofClass := make([]int64, s.Jobs), make([]int64, s.SetupClasses())
	for machine := range s.Machines {
		clear(ofClass)
		for row := range slices.Chunk(s.ClassSetups(machine), len(ofClass)) {
			for next, setup := range row {
				ofClass[next] = max(ofClass[next], setup)
			}
		}
		for job := range ofJob {
			longest := max(ofClass[s.SetupClass(job)], s.FirstSetup(machine, job), s.SetupTime(machine))
			all, ofJob[job] = add(all, longest), max(ofJob[job], longest)
		}
	}
	return all, sum(ofJob)
}

// longestWaits bounds the time that a path with so much work waits for closed
// machines to open. In the standard variant a path visits each machine once, and
// with blocking up to once for each job.
func longestWaits(s *shop.Shop, variant Variant, work int64) int64 {
	visits := int64(1)
	if variant == Blocking {
		visits = int64(s.Jobs)
	}
	var waits, slowest int64
	for _, copies := range s.Hours {
		var first int64
		for _, hours := range copies {
			if hours != nil {
				first, slowest = max(first, hours.LongestWait(0)), max(slowest, hours.LongestWait(work))
			}
		}
		waits = add(waits, multiply(first, visits))
	}
	return add(waits, slowest)
}
