package portable

import (
	"slices"

	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
)

// A line is [model.Model.Append] arranged for speed. It never changes.
type line struct {
	// bare is the model without its setups.
	bare *model.Model
	// setups holds a row of machines for each pair of jobs, so that a step reads
	// neighbouring memory. It is nil if there are none.
	setups  []int64
	noSetup []int64
}

func newLine(m *model.Model) line {
	bare := &shop.Shop{Jobs: m.Jobs, Machines: m.Machines, Times: m.Times, Release: m.Release}
	l := line{bare: &model.Model{Shop: bare, Variant: m.Variant}, noSetup: make([]int64, m.Machines)}
	if m.Setups != nil {
		l.setups = make([]int64, len(m.Setups))
		for cell, setup := range m.Setups {
			machine, pair := cell/(m.Jobs*m.Jobs), cell%(m.Jobs*m.Jobs)
			l.setups[pair*m.Machines+machine] = setup
		}
	}
	return l
}

// mirror returns the line on which time runs backwards: the machines are
// reversed, each setup joins its jobs the other way round, and no job has a
// release time. The fronts of a reversed suffix are its tails: the time from when
// it enters each machine to its end.
func (l *line) mirror() line {
	jobs, machines := l.bare.Jobs, l.bare.Machines
	reversed := &shop.Shop{Jobs: jobs, Machines: machines, Times: slices.Clone(l.bare.Times)}
	mirror := line{&model.Model{Shop: reversed, Variant: l.bare.Variant}, slices.Clone(l.setups), l.noSetup}
	for job := range jobs {
		slices.Reverse(reversed.Job(job))
	}
	for pair := range len(l.setups) / machines {
		row := mirror.setup(pair/jobs, pair%jobs)
		copy(row, l.setup(pair%jobs, pair/jobs))
		slices.Reverse(row)
	}
	return mirror
}

// setup returns the setups between two jobs, either of which may be [model.None].
func (l *line) setup(previous, next int) []int64 {
	if l.setups == nil || previous == model.None || next == model.None {
		return l.noSetup
	}
	return l.setups[(previous*l.bare.Jobs+next)*len(l.noSetup):][:len(l.noSetup)]
}

// step sets next, which may be front, to the front after one more job.
func (l *line) step(next, front []int64, previous, job int) int64 {
	times, setups := l.bare.Job(job), l.setup(previous, job)
	next, front, setups = next[:len(times)], front[:len(times)], setups[:len(times)]
	if l.bare.Variant != model.Standard {
		for machine, free := range front {
			next[machine] = free + setups[machine]
		}
		return l.bare.Append(next, previous, job)
	}
	clock := l.bare.ReleaseOf(job)
	for machine, time := range times {
		clock = max(clock, front[machine]+setups[machine]) + time
		next[machine] = clock
	}
	return clock
}

// stepFour appends four jobs to a standard line without setups, and returns their
// completion times. The four chains of additions overlap in the processor.
func (l *line) stepFour(front []int64, jobs *[4]int) (a, b, c, d int64) {
	if release := l.bare.Release; release != nil {
		a, b, c, d = release[jobs[0]], release[jobs[1]], release[jobs[2]], release[jobs[3]]
	}
	times, machines := l.bare.Times, len(front)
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
