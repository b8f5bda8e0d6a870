package model

import "example.com/mh/problems/flowshop/internal/shop"

// None stands for the job before the first.
const None = -1

// Cost is the plain evaluator of an order, whole or partial.
func (m *Model) Cost(order []int) int64 {
	var buffer [shop.MaxMachines]int64
	front := buffer[:m.Machines]
	m.Open(front, order)
	cost, previous := int64(0), None
	for _, job := range order {
		cost = m.Charge(cost, job, m.Append(front, previous, job))
		previous = job
	}
	return cost
}

// Open sets front to the time from which each machine works on an order. That is
// 0, except that a machine which may not idle must start late enough.
func (m *Model) Open(front []int64, order []int) {
	clear(front)
	if m.Variant != NoIdle {
		return
	}
	var upstream int64 // when the machine before starts
	for machine := range front {
		start, arrival, work := upstream, upstream, int64(0)
		for _, job := range order {
			if machine == 0 {
				arrival = m.ReleaseOf(job)
			} else {
				arrival += m.Job(job)[machine-1]
			}
			start = max(start, arrival-work)
			work += m.Job(job)[machine]
		}
		front[machine], upstream = start, start
	}
}

// Append schedules job as early as possible after previous, which may be [None],
// and returns its completion time. It advances front, the time at which each
// machine becomes free. The first front of an order comes from [Model.Open].
func (m *Model) Append(front []int64, previous, job int) int64 {
	if m.Setups != nil && previous != None {
		for machine := range front {
			front[machine] += m.Setup(machine, previous, job)
		}
	}
	times, clock := m.Job(job), m.ReleaseOf(job)
	switch m.Variant {
	case Blocking:
		return block(front, times, clock)
	case NoWait:
		return flow(front, times, clearStart(front, times, clock))
	default:
		return flow(front, times, clock)
	}
}

// flow starts each operation when both the job and the machine are free.
func flow(front, times []int64, clock int64) int64 {
	front = front[:len(times)]
	for machine, time := range times {
		clock = max(clock, front[machine]) + time
		front[machine] = clock
	}
	return clock
}

// clearStart returns the first start from which a job finds every machine free.
func clearStart(front, times []int64, start int64) int64 {
	front = front[:len(times)]
	var work int64
	for machine, time := range times {
		start = max(start, front[machine]-work)
		work += time
	}
	return start
}

// block frees each machine only when the job has entered the next one.
func block(front, times []int64, clock int64) int64 {
	front = front[:len(times)]
	clock = max(clock, front[0]) + times[0]
	for machine := 1; machine < len(times); machine++ {
		clock = max(clock, front[machine])
		front[machine-1] = clock
		clock += times[machine]
	}
	front[len(times)-1] = clock
	return clock
}
