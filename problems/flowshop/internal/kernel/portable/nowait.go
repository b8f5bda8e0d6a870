package portable

import (
	"slices"

	"example.com/mh/problems/flowshop/internal/model"
)

// Gaps are kept in a table only up to these sizes of jobs², and of jobs² × machines.
const (
	maxGaps     = 1 << 20
	maxGapCells = 1 << 24
)

// noWait is the splicer for jobs that may not wait and have no release times.
// The gap between two completions then depends on those two jobs alone, so every
// segment moves as a whole and is costed in constant time.
type noWait struct {
	prefixCosts
	// gaps[(previous+1)*Jobs+job] holds every gap, or is nil if there are too many.
	gaps []int64
}

func newGaps(m *model.Model) []int64 {
	if m.Jobs*m.Jobs > min(maxGaps, maxGapCells/m.Machines) {
		return nil
	}
	gaps := make([]int64, 0, (m.Jobs+1)*m.Jobs)
	for previous := model.None; previous < m.Jobs; previous++ {
		for job := range m.Jobs {
			gaps = append(gaps, Gap(m, previous, job))
		}
	}
	return gaps
}

// Gap returns the time from the completion of previous to that of job, if jobs may
// not wait and have no release times. After [model.None] it is the completion time.
func Gap(m *model.Model, previous, job int) int64 {
	var gap, lead int64 // lead is job's work from a machine on, less that of previous after it
	times := m.Job(job)
	if previous == model.None {
		for machine, time := range slices.Backward(times) {
			lead += time
			gap = max(gap, lead+m.ReadyOf(machine)+m.FirstSetup(machine, job))
		}
		return gap
	}
	before, setups := m.Job(previous)[:len(times)], m.HasSetups()
	for machine, time := range slices.Backward(times) {
		lead += time
		gap = max(gap, lead)
		if setups {
			gap = max(gap, lead+m.Setup(machine, previous, job))
		}
		lead -= before[machine]
	}
	return gap
}

func (w *noWait) gap(previous, job int) int64 {
	if w.gaps == nil {
		return Gap(w.Model, previous, job)
	}
	return w.gaps[(previous+1)*w.Jobs+job]
}

func (w *noWait) splice(first int, middle []segment, end int) int64 {
	jobs := w.order.Jobs
	for k := w.order.Heads; k < len(jobs); k++ {
		w.record(w.entries[k].completion + w.gap(w.at(k-1), jobs[k]))
	}
	clock, cost, previous := w.entries[first].completion, w.entries[first].cost, w.at(first-1)
	for _, segment := range middle {
		clock, cost = w.attach(clock, cost, previous, segment)
		previous = w.jobs(segment)[segment.to-segment.from-1]
	}
	if end < len(jobs) {
		_, cost = w.attach(clock, cost, previous, segment{end, len(jobs)})
	}
	return cost
}

// attach appends a segment, and returns the new completion time and cost.
func (w *noWait) attach(clock, cost int64, previous int, p segment) (int64, int64) {
	job := w.jobs(p)[0]
	clock += w.gap(previous, job)
	delay := clock - w.entries[p.from+1].completion
	return w.entries[p.to].completion + delay, w.delayed(w.Charge(cost, job, clock), p.from+1, p.to, delay)
}
