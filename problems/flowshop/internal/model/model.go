// Package model says what an order of a flowshop costs. It is the plain
// specification that kernels, heuristics and schedules must agree with.
package model

import (
	"errors"
	"fmt"
	"slices"

	"example.com/mh/problems/flowshop/internal/shop"
)

// A Variant is a rule on how jobs pass from machine to machine.
type Variant string

// The variants.
const (
	// Standard lets jobs wait between machines.
	Standard Variant = "standard"
	// NoWait starts each operation of a job when the one before it ends.
	NoWait Variant = "no_wait"
	// Blocking keeps a job on its machine until the next machine is ready.
	Blocking Variant = "blocking"
	// NoIdle runs each machine without a pause from its first job to its last.
	NoIdle Variant = "no_idle"
)

// Variants lists every variant.
func Variants() []Variant { return []Variant{Standard, NoWait, Blocking, NoIdle} }

// A Model is a shop with an objective and a variant. It never changes.
type Model struct {
	*shop.Shop
	Objective Objective
	Variant   Variant
	// Horizon is a time that no operation of any order, whole or partial, ends after.
	Horizon int64
	// MaxCost is a cost that no order, whole or partial, exceeds.
	MaxCost int64
}

// New refuses an objective whose data the shop lacks, a combination that is not
// supported, and numbers that could overflow.
func New(s *shop.Shop, objective Objective, variant Variant) (*Model, error) {
	switch {
	case !slices.Contains(Objectives(), objective):
		return nil, fmt.Errorf("there is no objective %q", objective)
	case !slices.Contains(Variants(), variant):
		return nil, fmt.Errorf("there is no variant %q", variant)
	case variant == NoIdle && s.Setups != nil:
		return nil, errors.New(`the variant "no_idle" does not support setup times, and the instance has some`)
	}
	if err := objective.check(s); err != nil {
		return nil, err
	}
	m := &Model{Shop: s, Objective: objective, Variant: variant}
	m.Horizon = m.horizon()
	m.MaxCost = m.maxCost()
	if m.Horizon == overflow || m.MaxCost == overflow {
		return nil, fmt.Errorf("the numbers are too large: the %s could overflow a 64-bit integer; "+
			"use a coarser unit or fewer decimal places", objective)
	}
	return m, nil
}

// Classic reports whether the model has the textbook recurrence: the standard
// variant with neither release times nor setups.
func (m *Model) Classic() bool {
	return m.Variant == Standard && m.Release == nil && m.Setups == nil
}

// ReleaseOf returns the time before which a job cannot start.
func (m *Model) ReleaseOf(job int) int64 {
	if m.Release == nil {
		return 0
	}
	return m.Release[job]
}

// MeanTime returns the mean processing time, in the shop's scale.
func (m *Model) MeanTime() float64 {
	return mean(m.Times)
}

// MeanWeight returns the mean weight that the objective gives to a job.
func (m *Model) MeanWeight() float64 {
	if !m.Objective.Weighted() {
		return 1
	}
	return mean(m.Weights)
}

func mean(values []int64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += float64(value)
	}
	return sum / float64(len(values))
}
