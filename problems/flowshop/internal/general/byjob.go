package general

import (
	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

// byJob schedules one job after another, where every machine takes its jobs in
// the order. It keeps the state after each prefix of the last order that it saw,
// and starts from the first change.
type byJob struct {
	*model.Model
	routes [][]int
	clocks []clock
	// setups holds each machine's setups between classes, or is nil.
	setups  [][]int64
	classes int

	order       []int
	completions []int64
	// After k jobs, row k of fronts holds when each machine is free, row k of lasts
	// the setup class of its last job or [model.None], and setupSums[k] all setups.
	fronts    []int64
	lasts     []int16
	setupSums []int64
}

// newRoutes returns the machines that each job visits.
func newRoutes(m *model.Model) [][]int {
	routes, whole := make([][]int, m.Jobs), framework.Identity(m.Machines)
	for job := range routes {
		if m.Skips == nil {
			routes[job] = whole
			continue
		}
		for machine := range m.Machines {
			if !m.Skipped(job, machine) {
				routes[job] = append(routes[job], machine)
			}
		}
	}
	return routes
}

func newByJob(m *model.Model, routes [][]int) *byJob {
	b := &byJob{
		Model: m, routes: routes, classes: m.SetupClasses(), order: make([]int, 0, m.Jobs), completions: make([]int64, m.Jobs),
		fronts: make([]int64, (m.Jobs+1)*m.Machines), setupSums: make([]int64, m.Jobs+1),
	}
	copy(b.fronts, m.Ready)
	for machine := range m.Machines {
		b.clocks = append(b.clocks, newClocks(m, machine)[0])
	}
	if m.HasSetups() {
		b.lasts = make([]int16, len(b.fronts))
		for machine := range m.Machines {
			b.lasts[machine], b.setups = model.None, append(b.setups, classSetups(m, machine))
		}
	}
	return b
}

// classSetups is [model.Model.ClassSetups], with one class and no time in place of nil.
func classSetups(m *model.Model, machine int) []int64 {
	if setups := m.ClassSetups(machine); setups != nil {
		return setups
	}
	return []int64{0}
}

func (b *byJob) schedule(order []int) ([]int64, int64) {
	same := 0
	for same < min(len(order), len(b.order)) && order[same] == b.order[same] {
		same++
	}
	b.order = append(b.order[:same], order[same:]...)
	for position := same; position < len(order); position++ {
		b.completions[position] = b.place(position, order[position])
	}
	return b.completions[:len(order)], b.setupSums[len(order)]
}

// place computes the state after a position, and returns the completion time there.
func (b *byJob) place(position, job int) int64 {
	rows := b.fronts[position*b.Machines:]
	before, front := rows[:b.Machines], rows[b.Machines:][:b.Machines]
	route, times, clock := b.routes[job], b.Job(job), b.ReleaseOf(job)
	if len(route) < len(front) {
		copy(front, before)
	}
	if b.setups != nil {
		b.setUp(position, job, before, front)
		before = front
	}
	switch {
	case b.Variant == model.Blocking:
		return b.block(route, times, before, front, clock)
	case b.Variant == model.NoWait:
		var work int64
		for _, machine := range route {
			clock, work = max(clock, before[machine]-work), work+times[machine]
		}
	case b.Hours != nil:
		for _, machine := range route {
			clock = b.clocks[machine].end(max(clock, before[machine]), times[machine])
			front[machine] = clock
		}
		return clock
	}
	for _, machine := range route {
		clock = max(clock, before[machine]) + times[machine]
		front[machine] = clock
	}
	return clock
}

// setUp sets front to when each machine on a job's route is ready for it.
func (b *byJob) setUp(position, job int, before, front []int64) {
	rows := b.lasts[position*b.Machines:]
	lasts, class, sum := rows[b.Machines:][:b.Machines], b.SetupClass(job), b.setupSums[position]
	copy(lasts, rows)
	for _, machine := range b.routes[job] {
		var setup int64
		switch last := int(lasts[machine]); {
		case last == model.None:
			setup = b.FirstSetup(machine, job)
		case b.SetupTimes == nil:
			setup = b.setups[machine][last*b.classes+class]
		case last != class:
			setup = b.SetupTimes[machine]
		}
		front[machine], lasts[machine], sum = before[machine]+setup, int16(class), sum+setup
		if b.Hours != nil {
			front[machine] = b.clocks[machine].afterSetup(front[machine]-setup, setup)
		}
	}
	b.setupSums[position+1] = sum
}

// block frees each machine only when the job starts on its next one.
func (b *byJob) block(route []int, times, before, front []int64, clock int64) int64 {
	for step, machine := range route {
		start := b.clocks[machine].end(max(clock, before[machine]), 0)
		if step > 0 {
			front[route[step-1]] = start
		}
		clock = b.clocks[machine].end(start, times[machine])
		front[machine] = clock
	}
	return clock
}
