package branching

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

// A Ramp is a coefficient that changes linearly from the first level of a pass
// to the last.
type Ramp [2]float64

// at returns the coefficient when the given share of the jobs is placed.
func (r Ramp) at(progress float64) float64 {
	return r[0] + float64((r[1]-r[0])*progress)
}

// Coefficients defines a guide. docs/guides.md gives the formulas, and the program
// in ../fit finds the values. A term whose coefficient is 0 has no effect.
type Coefficients struct {
	// The weight of a machine; see [sideGuide.weighMachines].
	Place, Load                            Ramp
	PlaceAtStart, PlaceAtEnd, PlaceSquared float64
	Damping                                float64

	// The weight of a path through the open jobs; see [paths].
	Sharpness                    Ramp
	SpareJobs, Detour, Occupancy float64

	// The penalty of a job; see [sideGuide.penalize].
	Size, Slope, Balance, Drift        Ramp
	SizeAtStart, SizeAtEnd, SlopeAtEnd float64
	Entry, Exit                        Ramp

	// The weight of the lower bound; see [twoSidedGuide].
	Bound         Ramp
	BoundMachines float64

	// The weight of the front, for objectives that are sums; see [prefixGuide].
	Front     Ramp
	ExtraJobs float64

	// The one-machine estimate of the open jobs; see [lookahead].
	Regret                          Ramp
	SizeShare, SizeLoad, SizePlace  float64
	Cycle, Slack, Softness, Earlier float64
}

// vary adds to each of the main coefficients a random amount, of up to ±strength·step.
func (c *Coefficients) vary(noise *framework.Rand, strength float64) {
	for _, term := range []struct {
		ramp *Ramp
		step float64
	}{
		{&c.Place, 0.8}, {&c.Load, 0.3}, {&c.Sharpness, 0.25}, {&c.Bound, 1}, {&c.Front, 0.5}, {&c.Regret, 0.3},
		{&c.Size, 0.1}, {&c.Slope, 0.1}, {&c.Balance, 0.05}, {&c.Drift, 0.05},
	} {
		for end := range term.ramp {
			term.ramp[end] += float64(strength * term.step * symmetric(noise))
		}
	}
}

// symmetric returns a random number from -1 to 1.
func symmetric(noise *framework.Rand) float64 { return float64(2*noise.Float64()) - 1 }

const (
	// Beyond so many jobs for each machine, a shop is long or very long.
	longShop, veryLongShop = 14, 33
	// Beyond so many jobs, a shop is large or very large.
	largeShop, veryLargeShop = 1000, 2500
	// A machine is a bottleneck if the [excess] of its load is above this, which is rare by chance.
	bottleneck = 3
)

// Guides implements [Tree].
func (s *instance) Guides() (guides []Coefficients) {
	for _, name := range s.guideNames() {
		guides = append(guides, Fitted[name])
	}
	return guides
}

// guideNames lists the entries of [Fitted] that may suit a shop, the likeliest first.
func (s *instance) guideNames() []string {
	loads := make([]float64, s.Machines)
	excess(s, loads, s.load, float64(s.Jobs))
	weighted := s.Objective.Weighted() && slices.Min(s.Weights) < slices.Max(s.Weights)
	makespan := s.Objective == model.Makespan
	switch {
	case IsTwoSided(s.Model) && s.Jobs > largeShop:
		return []string{"large_makespan", "makespan"}
	case IsTwoSided(s.Model):
		return []string{"makespan"}
	case makespan && s.Variant == model.Blocking:
		return []string{"blocking_makespan", "setups_makespan"}
	case makespan && s.hasSetupsBetweenJobs():
		return []string{"setups_makespan", "release_makespan"}
	case makespan:
		return []string{"release_makespan", "setups_makespan"}
	case s.Variant == model.Blocking:
		return []string{"blocking_sum", "setups_sum"}
	case s.hasSetupsBetweenJobs():
		return []string{"setups_sum", "release_sum", "tardiness"}
	case s.Release != nil:
		return []string{"release_sum", "tardiness", "weighted_flowtime"}
	case s.Objective.Tardy():
		return []string{"tardiness", "release_sum", "bottleneck_flowtime"}
	case weighted && s.Jobs > largeShop:
		return []string{"large_weighted_flowtime", "weighted_flowtime"}
	case weighted:
		return []string{"weighted_flowtime", "tardiness"}
	case slices.Max(loads) > bottleneck:
		return []string{"bottleneck_flowtime", "very_long_flowtime", "flowtime"}
	case s.Jobs > veryLargeShop:
		return []string{"large_flowtime", "very_long_flowtime", "bottleneck_flowtime"}
	case s.Jobs > veryLongShop*s.Machines:
		return []string{"very_long_flowtime", "bottleneck_flowtime", "long_flowtime"}
	case s.Jobs > longShop*s.Machines:
		return []string{"long_flowtime", "bottleneck_flowtime", "very_long_flowtime"}
	}
	return []string{"flowtime", "bottleneck_flowtime", "long_flowtime"}
}
