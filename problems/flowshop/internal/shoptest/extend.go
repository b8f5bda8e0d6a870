package shoptest

import (
	"slices"
	"strconv"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
)

// Extend returns a simple model with some of these added: ready times, first
// setups, setups by family, overdue jobs, jobs without a due date, and the base
// cost of frozen jobs.
func Extend(t *rapid.T, m *model.Model) *model.Model {
	random, s := Rand(t), *m.Shop
	scale := int(slices.Max(s.Times))
	if m.Variant != model.NoIdle {
		if random.IntN(2) == 0 {
			s.Ready = numbers(random, s.Machines, 3*scale)
		}
		if random.IntN(3) == 0 {
			addFamilies(random, &s, scale)
		}
		if random.IntN(3) == 0 {
			s.FirstSetups = numbers(random, s.Machines*s.Jobs, scale)
		}
	}
	s.Due = slices.Clone(s.Due)
	for job, due := range s.Due {
		s.Due[job] = []int64{-due, shop.NoDue, due, due, due}[random.IntN(5)]
	}
	extended, err := model.New(&s, m.Objective, m.Variant)
	if err != nil {
		t.Skip(err)
	}
	if m.Objective != model.Makespan && m.Variant != model.NoIdle && random.IntN(2) == 0 {
		extended.Frozen = 1
		extended.BaseCost += int64(random.IntN(scale + 1))
	}
	return extended
}

// addFamilies gives a shop changeovers or setup times between up to four families, or none, in
// place of its setups.
func addFamilies(random *framework.Rand, s *shop.Shop, scale int) {
	s.Setups, s.Family, s.FamilyNames = nil, nil, nil
	for family := range random.IntN(5) {
		s.FamilyNames = append(s.FamilyNames, "F"+strconv.Itoa(family+1))
	}
	if s.FamilyNames != nil {
		for range s.Jobs {
			s.Family = append(s.Family, random.IntN(s.Families()))
		}
	}
	if s.Families() > 1 && random.IntN(3) == 0 {
		s.SetupTimes = numbers(random, s.Machines, scale)
	} else {
		s.Changeovers = numbers(random, s.Machines*s.Families()*s.Families(), scale)
	}
}

// numbers returns count numbers from 0 to largest.
func numbers(random *framework.Rand, count, largest int) []int64 {
	values := make([]int64, count)
	for index := range values {
		values[index] = int64(random.IntN(largest + 1))
	}
	return values
}
