package model

import (
	"cmp"
	"slices"

	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/schedule"
)

// Schedule starts every operation of an order, whole or partial, as early as the
// rules allow, and returns the sum of all setups. It visits each job's operations
// stage by stage. An operation's Job is a position in the order, its Step is the
// stage, and its Machine counts through the copies of all stages.
func (m *Model) Schedule(order []int, visit func(schedule.Operation)) (setups int64) {
	stages, index := make([][]station, m.Machines), int32(0)
	for machine := range stages {
		for number := range m.Copies(machine) {
			stages[machine] = append(stages[machine], station{machine, number, index, m.HoursOf(machine, number), m.ReadyOf(machine), None})
			index++
		}
	}
	b := builder{m.Shop, m.Variant, visit}
	if m.Variant == Standard || m.Variant == NoIdle {
		return b.byStage(order, stages)
	}
	return b.byJob(order, slices.Concat(stages...))
}

// A builder places operations by the rules of a variant, and passes each to visit.
type builder struct {
	*shop.Shop
	variant Variant
	visit   func(schedule.Operation)
}

// A station is one copy of a machine, while a schedule is built.
type station struct {
	machine, number int
	// index is its place among the stations of all stages.
	index int32
	hours *calendar.Hours
	// last is the job that it did last, or [None], and free is when that job has left.
	free int64
	last int
}

// operation returns how a station would do a job next that arrives at some time.
// The caller sets the job's position.
func (b builder) operation(s *station, job int, arrival int64) schedule.Operation {
	o := schedule.Operation{Machine: s.index, Step: int32(s.machine), SetupStart: s.free, SetupEnd: s.free}
	if setup := b.SetupOn(s.machine, s.number, s.last, job); setup > 0 {
		o.SetupStart, o.SetupEnd = s.hours.Work(s.free, setup)
	}
	o.Start, o.End = s.hours.Work(max(arrival, o.SetupEnd), b.Job(job)[s.machine])
	o.Leave = o.End
	return o
}

// byStage is for the variants in which no stage holds up an earlier one.
func (b builder) byStage(order []int, stages [][]station) (setups int64) {
	arrivals := make([]int64, len(order))
	for position, job := range order {
		arrivals[position] = b.ReleaseOf(job)
	}
	for machine, stations := range stages {
		queue := b.queue(order, arrivals, machine)
		if b.variant == NoIdle {
			var work int64
			for _, position := range queue {
				stations[0].free = max(stations[0].free, arrivals[position]-work)
				work += b.Job(order[position])[machine]
			}
		}
		for _, position := range queue {
			job := order[position]
			s := b.firstToFinish(stations, job, arrivals[position])
			o := b.operation(s, job, arrivals[position])
			o.Job = int32(position)
			setups += b.SetupOn(machine, s.number, s.last, job)
			s.free, s.last, arrivals[position] = o.End, job, o.End
			b.visit(o)
		}
	}
	return setups
}

// firstToFinish returns the station that would finish a job first, and of several
// the one with the lowest number.
func (b builder) firstToFinish(stations []station, job int, arrival int64) *station {
	best, earliest := &stations[0], int64(overflow)
	for number := 0; number < len(stations) && len(stations) > 1; number++ {
		s := &stations[number]
		if s.free > earliest {
			continue
		}
		if end := b.operation(s, job, arrival).End; end < earliest {
			best, earliest = s, end
		}
	}
	return best
}

// queue returns the positions of the jobs that visit a stage, as it takes them:
// in the order, or, after the first stage of a shop with parallel machines, as
// they arrive.
func (b builder) queue(order []int, arrivals []int64, machine int) []int {
	queue := make([]int, 0, len(order))
	for position, job := range order {
		if !b.Skipped(job, machine) {
			queue = append(queue, position)
		}
	}
	if machine > 0 && b.HasParallel() {
		slices.SortFunc(queue, func(i, j int) int {
			if arrivals[i] == arrivals[j] {
				return i - j
			}
			return cmp.Compare(arrivals[i], arrivals[j])
		})
	}
	return queue
}

// byJob is for no-wait and blocking shops, which have one station a stage.
func (b builder) byJob(order []int, stations []station) (setups int64) {
	var route []*station
	for position, job := range order {
		route = route[:0]
		for machine := range stations {
			if !b.Skipped(job, machine) {
				route = append(route, &stations[machine])
			}
		}
		start := b.ReleaseOf(job)
		if b.variant == NoWait {
			var work int64
			for _, s := range route {
				start = max(start, s.free+b.SetupOn(s.machine, s.number, s.last, job)-work)
				work += b.Job(job)[s.machine]
			}
		}
		next := b.operation(route[0], job, start)
		for step, s := range route {
			current := next
			if step+1 < len(route) {
				next = b.operation(route[step+1], job, current.End)
				current.Leave = next.Start
			}
			current.Job = int32(position)
			setups += b.SetupOn(s.machine, s.number, s.last, job)
			s.free, s.last = current.Leave, job
			b.visit(current)
		}
	}
	return setups
}

// Completions returns the completion time at each position of an order, and the
// sum of all its setups.
func (m *Model) Completions(order []int) (completions []int64, setups int64) {
	completions = make([]int64, len(order))
	if m.Simple() && !m.HasSetups() { // The recurrence is several times faster.
		front := make([]int64, m.Machines)
		m.Open(front, order)
		for position, job := range order {
			completions[position] = m.Append(front, None, job)
		}
		return completions, 0
	}
	setups = m.Schedule(order, func(o schedule.Operation) { completions[o.Job] = o.End })
	return completions, setups
}

// Values returns the value of an order by each of some objectives, which the
// model must allow.
func (m *Model) Values(order []int, objectives []Objective) []int64 {
	completions, setups := m.Completions(order)
	values := make([]int64, len(objectives))
	for index, objective := range objectives {
		values[index] = objective.Value(m.Due, m.Weights, order, completions, setups)
	}
	return values
}

// ScheduledCost is [Model.Cost] by the rules of all models. Of a partial order, it
// counts only the jobs that are there, whereas a simple model adds its whole BaseCost.
func (m *Model) ScheduledCost(order []int) (cost int64) {
	for index, value := range m.Values(order, m.Objectives()) {
		cost += m.factors[index] * value
	}
	return cost
}
