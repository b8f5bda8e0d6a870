package model

import (
	"slices"

	"example.com/mh/problems/flowshop/internal/shop"
)

// Mirror returns the makespan model in which time runs backwards: the machines
// are reversed, each setup joins its jobs the other way round, and there are no
// release times. The fronts of a reversed suffix are its tails: the time from
// when it enters each machine to its end.
func (m *Model) Mirror() *Model {
	mirror := &shop.Shop{Jobs: m.Jobs, Machines: m.Machines, Times: slices.Clone(m.Times)}
	for job := range m.Jobs {
		slices.Reverse(mirror.Job(job))
	}
	if m.Setups != nil {
		mirror.Setups = make([]int64, 0, len(m.Setups))
		for machine := m.Machines - 1; machine >= 0; machine-- {
			for next := range m.Jobs {
				for previous := range m.Jobs {
					mirror.Setups = append(mirror.Setups, m.Setup(machine, previous, next))
				}
			}
		}
	}
	return &Model{Shop: mirror, Objective: Makespan, Variant: m.Variant, Horizon: m.Horizon, MaxCost: m.Horizon}
}
