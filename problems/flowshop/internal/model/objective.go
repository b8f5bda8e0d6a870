package model

import (
	"fmt"
	"slices"
	"strings"

	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/objective"
)

// An Objective is a measure of a schedule, to be minimised.
type Objective = objective.Objective

// The objectives.
const (
	Flowtime          = objective.Flowtime
	Makespan          = objective.Makespan
	WeightedFlowtime  = objective.WeightedFlowtime
	Tardiness         = objective.Tardiness
	WeightedTardiness = objective.WeightedTardiness
	LateJobs          = objective.LateJobs
	MaxTardiness      = objective.MaxTardiness
	SetupTime         = objective.SetupTime
)

// Objectives lists the objectives that a simple model may have.
func Objectives() []Objective {
	return []Objective{Flowtime, Makespan, WeightedFlowtime, Tardiness, WeightedTardiness}
}

// checkData reports the data that an objective needs and the shop lacks.
func checkData(o Objective, s *shop.Shop) error {
	const missing = "the objective %q needs %s, and the instance has none; add a %s named %q, or choose %q"
	switch {
	case !slices.Contains(objective.All(), o):
		return fmt.Errorf("there is no objective %q", o)
	case o.Tardy() && s.Due == nil:
		return fmt.Errorf(missing, o, "due dates", "column", "due", Flowtime)
	case o == WeightedFlowtime && s.Weights == nil:
		return fmt.Errorf(missing, o, "weights", "column", "weight", Flowtime)
	case o == WeightedTardiness && s.Weights == nil:
		return fmt.Errorf(missing, o, "weights", "column", "weight", Tardiness)
	case o == SetupTime && !s.HasSetups():
		return fmt.Errorf(missing, o, "setup times", "row", "Setup time", Makespan)
	}
	return nil
}

func (m *Model) checkObjectives() error {
	all := m.Objectives()
	for index, objective := range all {
		if slices.Contains(all[:index], objective) {
			return fmt.Errorf("the list of objectives holds %q twice", objective)
		}
		if err := checkData(objective, m.Shop); err != nil {
			return err
		}
	}
	return nil
}

// Allows reports whether the shop has the data for an objective, and its values
// cannot overflow.
func (m *Model) Allows(objective Objective) bool {
	return checkData(objective, m.Shop) == nil && m.largest(objective) != overflow
}

// Objectives returns the objective and then those that break its ties.
func (m *Model) Objectives() []Objective { return append([]Objective{m.Objective}, m.TieBreakers...) }

// ObjectiveList writes the objectives as users type them: "late_jobs,makespan".
func (m *Model) ObjectiveList() string {
	var names []string
	for _, objective := range m.Objectives() {
		names = append(names, string(objective))
	}
	return strings.Join(names, ",")
}

// Factors returns, for each of [Model.Objectives], what its value is multiplied
// by in a cost. Each is larger than all that the later objectives can add.
func (m *Model) Factors() []int64 { return m.factors }

// CostDecimals returns the number of decimal places in a cost.
func (m *Model) CostDecimals() int {
	return m.Objective.Decimals(m.Decimals, m.WeightDecimals) + m.TieDigits
}

// WeightOf returns the weight that the objective gives to a job.
func (m *Model) WeightOf(job int) int64 {
	if !m.Objective.Weighted() {
		return 1
	}
	return m.Weights[job]
}

// DueOf returns the time, from 0 to the horizon, from which the objective charges
// for a job. What an overdue job owes before time 0 is part of the base cost.
func (m *Model) DueOf(job int) int64 {
	if !m.Objective.Tardy() {
		return 0
	}
	return max(0, min(m.Due[job], m.Horizon))
}

// Charge returns the cost of a prefix after one more job, given its cost before.
// It is for simple models.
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
