package branching

import (
	"math"
	"slices"

	"example.com/mh/problems/flowshop/internal/model"
)

// An instance is a model with the statistics that guides use.
type instance struct {
	*model.Model
	laneScale
	// load is the work of each machine, and total that of each job.
	load, total []int64
	// place runs from -1 at the first machine to 1 at the last.
	place []float64
	// spread is the standard deviation of a time, once the means of its job and
	// its machine are taken out. It is never 0.
	spread   float64
	meanTime float64
	// drift holds the [drift] of each job.
	drift []float64
	// setups holds [model.Model.ClassSetups] by machine, or is nil.
	setups [][]int64
}

func newInstance(m *model.Model) *instance {
	s := &instance{
		Model: m, load: make([]int64, m.Machines), place: make([]float64, m.Machines),
		total: make([]int64, m.Jobs), drift: make([]float64, m.Jobs),
	}
	for job := range m.Jobs {
		for machine, time := range m.Job(job) {
			s.load[machine] += time
			s.total[job] += time
		}
		s.drift[job] = drift(m.Job(job))
	}
	var longestSetup int64
	for _, setup := range m.FirstSetups {
		longestSetup = max(longestSetup, setup)
	}
	for machine := range s.place {
		s.place[machine] = float64(2*machine-(m.Machines-1)) / float64(max(m.Machines-1, 1))
		if setups := m.ClassSetups(machine); setups != nil {
			s.setups, longestSetup = append(s.setups, setups), max(longestSetup, slices.Max(setups))
		}
		longestSetup = max(longestSetup, m.SetupTime(machine))
	}
	s.meanTime = mean(s.load) / float64(m.Jobs)
	s.measureSpread()
	s.laneScale = newLaneScale(m, slices.Max(s.total), longestSetup)
	return s
}

// hasSetupsBetweenJobs reports whether there are setups other than first ones.
func (s *instance) hasSetupsBetweenJobs() bool { return s.setups != nil || s.SetupTimes != nil }

func (s *instance) measureSpread() {
	const sample = 200 // jobs
	var squares, count float64
	for job := 0; job < s.Jobs; job += 1 + s.Jobs/sample {
		offset := mean(s.Job(job)) - s.meanTime
		for machine, time := range s.Job(job) {
			residue := float64(time) - float64(s.load[machine])/float64(s.Jobs) - offset
			squares += float64(residue * residue)
		}
		count += float64(s.Machines - 1)
	}
	s.spread = max(math.Sqrt(squares/max(count, 1)), s.meanTime/1000, 1e-3)
}

// excess sets scores to (load - mean load) / (spread·√jobs): how many standard
// deviations each load of so many jobs lies above the mean.
func excess[N int64 | float64](s *instance, scores []float64, loads []N, jobs float64) {
	average, unit := mean(loads), s.spread*math.Sqrt(jobs)
	for machine, load := range loads {
		scores[machine] = (float64(load) - average) / unit
	}
}

// drift measures how far a job runs ahead of or behind an even pace: the root
// mean square of the running sum of its times less their mean, over √machines.
func drift(times []int64) float64 {
	average, ahead, squares := mean(times), 0.0, 0.0
	for _, time := range times {
		ahead += float64(time) - average
		squares += float64(ahead * ahead)
	}
	return math.Sqrt(squares) / float64(len(times))
}
