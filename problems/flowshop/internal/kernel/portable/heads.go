package portable

import (
	"example.com/mh/problems/flowshop/internal/kernel/cached"
	"example.com/mh/problems/flowshop/internal/model"
)

// heads is the general splicer. It keeps the front of every prefix, and
// schedules all jobs from the first change on.
type heads struct {
	prefixCosts
	recurrence recurrence
	fronts     table
	// front is the front after the candidate's jobs so far, and previous the last of them.
	front    []int64
	previous int
	// fours is set if the recurrence can take four jobs at a time.
	fours bool
	// converges is set for blocking. There, a few jobs after a change, the candidate's front is
	// usually that of the current order plus one delay on all machines, so the rest needs no schedule.
	converges bool
}

func newHeads(m *model.Model, r recurrence, order *cached.Order) *heads {
	h := &heads{
		prefixCosts: newPrefixCosts(m, order), recurrence: r, fronts: newTable(m), front: make([]int64, m.Machines),
		fours:     m.Variant == model.Standard && !m.HasSetups(),
		converges: m.Variant == model.Blocking && m.Release == nil,
	}
	copy(h.fronts.row(0), m.Ready)
	return h
}

func (h *heads) splice(first int, middle []segment, end int) int64 {
	cost := h.begin(first, middle)
	if h.converges {
		return h.runUntilUniform(cost, end)
	}
	return h.run(cost, h.order.Jobs[end:])
}

// begin schedules a candidate up to its suffix, and returns the cost so far.
func (h *heads) begin(first int, middle []segment) int64 {
	h.extend(first)
	copy(h.front, h.fronts.row(first))
	h.previous = h.at(first - 1)
	cost := h.entries[first].cost
	for _, segment := range middle {
		cost = h.run(cost, h.jobs(segment))
	}
	return cost
}

// extend brings the fronts of the first count jobs up to date.
func (h *heads) extend(count int) {
	for k := h.order.Heads; k < count; k++ {
		h.record(h.recurrence.step(h.fronts.row(k+1), h.fronts.row(k), h.at(k-1), h.order.Jobs[k]))
	}
}

// run appends jobs to the candidate.
func (h *heads) run(cost int64, jobs []int) int64 {
	for ; h.fours && len(jobs) >= 4; jobs = jobs[4:] {
		a, b, c, d := h.recurrence.stepFour(h.front, (*[4]int)(jobs))
		if h.Objective == model.Flowtime {
			cost += a + b + c + d
			continue
		}
		for index, completion := range [...]int64{a, b, c, d} {
			cost = h.Charge(cost, jobs[index], completion)
		}
	}
	for _, job := range jobs {
		if !h.HasSetups() {
			cost = h.Charge(cost, job, h.Append(h.front, h.previous, job))
		} else {
			cost = h.Charge(cost, job, h.recurrence.step(h.front, h.front, h.previous, job))
		}
		h.previous = job
	}
	return cost
}

// runUntilUniform appends the suffix until the front differs from the recorded one
// by the same delay on every machine, and costs the rest by that delay.
func (h *heads) runUntilUniform(cost int64, position int) int64 {
	jobs := h.order.Jobs
	h.extend(len(jobs))
	for ; position < len(jobs); position++ {
		cost = h.run(cost, jobs[position:position+1])
		if delay, ok := uniformDelay(h.front, h.fronts.row(position+1)); ok {
			return h.delayed(cost, position+1, len(jobs), delay)
		}
	}
	return cost
}

func uniformDelay(front, recorded []int64) (int64, bool) {
	delay := front[0] - recorded[0]
	for machine, time := range front {
		if time-recorded[machine] != delay {
			return 0, false
		}
	}
	return delay, true
}
