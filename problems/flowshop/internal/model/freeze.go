package model

import (
	"errors"

	"example.com/mh/problems/flowshop/internal/shop"
)

// Freeze returns the model of the free jobs, numbered as in free, when the frozen
// ones come first. If the result is simple, its machines are ready when the frozen
// jobs have left, and an order costs what it does in m after those. If not, free
// jobs may change the times of frozen ones, and only m gives costs.
func (m *Model) Freeze(frozen, free []int) (*Model, error) {
	s := m.Select(free)
	if !m.Simple() || m.Variant == NoIdle {
		rest := *m
		rest.Shop, rest.Frozen = s, len(frozen)
		if m.Simple() {
			rest.feature = frozenNoIdle
		}
		return &rest, nil
	}
	s.Ready = make([]int64, m.Machines)
	m.Open(s.Ready, nil)
	completions, previous := make([]int64, len(frozen)), None
	for position, job := range frozen {
		completions[position], previous = m.Append(s.Ready, previous, job), job
	}
	if m.HasSetups() {
		s.FirstSetups = firstSetups(m.Shop, previous, free)
	}
	rest, err := New(s, m.Objective, m.Variant)
	if err != nil {
		return nil, err
	}
	var cost int64
	if m.Objective != Makespan {
		cost = m.Objective.Value(m.Due, m.Weights, frozen, completions, 0)
	}
	return rest, rest.follow(len(frozen), cost)
}

// follow records that so many frozen jobs, which have a cost, come before the model's.
func (m *Model) follow(frozen int, cost int64) error {
	m.Frozen, m.BaseCost = frozen, add(m.BaseCost, cost)
	if add(m.BaseCost, m.MaxCost) == overflow {
		return errors.New("the numbers are too large: the cost could overflow a 64-bit integer; use a coarser unit or fewer decimal places")
	}
	return nil
}

// firstSetups returns the setups from one job to each of some others, laid out as
// [shop.Shop.FirstSetups].
func firstSetups(s *shop.Shop, previous int, jobs []int) []int64 {
	setups := make([]int64, 0, s.Machines*len(jobs))
	for machine := range s.Machines {
		for _, job := range jobs {
			setups = append(setups, s.Setup(machine, previous, job))
		}
	}
	return setups
}
