package branching

import (
	"math"
	"slices"

	"example.com/mh/problems/flowshop/beam/internal/lanes"
	"example.com/mh/problems/flowshop/beam/internal/pass"
	"example.com/mh/problems/flowshop/internal/model"
)

// appendJob is [model.Model.Append] for a front of any integer type. It writes the
// front after a job that follows previous, and returns the job's completion time.
func appendJob[T timeInt](s *instance, next, front []T, previous, job int, release int64) (completion int64) {
	times := s.Job(job)
	next, front = next[:len(times)], front[:len(times)]
	switch {
	case previous == model.None:
		for machine, free := range front {
			next[machine] = free + T(s.FirstSetup(machine, job))
		}
		front = next
	case s.setups != nil:
		pair := s.SetupClass(previous)*s.SetupClasses() + s.SetupClass(job)
		for machine, setups := range s.setups[:len(front)] {
			next[machine] = front[machine] + T(setups[pair])
		}
		front = next
	case s.SetupTimes != nil && s.Family[previous] != s.Family[job]:
		for machine, setup := range s.SetupTimes[:len(front)] {
			next[machine] = front[machine] + T(setup)
		}
		front = next
	}
	if s.Variant == model.Blocking {
		return block(next, front, times, release)
	}
	return flow(next, front, times, release)
}

// flow writes the front after a job that frees each machine when it ends there. clock is the job's
// release time, and the result its completion time. Inlined, the loop would run out of registers.
//
//go:noinline
func flow[T timeInt](next, front []T, times []int64, clock int64) int64 {
	next, times = next[:len(front)], times[:len(front)]
	for machine, free := range front {
		clock = max(clock, int64(free)) + times[machine]
		next[machine] = T(clock)
	}
	return clock
}

// block is flow for blocking: the job frees each machine when it starts on the next one.
//
//go:noinline
func block[T timeInt](next, front []T, times []int64, clock int64) int64 {
	next, times = next[:len(front)], times[:len(front)]
	clock = max(clock, int64(front[0])) + times[0]
	for machine := 1; machine < len(front); machine++ {
		clock = max(clock, int64(front[machine]))
		next[machine-1] = T(clock)
		clock += times[machine]
	}
	next[len(next)-1] = T(clock)
	return clock
}

// maxSetupLanes is the most setups that are kept in lanes at once: 64 MiB of them.
const maxSetupLanes = 1 << 25

// delays holds the setups and the release times of the lanes.
type delays struct {
	*instance
	jobs []int // by lane
	// rows holds the setups before the first job, and then those after each class. If they would take
	// too much memory it is nil, and each worker fills its entry of workerRows as needed.
	rows       []setupRow
	workerRows []setupRow
	// origin is the time from which the lanes count release times.
	origin int64
}

// A setupRow holds the setups of all lanes after a job of one class.
type setupRow struct {
	lanes.Matrix
	// class is [model.None] before the first job, and stale if the row is not filled.
	class int
}

const stale = model.None - 1

func newDelays(s *instance) delays {
	d := delays{instance: s}
	if count := 1 + s.SetupClasses(); ruleOf(s.Model) != lanes.Plain && s.SetupTimes == nil && (count == 2 || count*len(s.Times) <= maxSetupLanes) {
		for range count {
			d.rows = append(d.rows, setupRow{Matrix: lanes.NewMatrix(s.Jobs, s.Machines)})
		}
	}
	return d
}

// cheapToAssign reports whether the rows are few enough to be filled again after each compaction.
func (d *delays) cheapToAssign() bool { return len(d.rows) <= 32 }

// assignLanes fills the rows for a new assignment of jobs to lanes.
func (d *delays) assignLanes(workers pass.Workers, jobs []int) {
	if !d.HasSetups() || d.rows != nil && slices.Equal(d.jobs, jobs) {
		return
	}
	d.jobs = append(d.jobs[:0], jobs...)
	workers.Each(len(d.rows), func(_, index int) { d.fillRow(&d.rows[index], index+model.None) })
	if workers.Stopped() { // some rows may be missing
		d.jobs = d.jobs[:0]
	}
	for d.rows == nil && len(d.workerRows) < workers.Threads {
		d.workerRows = append(d.workerRows, setupRow{Matrix: lanes.NewMatrix(d.Jobs, d.Machines)})
	}
	for worker := range d.workerRows {
		d.workerRows[worker].class = stale
	}
}

func (d *delays) fillRow(row *setupRow, class int) {
	row.class = class
	for machine := range d.Machines {
		for lane, job := range d.jobs {
			var setup int64
			if class == model.None {
				setup = d.FirstSetup(machine, job)
			} else {
				setup = d.ClassSetup(machine, class, d.SetupClass(job))
			}
			row.Set(lane, machine, d.narrow(setup))
		}
	}
}

// setupsAfter returns the setups of the lanes after a job, which may be
// [model.None]. It is nil under the rule [lanes.Plain].
func (d *delays) setupsAfter(worker, job int) *lanes.Matrix {
	class := job
	if job != model.None {
		class = d.SetupClass(job)
	}
	switch {
	case d.rows != nil:
		return &d.rows[class-model.None].Matrix
	case d.workerRows == nil:
		return nil
	case d.workerRows[worker].class != class:
		d.fillRow(&d.workerRows[worker], class)
	}
	return &d.workerRows[worker].Matrix
}

// setReleases writes the release times of the lanes, counted from the earliest
// time at which a node's first machine is free. If the best node, which ends at
// bestEnd, leaves the shop empty until its next release, that pause is left out.
func (d *delays) setReleases(releases []uint16, open *openSets, earliest, bestEnd int64) {
	if d.Release == nil {
		return
	}
	next := int64(math.MaxInt64)
	for lane := range members(open.bestSet) {
		next = min(next, d.Release[open.jobs[lane]])
	}
	d.origin = earliest
	pause := max(0, next-bestEnd)
	for lane, job := range open.jobs {
		releases[lane] = d.narrow(max(0, d.Release[job]-pause-earliest))
	}
}
