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
	// setups holds a row of machines for each pair of jobs, so that a step reads
	// neighbouring memory. It is nil if there are none.
	setups  []int64
	noSetup []int64
}

func newRecurrence(m *model.Model) recurrence {
	bare := &shop.Shop{Jobs: m.Jobs, Machines: m.Machines, Times: m.Times, Release: m.Release}
	r := recurrence{bare: &model.Model{Shop: bare, Variant: m.Variant}, noSetup: make([]int64, m.Machines)}
	if m.Setups != nil {
		r.setups = make([]int64, len(m.Setups))
		for cell, setup := range m.Setups {
			machine, pair := cell/(m.Jobs*m.Jobs), cell%(m.Jobs*m.Jobs)
			r.setups[pair*m.Machines+machine] = setup
		}
	}
	return r
}

// mirror returns the recurrence on which time runs backwards: the machines are
// reversed, each setup joins its jobs the other way round, and no job has a
// release time. The fronts of a reversed suffix are its tails: the time from when
// it enters each machine to its end.
func (r *recurrence) mirror() recurrence {
	jobs, machines := r.bare.Jobs, r.bare.Machines
	reversed := &shop.Shop{Jobs: jobs, Machines: machines, Times: slices.Clone(r.bare.Times)}
	mirror := recurrence{&model.Model{Shop: reversed, Variant: r.bare.Variant}, slices.Clone(r.setups), r.noSetup}
	for job := range jobs {
		slices.Reverse(reversed.Job(job))
	}
	for pair := range len(r.setups) / machines {
		row := mirror.setup(pair/jobs, pair%jobs)
		copy(row, r.setup(pair%jobs, pair/jobs))
		slices.Reverse(row)
	}
	return mirror
}

// setup returns the setups between two jobs, either of which may be [model.None].
func (r *recurrence) setup(previous, next int) []int64 {
	if r.setups == nil || previous == model.None || next == model.None {
		return r.noSetup
	}
	return r.setups[(previous*r.bare.Jobs+next)*len(r.noSetup):][:len(r.noSetup)]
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

// stepFour appends four jobs to a standard recurrence without setups, and returns their
// completion times. The four chains of additions overlap in the processor.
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
