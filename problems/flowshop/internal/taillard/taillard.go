// Package taillard generates the 120 instances of É. Taillard, "Benchmarks for
// basic scheduling problems" (1993), so that they need no files.
package taillard

import (
	"strings"

	"example.com/mh/problems/flowshop/internal/shop"
)

// An Instance is one of ta001 to ta120.
type Instance struct {
	Name           string
	Jobs, Machines int
	Seed           int64
	// The lowest published values, which only reports may read.
	BestFlowtime, BestMakespan int64
	// The same for the makespan of two variants.
	BestNoWait, BestBlocking int64
}

// Lookup finds an instance by its name, in any letter case.
func Lookup(name string) (Instance, bool) {
	for _, instance := range &table {
		if strings.EqualFold(instance.Name, name) {
			return instance, true
		}
	}
	return Instance{}, false
}

// Shop generates the instance.
func (i Instance) Shop() *shop.Shop {
	return Generate(i.Jobs, i.Machines, i.Seed)
}

// Generate draws times from 1 to 99, machine by machine, with Taillard's
// generator. The seed is from 1 to 2³¹-2.
func Generate(jobs, machines int, seed int64) *shop.Shop {
	const multiplier, modulus = 16807, 1<<31 - 1
	times := make([]int64, jobs*machines)
	for machine := range machines {
		for job := range jobs {
			seed = seed * multiplier % modulus
			times[job*machines+machine] = 1 + seed*99/modulus
		}
	}
	return &shop.Shop{Jobs: jobs, Machines: machines, Times: times}
}
