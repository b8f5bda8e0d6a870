package portable

import (
	"slices"

	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
)

// A recurrence is [model.Model.Append] arranged for speed. It never changes.
type recurrence struct {
	// bare is the model without its setups.
	bare *model.Model
	// setups holds a row of machines for each pair of classes of jobs, so that a step
	// reads neighbouring memory, and firstSetups a row for each job. Either may be nil.
	setups, firstSetups []int64
	classOf             []int
	classes             int
	noSetup             []int64
	// change is the row between any two classes, in a shop that has SetupTimes.
	change []int64
}

func newRecurrence(m *model.Model) recurrence {
	bare := &shop.Shop{Jobs: m.Jobs, Machines: m.Machines, Times: m.Times, Release: m.Release}
	r := recurrence{bare: &model.Model{Shop: bare, Variant: m.Variant}, classes: m.SetupClasses(), noSetup: make([]int64, m.Machines)}
	r.change = m.SetupTimes
	for job := range m.Jobs {
		r.classOf = append(r.classOf, m.SetupClass(job))
	}
	if m.ClassSetups(0) != nil {
		r.setups = make([]int64, r.classes*r.classes*m.Machines)
		for from := range r.classes {
			for machine := range m.Machines {
				for to, setup := range m.ClassSetups(machine)[from*r.classes:][:r.classes] {
					r.setups[(from*r.classes+to)*m.Machines+machine] = setup
				}
			}
		}
	}
	if m.FirstSetups != nil {
		for cell := range m.Times {
			r.firstSetups = append(r.firstSetups, m.FirstSetup(cell%m.Machines, cell/m.Machines))
		}
	}
	return r
}

// mirror returns the recurrence on which time runs backwards: the machines are
// reversed, each setup joins its jobs the other way round, and there are no release
// times or first setups. The fronts of a reversed suffix are its tails: the time
// from when it enters each machine to its end.
func (r *recurrence) mirror() recurrence {
	mirror := *r
	reversed := &shop.Shop{Jobs: r.bare.Jobs, Machines: r.bare.Machines, Times: slices.Clone(r.bare.Times)}
	mirror.bare, mirror.firstSetups = &model.Model{Shop: reversed, Variant: r.bare.Variant}, nil
	for job := range reversed.Jobs {
		slices.Reverse(reversed.Job(job))
	}
	mirror.setups, mirror.change = slices.Clone(r.setups), slices.Clone(r.change)
	slices.Reverse(mirror.change)
	for pair := range len(r.setups) / reversed.Machines {
		row := mirror.row(mirror.setups, pair)
		copy(row, r.row(r.setups, pair%r.classes*r.classes+pair/r.classes))
		slices.Reverse(row)
	}
	return mirror
}

// setup returns the setups between two jobs, either of which may be [model.None].
func (r *recurrence) setup(previous, next int) []int64 {
	switch {
	case next == model.None:
	case previous != model.None && r.setups != nil:
		return r.row(r.setups, r.classOf[previous]*r.classes+r.classOf[next])
	case previous != model.None && r.change != nil && r.classOf[previous] != r.classOf[next]:
		return r.change
	case previous == model.None && r.firstSetups != nil:
		return r.row(r.firstSetups, next)
	}
	return r.noSetup
}

func (r *recurrence) row(table []int64, index int) []int64 {
	return table[index*len(r.noSetup):][:len(r.noSetup)]
}

// step sets next, which may be front, to the front after one more job.
func (r *recurrence) step(next, front []int64, previous, job int) int64 {
	times, setups := r.bare.Job(job), r.setup(previous, job)
	next, front, setups = next[:len(times)], front[:len(times)], setups[:len(times)]
	if r.bare.Variant != model.Standard {
		for machine, free := range front {
			next[machine] = free + setups[machine]
		}
		return r.bare.Append(next, previous, job)
	}
	clock := r.bare.ReleaseOf(job)
	for machine, time := range times {
		clock = max(clock, front[machine]+setups[machine]) + time
		next[machine] = clock
	}
	return clock
}

// stepFour appends four jobs in the standard variant without setups, and returns
// their completion times. The four chains of additions overlap in the processor.
func (r *recurrence) stepFour(front []int64, jobs *[4]int) (a, b, c, d int64) {
	if release := r.bare.Release; release != nil {
		a, b, c, d = release[jobs[0]], release[jobs[1]], release[jobs[2]], release[jobs[3]]
	}
	times, machines := r.bare.Times, len(front)
	timesA, timesB := times[jobs[0]*machines:][:machines], times[jobs[1]*machines:][:machines]
	timesC, timesD := times[jobs[2]*machines:][:machines], times[jobs[3]*machines:][:machines]
	for machine, free := range front {
		a = max(a, free) + timesA[machine]
		b = max(b, a) + timesB[machine]
		c = max(c, b) + timesC[machine]
		d = max(d, c) + timesD[machine]
		front[machine] = d
	}
	return a, b, c, d
}
