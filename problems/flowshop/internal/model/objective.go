package model

import (
	"fmt"

	"example.com/mh/problems/flowshop/internal/shop"
)

// An Objective is a function of the jobs' completion times C, to be minimised.
type Objective string

// The objectives, with weights w and due dates d.
const (
	Flowtime          Objective = "flowtime"           // Σ C
	Makespan          Objective = "makespan"           // max C
	WeightedFlowtime  Objective = "weighted_flowtime"  // Σ w·C
	Tardiness         Objective = "tardiness"          // Σ max(0, C-d)
	WeightedTardiness Objective = "weighted_tardiness" // Σ w·max(0, C-d)
)

// Objectives lists every objective.
func Objectives() []Objective {
	return []Objective{Flowtime, Makespan, WeightedFlowtime, Tardiness, WeightedTardiness}
}

// Weighted reports whether the objective reads weights.
func (o Objective) Weighted() bool { return o == WeightedFlowtime || o == WeightedTardiness }

// Tardy reports whether the objective reads due dates.
func (o Objective) Tardy() bool { return o == Tardiness || o == WeightedTardiness }

// check reports the data that the objective needs and the shop lacks.
func (o Objective) check(s *shop.Shop) error {
	const missing = "the objective %q needs %s, and the instance has none; add a column named %q, or choose %q"
	switch {
	case o.Tardy() && s.Due == nil:
		return fmt.Errorf(missing, o, "due dates", "due", Flowtime)
	case o == WeightedFlowtime && s.Weights == nil:
		return fmt.Errorf(missing, o, "weights", "weight", Flowtime)
	case o == WeightedTardiness && s.Weights == nil:
		return fmt.Errorf(missing, o, "weights", "weight", Tardiness)
	}
	return nil
}

// CostDecimals returns the number of decimal places in a cost.
func (m *Model) CostDecimals() int {
	if m.Objective.Weighted() {
		return m.Decimals + m.WeightDecimals
	}
	return m.Decimals
}

// WeightOf returns the weight that the objective gives to a job.
func (m *Model) WeightOf(job int) int64 {
	if !m.Objective.Weighted() {
		return 1
	}
	return m.Weights[job]
}

// DueOf returns the time from which the objective charges for a job.
func (m *Model) DueOf(job int) int64 {
	if !m.Objective.Tardy() {
		return 0
	}
	return m.Due[job]
}

// Charge returns the cost of a prefix after one more job, given its cost before.
func (m *Model) Charge(cost int64, job int, completion int64) int64 {
	switch m.Objective {
	case Makespan:
		return completion
	case Flowtime:
		return cost + completion
	default:
		return cost + m.WeightOf(job)*max(0, completion-m.DueOf(job))
	}
}
