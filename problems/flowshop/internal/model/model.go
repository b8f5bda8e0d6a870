// Package model says what an order of a flowshop costs. It is the plain
// specification that kernels, heuristics and schedules must agree with.
//
// A simple model ([Model.Simple]) follows one recurrence from job to job, in
// evaluate.go. The rules of all models, simple ones too, are in schedule.go.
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
	// TieBreakers decide, each in turn, between orders that Objective finds equal.
	TieBreakers []Objective
	Variant     Variant
	// Frozen counts the jobs that come before every order, and are not in Shop.
	Frozen int
	// Horizon is a time that no operation of any order, whole or partial, ends after.
	Horizon int64
	// BaseCost is the part of every cost of a simple model that no order changes:
	// that of frozen jobs, and what overdue jobs owe at time 0. It is 0 for the makespan.
	BaseCost int64
	// MaxCost is a cost that no order, whole or partial, exceeds by more than BaseCost.
	MaxCost int64
	// TieDigits is the number of last decimal digits of a cost that hold the
	// values of TieBreakers.
	TieDigits int

	// factors holds, for each of [Model.Objectives], what its value is multiplied by in a cost.
	factors []int64
	// feature names what keeps the model from being simple, if anything does.
	feature string
}

// New refuses an objective whose data the shop lacks, a combination that has no
// meaning, and numbers that could overflow.
func New(s *shop.Shop, objective Objective, variant Variant, tieBreakers ...Objective) (*Model, error) {
	m := &Model{Shop: s, Objective: objective, TieBreakers: tieBreakers, Variant: variant}
	if err := m.checkVariant(); err != nil {
		return nil, err
	}
	if err := m.checkObjectives(); err != nil {
		return nil, err
	}
	m.feature = m.findFeature()
	if err := m.setBounds(); err != nil {
		return nil, err
	}
	return m, nil
}

// Names of features, for messages.
const (
	ownHours     = "machines with shifts or closed days of their own"
	frozenNoIdle = `the variant "no_idle" with frozen jobs`
)

func (m *Model) checkVariant() error {
	var feature string
	switch {
	case !slices.Contains(Variants(), m.Variant):
		return fmt.Errorf("there is no variant %q", m.Variant)
	case m.Variant == NoIdle && m.HasSetups():
		feature = "setup times"
	case m.Variant != Standard && m.HasParallel():
		feature = "parallel machines"
	case (m.Variant == NoWait || m.Variant == NoIdle) && m.Hours != nil:
		feature = ownHours
	default:
		return nil
	}
	return fmt.Errorf("the variant %q does not support %s, and the instance has some", m.Variant, feature)
}

func (m *Model) findFeature() string {
	switch {
	case m.HasParallel():
		return "parallel machines"
	case m.Skips != nil:
		return "jobs that skip machines"
	case m.Hours != nil:
		return ownHours
	case m.Variant == NoIdle && m.Ready != nil:
		return `the variant "no_idle" with ready times`
	case len(m.TieBreakers) > 0:
		return "a list of objectives"
	case !slices.Contains(Objectives(), m.Objective):
		return fmt.Sprintf("the objective %q", m.Objective)
	}
	return ""
}

// Simple reports whether the kernels, the beam and the bounds cover the model:
// [Model.Append] and [Model.Charge] give its costs. Every job then visits every
// machine, each stage is one machine that never closes, and the objective is one
// of [Objectives].
func (m *Model) Simple() bool { return m.feature == "" }

// CheckSimple returns an error that names what keeps the model from being simple.
func (m *Model) CheckSimple() error {
	if m.Simple() {
		return nil
	}
	return errors.New("it does not support " + m.feature)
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

// MeanSetups returns the mean setup between two classes of jobs, summed over the machines.
func (m *Model) MeanSetups() (total float64) {
	for machine := range m.Machines {
		if setups := m.ClassSetups(machine); setups != nil {
			total += mean(setups)
		}
		total += float64(m.SetupTime(machine)) * float64(m.Families()-1) / float64(m.Families())
	}
	return total
}

func mean(values []int64) float64 {
	sum := 0.0
	for _, value := range values {
		sum += float64(value)
	}
	return sum / float64(len(values))
}
