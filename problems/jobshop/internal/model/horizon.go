package model

import (
	"errors"
	"math"
	"math/bits"

	"example.com/mh/problems/internal/objective"
)

// maxCost is more than any time or cost. Sums and products stop there.
const maxCost = math.MaxInt64 / 2

func add(a, b int64) int64 { return min(min(a, maxCost)+min(b, maxCost), maxCost) }

func multiply(a, b int64) int64 {
	high, low := bits.Mul64(uint64(a), uint64(b))
	if high > 0 {
		return maxCost
	}
	return int64(min(low, maxCost))
}

// boundHorizon finds a time by which every schedule has ended: after the last moment that
// the data name, the operations take turns, each in its slowest mode.
func (m loader) boundHorizon() error {
	changeovers := m.longestChangeovers()
	var begin, work int64
	for _, o := range m.Operations {
		var longest int64
		for _, item := range m.Items[o.Items.First:o.Items.End] {
			time := item.Time
			if item.Machine != None {
				time = add(time, changeovers[item.Machine])
			}
			if item.Hours != nil {
				wait, regular := item.Hours.RegularWait(time)
				time, begin = add(time, wait), max(begin, regular)
			}
			longest, begin = max(longest, time), max(begin, item.NotBefore, o.FixedStart)
		}
		// One tick more covers the rounding of a wait, and one the step past a pin of no time.
		work = add(work, add(add(longest, 2), o.Wait))
	}
	m.Horizon = add(begin, work)
	if m.Horizon >= maxCost/2 {
		return errors.New("the times are too large to add up; use a larger unit, or fewer decimal places")
	}
	return nil
}

func (m loader) longestChangeovers() []int64 {
	longest := make([]int64, len(m.Shop.Resources))
	for index, r := range m.Shop.Resources {
		longest[index] = r.SetupTime
		for _, times := range [][]int64{r.Changeovers, r.FirstSetups} {
			for _, time := range times {
				longest[index] = max(longest[index], time)
			}
		}
		for _, time := range r.Prepared {
			longest[index] = max(longest[index], time)
		}
	}
	return longest
}

// largest bounds the value of a measure.
func (m *Model) largest(o objective.Objective) (largest int64) {
	switch o {
	case Changes:
		return int64(len(m.Operations))
	case Promise:
		return 2 * m.Horizon
	case objective.LateJobs:
		return int64(len(m.Routes))
	case objective.Makespan, objective.SetupTime:
		return m.Horizon
	}
	for order, due := range m.Due {
		charge := m.Horizon
		if o.Tardy() {
			charge = max(0, m.Horizon-due)
		}
		if o.Weighted() {
			charge = multiply(charge, m.Weights[order])
		}
		if o == objective.MaxTardiness {
			largest = max(largest, charge)
		} else {
			largest = add(largest, charge)
		}
	}
	return largest
}
