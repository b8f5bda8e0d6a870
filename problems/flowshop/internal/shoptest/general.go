package shoptest

import (
	"slices"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/objective"
)

// Generalise returns a model with some of these added, as far as its variant
// allows: parallel machines, skipped machines, machines' own hours, any objective,
// and others that break its ties.
func Generalise(t *rapid.T, m *model.Model) *model.Model {
	random, s := Rand(t), *m.Shop
	scale := int(slices.Max(s.Times))
	if m.Variant == model.Standard && random.IntN(3) > 0 {
		for range s.Machines {
			s.Parallel = append(s.Parallel, 1+random.IntN(7))
		}
	}
	if s.HasParallel() && s.FirstSetups != nil && random.IntN(2) == 0 {
		addCopyFirstSetups(random, &s)
	}
	if m.Variant == model.NoIdle && random.IntN(2) == 0 {
		s.Ready = numbers(random, s.Machines, 3*scale)
	}
	if random.IntN(2) == 0 {
		addSkips(random, &s)
	}
	if (m.Variant == model.Standard || m.Variant == model.Blocking) && random.IntN(3) == 0 {
		addHours(random, &s, scale)
	}
	objectives := slices.DeleteFunc(objective.All(), func(o model.Objective) bool { return !m.Allows(o) })
	var chosen []model.Objective
	for _, index := range Shuffled(random, len(objectives)) {
		chosen = append(chosen, objectives[index])
	}
	for count := min(len(chosen), 1+random.IntN(3)); count > 0; count-- {
		if general, err := model.New(&s, chosen[0], m.Variant, chosen[1:count]...); err == nil {
			return general
		}
	}
	t.Skip("the numbers are too large")
	return nil
}

// addCopyFirstSetups gives each copy of a machine some of the machine's first setups.
func addCopyFirstSetups(random *framework.Rand, s *shop.Shop) {
	s.CopyFirstSetups = make([][][]int64, s.Machines)
	for machine := range s.Machines {
		for range s.Copies(machine) {
			setups := numbers(random, s.Jobs, 1)
			for job := range setups {
				setups[job] *= s.FirstSetup(machine, job)
			}
			s.CopyFirstSetups[machine] = append(s.CopyFirstSetups[machine], setups)
		}
	}
}

func addSkips(random *framework.Rand, s *shop.Shop) {
	s.Times, s.Skips = slices.Clone(s.Times), make([]bool, len(s.Times))
	for job := range s.Jobs {
		visited := random.IntN(s.Machines)
		for machine := range s.Machines {
			if machine != visited && random.IntN(3) == 0 {
				s.Job(job)[machine], s.Skips[job*s.Machines+machine] = 0, true
			}
		}
	}
}

// addHours gives some copies an open span and then one that repeats.
func addHours(random *framework.Rand, s *shop.Shop, scale int) {
	s.Hours = make([][]*calendar.Hours, s.Machines)
	for machine := range s.Hours {
		if random.IntN(3) == 0 {
			continue
		}
		s.Hours[machine] = make([]*calendar.Hours, s.Copies(machine))
		for number := range s.Hours[machine] {
			edges := numbers(random, 6, 2*scale)
			for index := 1; index < len(edges); index++ {
				edges[index] += edges[index-1] + int64(index%3%2)
			}
			if spans := []calendar.Span{{From: edges[0], To: edges[1]}, {From: edges[3], To: edges[4]}}; random.IntN(3) > 0 {
				s.Hours[machine][number] = calendar.NewHours(spans, edges[2], edges[5]-edges[2])
			}
		}
	}
}
