package model

import (
	"fmt"
	"math"
	"math/bits"
	"slices"

	"example.com/mh/framework"
)

// overflow stands for any number that a cost cannot hold.
const overflow = math.MaxInt64

// setBounds fills in the horizon, the base cost, the largest cost and the factors
// of the objectives.
func (m *Model) setBounds() error {
	const remedy = "use a coarser unit or fewer decimal places"
	m.Horizon = m.horizon()
	objectives := m.Objectives()
	m.factors = make([]int64, len(objectives))
	for index, objective := range slices.Backward(objectives) {
		largest := m.largest(objective)
		if m.Horizon == overflow || largest == overflow {
			return fmt.Errorf("the numbers are too large: the %s could overflow a 64-bit integer; %s", objective, remedy)
		}
		factor := add(m.MaxCost, 1)
		if index == 0 {
			for factor = 1; factor <= m.MaxCost && factor != overflow; m.TieDigits++ {
				factor = multiply(factor, 10)
			}
		}
		m.factors[index], m.MaxCost = factor, add(m.MaxCost, multiply(factor, largest))
		if factor == overflow || m.MaxCost == overflow {
			return fmt.Errorf("the objectives %s together could overflow a 64-bit integer; list fewer, or %s", m.ObjectiveList(), remedy)
		}
	}
	if m.Simple() {
		m.BaseCost = m.overdue()
		m.MaxCost -= m.BaseCost
	}
	return nil
}

// overdue returns what the jobs cost already at time 0.
func (m *Model) overdue() int64 {
	return m.Objective.Value(m.Shop, framework.Identity(m.Jobs), make([]int64, m.Jobs), 0)
}

// horizon bounds the longest path through the schedule of any order. A path
// starts at a release time or a ready time, and meets no operation and no setup
// twice.
func (m *Model) horizon() int64 {
	work := sum(m.Times)
	setups, longestByJob := m.longestSetups()
	if m.Variant == Standard && !m.HasParallel() {
		work = min(work, m.staircase())
	}
	if !m.HasParallel() {
		setups = longestByJob
	}
	var begin int64
	for _, times := range [][]int64{m.Release, m.Ready} {
		for _, time := range times {
			begin = max(begin, time)
		}
	}
	work = add(work, setups)
	return add(add(begin, work), m.longestWaits(work))
}

// staircase bounds the work on a path that never returns to an earlier machine or
// job. Each of its operations is its first of a job or its first on a machine.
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

// longestSetups takes the longest setup before each operation. It returns their
// sum, and the sum of each job's longest.
func (m *Model) longestSetups() (all, byJob int64) {
	if !m.HasSetups() {
		return 0, 0
	}
	ofJob, ofClass := make([]int64, m.Jobs), make([]int64, m.SetupClasses())
	for machine := range m.Machines {
		clear(ofClass)
		for row := range slices.Chunk(m.ClassSetups(machine), len(ofClass)) {
			for next, setup := range row {
				ofClass[next] = max(ofClass[next], setup)
			}
		}
		for job := range ofJob {
			longest := max(ofClass[m.SetupClass(job)], m.FirstSetup(machine, job))
			all, ofJob[job] = add(all, longest), max(ofJob[job], longest)
		}
	}
	return all, sum(ofJob)
}

// longestWaits bounds the time that a path with so much work spends on closed
// machines. In the standard variant it stays on one copy of each machine, once.
func (m *Model) longestWaits(work int64) int64 {
	visits := int64(1)
	if m.Variant == Blocking {
		visits = int64(m.Jobs)
	}
	var waits, slowest int64
	for _, copies := range m.Hours {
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

// largest returns the value of an objective if every job ended at the horizon,
// and every setup was the longest.
func (m *Model) largest(objective Objective) int64 {
	if objective == SetupTime {
		all, _ := m.longestSetups()
		return all
	}
	var value int64
	for job := range m.Jobs {
		term := m.Horizon
		switch {
		case objective.Tardy() && m.Due[job] < 0:
			term = add(term, -max(m.Due[job], -overflow))
		case objective.Tardy():
			term = max(0, term-m.Due[job])
		}
		switch {
		case objective == Makespan, objective == MaxTardiness, term == overflow:
			value = max(value, term)
		case objective == LateJobs:
			value = add(value, min(term, 1))
		case objective.Weighted():
			value = add(value, multiply(m.Weights[job], term))
		default:
			value = add(value, term)
		}
	}
	return value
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
