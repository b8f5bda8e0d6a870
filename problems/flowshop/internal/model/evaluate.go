package model

import "example.com/mh/problems/flowshop/internal/shop"

// None stands for the job before the first.
const None = shop.None

// Cost is the plain evaluator of an order, whole or partial.
func (m *Model) Cost(order []int) int64 {
	if !m.Simple() {
		return m.ScheduledCost(order)
	}
	var buffer [shop.MaxMachines]int64
	front := buffer[:m.Machines]
	m.Open(front, order)
	cost, previous := m.BaseCost, None
	for _, job := range order {
		cost = m.Charge(cost, job, m.Append(front, previous, job))
		previous = job
	}
	return cost
}

// Open sets front to the time from which each machine of a simple model works on
// an order. That is its ready time, except that a machine which may not idle must
// start late enough.
func (m *Model) Open(front []int64, order []int) {
	clear(front)
	if m.Variant != NoIdle {
		copy(front, m.Ready)
		return
	}
	var surplus [shop.MaxMachines]int64
	for _, job := range order {
		m.Lag(front, surplus[:m.Machines], job)
	}
	for machine := 1; machine < len(front); machine++ {
		front[machine] += front[machine-1]
	}
}

// Lag extends a prefix by a job, for machines that may not idle. A machine's lag
// is how long after the machine before it must start, or after time 0 for the
// first, so that no job arrives late. Its surplus is how much more work the prefix
// gives to the machine before than to it. Both are 0 for an empty prefix.
func (m *Model) Lag(lag, surplus []int64, job int) {
	times := m.Job(job)
	lag, surplus = lag[:len(times)], surplus[:len(times)]
	lag[0] = max(lag[0], surplus[0]+m.ReleaseOf(job))
	surplus[0] -= times[0]
	for machine := 1; machine < len(times); machine++ {
		late := surplus[machine] + times[machine-1]
		lag[machine], surplus[machine] = max(lag[machine], late), late-times[machine]
	}
}

// Append schedules job as early as possible after previous, which may be [None],
// and returns its completion time. It advances front, the time at which each
// machine becomes free. The first front of an order comes from [Model.Open]. It
// is exact for simple models only.
func (m *Model) Append(front []int64, previous, job int) int64 {
	if m.HasSetups() {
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
