// Package shoptest gives tests random models, and a reading of the scheduling
// rules that shares no code with package model.
package shoptest

import (
	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
)

// Draw returns a model of a variant, with any objective and optional data. Its
// times range from all zero, through many ties, to more than 32 bits.
func Draw(t *rapid.T, variant model.Variant, maxJobs, maxMachines int) *model.Model {
	random := Rand(t)
	s := &shop.Shop{Jobs: 1 + random.IntN(maxJobs), Machines: 1 + random.IntN(maxMachines)}
	scales := []int{0, 1, 3, 99, 99, 65535 / (s.Jobs + s.Machines), 70_000, (1<<32 - 1) / (s.Jobs + s.Machines), 1 << 33}
	scale := scales[random.IntN(len(scales))]
	s.Times = numbers(random, s.Jobs*s.Machines, scale)
	s.Due = numbers(random, s.Jobs, scale*(s.Jobs+s.Machines))
	s.Weights = numbers(random, s.Jobs, []int{1, 9, 1 << 15}[random.IntN(3)])
	if random.IntN(3) == 0 {
		s.Release = numbers(random, s.Jobs, scale*s.Jobs/2)
	}
	if variant != model.NoIdle && random.IntN(4) == 0 {
		s.Setups = numbers(random, s.Machines*s.Jobs*s.Jobs, scale)
	}
	objectives := model.Objectives()
	m, err := model.New(s, objectives[random.IntN(len(objectives))], variant)
	if err != nil {
		t.Skip(err)
	}
	return m
}

// Rand returns a stream that the property's seed decides.
func Rand(t *rapid.T) *framework.Rand {
	// Rapid favours small numbers, so it takes several to make repeats rare.
	return framework.NewRand(rapid.Int64().Draw(t, "seed"), rapid.StringN(4, 4, -1).Draw(t, "place"))
}

// Shuffled returns a random order.
func Shuffled(random *framework.Rand, jobs int) framework.Order {
	order := framework.Identity(jobs)
	random.Shuffle(order)
	return order
}
