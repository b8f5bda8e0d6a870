package main

import (
	"slices"
	"strconv"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
)

// The seeds of the shops that guides are fitted on, and of those that they are judged on.
const (
	training = 1
	heldOut  = 2
)

// A population describes random shops. Each draws one entry of each list, and an
// empty list adds nothing.
type population struct {
	sizes      [][2]int // jobs and machines
	objectives []model.Objective
	blocking   bool
	// times and extras change a shop whose times are uniform from 1 to 99. A nil
	// entry leaves it as it is.
	times, extras []change
}

type change func(s *shop.Shop, random *framework.Rand)

// shop returns the shop of a seed and a number.
func (r recipe) shop(seed int64, number int) *model.Model {
	random, p := framework.NewRand(seed, r.name+"/"+strconv.Itoa(number)), r.shops
	size := p.sizes[number%len(p.sizes)]
	s := &shop.Shop{Jobs: size[0], Machines: size[1], Times: uniform(random, size[0]*size[1], 1, 99)}
	for _, changes := range [][]change{p.times, p.extras} {
		if len(changes) > 0 {
			if change := pick(random, changes...); change != nil {
				change(s, random)
			}
		}
	}
	s.Weights = uniform(random, s.Jobs, 1, pick(random, 5, 10, 99))
	addDueDates(s, random)
	variant := model.Standard
	if p.blocking {
		variant = model.Blocking
	}
	m, err := model.New(s, pick(random, p.objectives...), variant)
	if err != nil {
		panic(err) // every population is valid
	}
	return m
}

func pick[E any](random *framework.Rand, choices ...E) E { return choices[random.IntN(len(choices))] }

func uniform(random *framework.Rand, count, low, high int) []int64 {
	values := make([]int64, count)
	for index := range values {
		values[index] = int64(low + random.IntN(high-low+1))
	}
	return values
}

// evenLoads draws the times 30 more times, and keeps those in which the busiest machine
// is least above the mean. The shops of hard benchmarks are chosen in such a way.
func evenLoads(s *shop.Shop, random *framework.Rand) {
	excess := func(s *shop.Shop) int64 {
		excess := busiest(s) * int64(s.Machines)
		for _, time := range s.Times {
			excess -= time
		}
		return excess
	}
	for range 30 {
		other := &shop.Shop{Machines: s.Machines, Times: uniform(random, len(s.Times), 1, 99)}
		if excess(other) < excess(s) {
			s.Times = other.Times
		}
	}
}

// byJob makes some jobs long on all machines, and others short.
func byJob(s *shop.Shop, random *framework.Rand) {
	for job, percent := range uniform(random, s.Jobs, 50, 150) {
		for machine, time := range s.Job(job) {
			s.Job(job)[machine] = (time*percent + 99) / 100
		}
	}
}

// byMachine makes some machines slow for all jobs, and others fast.
func byMachine(s *shop.Shop, random *framework.Rand) {
	percents := uniform(random, s.Machines, 50, 150)
	for index, time := range s.Times {
		s.Times[index] = (time*percents[index%s.Machines] + 99) / 100
	}
}

// oneBottleneck makes the times of one machine 25% to 100% longer.
func oneBottleneck(s *shop.Shop, random *framework.Rand) {
	machine, percent := random.IntN(s.Machines), int64(125+random.IntN(76))
	for job := range s.Jobs {
		s.Job(job)[machine] = s.Job(job)[machine] * percent / 100
	}
}

// jobSetups gives each machine a setup for each pair of jobs.
func jobSetups(s *shop.Shop, random *framework.Rand) {
	s.Setups = uniform(random, s.Machines*s.Jobs*s.Jobs, 1, pick(random, 20, 49, 99, 124))
}

// familySetups puts the jobs in families, with changeovers between them only.
func familySetups(s *shop.Shop, random *framework.Rand) {
	families := 4 + random.IntN(17)
	for family := range families {
		s.FamilyNames = append(s.FamilyNames, "F"+strconv.Itoa(family))
	}
	for range s.Jobs {
		s.Family = append(s.Family, random.IntN(families))
	}
	longest := pick(random, 30, 60, 120)
	s.Changeovers = uniform(random, s.Machines*families*families, longest/3, longest)
	for machine := range s.Machines {
		for family := range families {
			s.ClassSetups(machine)[family*families+family] = 0
		}
	}
}

// releases spreads the jobs' arrivals over 30% to 120% of the busiest machine's work.
func releases(s *shop.Shop, random *framework.Rand) {
	s.Release = uniform(random, s.Jobs, 0, int(busiest(s))*(30+random.IntN(91))/100)
}

// addDueDates draws them as Potts and Van Wassenhove do: uniform around (1-T)·P, over
// a range of R·P. P estimates the makespan, T is from 0.25 to 0.7, and R from 0.2 to 1.
func addDueDates(s *shop.Shop, random *framework.Rand) {
	work := int(busiest(s))
	makespan := work + work/s.Jobs*(s.Machines-1)*2/3
	middle, half := makespan*(30+random.IntN(46))/100, makespan*(10+random.IntN(41))/100
	s.Due = uniform(random, s.Jobs, max(middle-half, 0), middle+half)
	for job := range s.Release {
		s.Due[job] = max(s.Due[job], s.Release[job]+int64(work/s.Jobs*s.Machines))
	}
}

// busiest returns the work of the machine that has most.
func busiest(s *shop.Shop) int64 {
	loads := make([]int64, s.Machines)
	for index, time := range s.Times {
		loads[index%s.Machines] += time
	}
	return slices.Max(loads)
}
