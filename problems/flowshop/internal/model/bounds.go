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
	m.Horizon = horizon(m.Shop, m.Variant)
	objectives := m.Objectives()
	m.factors = make([]int64, len(objectives))
	for index, objective := range slices.Backward(objectives) {
		largest := m.largest(objective)
		if m.Horizon == overflow || largest == overflow {
			return fmt.Errorf("the numbers are too large: the %s could overflow a 64-bit integer; %s", objective, remedy)
		}
		factor := add(m.MaxCost, 1)
		if index == 0 {
			// A power of ten keeps the first objective readable in the leading digits.
			factor, m.TieDigits = powerOfTenAbove(m.MaxCost)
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

// powerOfTenAbove returns the least power of ten above a number, or overflow.
func powerOfTenAbove(number int64) (power int64, exponent int) {
	for power = 1; power <= number && power != overflow; exponent++ {
		power = multiply(power, 10)
	}
	return power, exponent
}

// overdue returns what the jobs cost already at time 0.
func (m *Model) overdue() int64 {
	return m.Objective.Value(m.Due, m.Weights, framework.Identity(m.Jobs), make([]int64, m.Jobs), 0)
}

// largest returns the value of an objective if every job ended at the horizon,
// and every setup was the longest.
func (m *Model) largest(objective Objective) int64 {
	if objective == SetupTime {
		all, _ := longestSetups(m.Shop)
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
