package shoptest

import (
	"slices"
	"strconv"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/shop"
)

// A Recipe describes a generated planner's shop, for tuning and for benchmarks.
type Recipe struct {
	Jobs, Stages int
	// Parallel is the number of machines in each stage.
	Parallel int
	// Families is 0 for a shop without changeovers.
	Families int
	Seed     int64
}

// Shop draws times from 1 to 99, and for each stage changeovers from 5 to 45
// between different families. Due dates lie evenly between 20% and 110% of the
// time that the jobs would take without waiting or changeovers.
func (r Recipe) Shop() *shop.Shop {
	random := framework.NewRand(r.Seed, "recipe")
	s := &shop.Shop{Jobs: r.Jobs, Machines: r.Stages, Parallel: slices.Repeat([]int{r.Parallel}, r.Stages)}
	between := func(low, high int) int64 { return int64(low + random.IntN(high-low+1)) }
	for range r.Jobs * r.Stages {
		s.Times = append(s.Times, between(1, 99))
	}
	span := 50 * (r.Jobs/r.Parallel + r.Stages)
	for range r.Jobs {
		s.Due = append(s.Due, between(span/5, span*11/10))
	}
	if r.Families == 0 {
		return s
	}
	for family := range r.Families {
		s.FamilyNames = append(s.FamilyNames, "F"+strconv.Itoa(family+1))
	}
	for range r.Jobs {
		s.Family = append(s.Family, random.IntN(r.Families))
	}
	s.Changeovers = make([]int64, r.Stages*r.Families*r.Families)
	for cell := range s.Changeovers {
		if cell/r.Families%r.Families != cell%r.Families {
			s.Changeovers[cell] = between(5, 45)
		}
	}
	return s
}
