package general

import (
	"math"
	"slices"

	"example.com/mh/problems/flowshop/internal/model"
)

// A key is a time with a job's position, or a machine's number, in its low bits.
// Keys sort by time, and then as the rules break ties.
const (
	lowBits = 14
	lowMask = 1<<lowBits - 1
	maxTime = math.MaxInt64 >> lowBits
	// skipped is the time of a job on a stage that it does not visit.
	skipped = -1
)

// A stage holds what the schedulers share of one machine with its copies.
type stage struct {
	machine, copies int
	// ready, times and setups are shifted left by lowBits, like the time in a key.
	ready int64
	// times is by job.
	times    []int64
	hasSkips bool
	// setups[next*stride+previous] is the time between jobs of two setup classes.
	// Each row ends with a 0, for a copy that has had no job yet. A stage without
	// setups has a single row of zeros, and stride 0.
	setups []int64
	stride int
	// method is the fastest way to schedule it that applies.
	method func(*byStage, *stage)
}

func newStages(m *model.Model) []stage {
	stages, classes := make([]stage, m.Machines), m.SetupClasses()
	for machine := range stages {
		s := &stages[machine]
		*s = stage{machine: machine, copies: m.Copies(machine), ready: m.ReadyOf(machine) << lowBits, times: make([]int64, m.Jobs)}
		for job := range s.times {
			s.times[job] = m.Job(job)[machine] << lowBits
			if m.Skipped(job, machine) {
				s.times[job], s.hasSkips = skipped, true
			}
		}
		s.setups = make([]int64, classes+1)
		if slices.Max(classSetups(m, machine)) > 0 {
			s.setups, s.stride = make([]int64, classes*(classes+1)), classes+1
			for cell, setup := range m.ClassSetups(machine) {
				s.setups[cell%classes*s.stride+cell/classes] = setup << lowBits
			}
		}
		switch arriveInTurn := machine > 0 || m.Release == nil; {
		case hasFirstSetups(m, machine), m.SetupTime(machine) > 0, m.Hours != nil && m.Hours[machine] != nil:
			s.method = (*byStage).dispatchByClocks
		case s.stride == 0 && s.copies <= maxPooled && arriveInTurn && !slices.Contains(s.times, 0):
			s.method = (*byStage).pool
		default:
			s.method = (*byStage).dispatch
		}
	}
	return stages
}

func hasFirstSetups(m *model.Model, machine int) bool {
	return m.FirstSetups != nil && slices.Max(m.FirstSetups[machine*m.Jobs:][:m.Jobs]) > 0
}

// byStage schedules one stage after another: in a shop with parallel machines,
// where jobs overtake each other, and in a no-idle shop.
type byStage struct {
	*model.Model
	stages []stage
	clocks [][]clock
	// classes holds the setup class of each job.
	classes []int

	order []int
	// queue holds a key for each job: when it reaches the stage at hand, which takes
	// them in this sequence. spare and passing are of the same capacity.
	queue, spare, passing []int64
	stations              []station
	completions           []int64
	setupSum              int64
}

// A station is one copy of the machine at hand.
type station struct {
	// free is a key: the time at which its last job ends, and the station's number.
	free int64
	// last is the setup class of that job, or the number of classes if there is none.
	last int
}

func newByStage(m *model.Model, stages []stage) *byStage {
	room := m.Jobs + maxPooled
	b := &byStage{
		Model: m, stages: stages, classes: make([]int, m.Jobs), completions: make([]int64, m.Jobs),
		queue: make([]int64, room), spare: make([]int64, room), passing: make([]int64, room),
	}
	for job := range b.classes {
		b.classes[job] = m.SetupClass(job)
	}
	for machine := range m.Machines {
		b.clocks = append(b.clocks, newClocks(m, machine))
		b.stations = slices.Grow(b.stations, m.Copies(machine))
	}
	return b
}

func (b *byStage) schedule(order []int) ([]int64, int64) {
	b.order, b.setupSum, b.queue = order, 0, b.queue[:len(order)]
	for position, job := range order {
		b.queue[position] = b.ReleaseOf(job)<<lowBits | int64(position)
	}
	for machine := range b.stages {
		if b.Variant == model.NoIdle {
			b.withoutIdling(&b.stages[machine])
		} else {
			b.pass(&b.stages[machine])
		}
	}
	completions := b.completions[:len(order)]
	for _, key := range b.queue {
		completions[key&lowMask] = key >> lowBits
	}
	return completions, b.setupSum
}

// withoutIdling starts a machine so late that no job keeps it waiting. The queue
// stays in the order.
func (b *byStage) withoutIdling(s *stage) {
	clock, work := s.ready, int64(0)
	for position, job := range b.order {
		if time := s.times[job]; time != skipped {
			clock, work = max(clock, b.queue[position]&^lowMask-work), work+time
		}
	}
	for position, job := range b.order {
		if time := s.times[job]; time != skipped {
			clock += time
			b.queue[position] = clock | int64(position)
		}
	}
}

// pass takes the queue through a stage, and leaves it sorted for the next one.
func (b *byStage) pass(s *stage) {
	var passing []int64
	if s.hasSkips {
		passing = b.takeOutPassing(s)
	}
	s.method(b, s)
	if len(passing) > 0 {
		b.queue, b.spare = merge(b.spare, b.queue, passing), b.queue[:cap(b.queue)]
	}
}

// takeOutPassing removes from the queue the jobs that skip a stage, and returns them sorted.
func (b *byStage) takeOutPassing(s *stage) []int64 {
	staying, passing := b.queue[:0], b.passing[:0]
	for _, key := range b.queue {
		if s.times[b.order[key&lowMask]] == skipped {
			passing = append(passing, key)
		} else {
			staying = append(staying, key)
		}
	}
	b.queue = staying
	if s.machine == 0 {
		slices.Sort(passing)
	}
	return passing
}

func merge(into, a, b []int64) []int64 {
	into = into[:0]
	for len(a) > 0 && len(b) > 0 {
		if a[0] < b[0] {
			into, a = append(into, a[0]), a[1:]
		} else {
			into, b = append(into, b[0]), b[1:]
		}
	}
	return append(append(into, a...), b...)
}

// takeSpare copies the keys of spare into the queue. It drops the first few, which
// are placeholders and stand for no job.
func (b *byStage) takeSpare(dropped int) {
	copy(b.queue, b.spare[dropped:][:len(b.queue)])
}
