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
	ready           int64
	// times is by job, and shifted as in a key.
	times    []int64
	hasSkips bool
	// setups is by class, or nil if the stage has none of any kind.
	setups []int64
	// pooled is set if [pool] can schedule the stage.
	pooled bool
}

func newStages(m *model.Model) []stage {
	stages := make([]stage, m.Machines)
	for machine := range stages {
		s := stage{machine: machine, copies: m.Copies(machine), ready: m.ReadyOf(machine), times: make([]int64, m.Jobs)}
		hasSetups := slices.Max(classSetups(m, machine)) > 0
		for job := range s.times {
			if s.times[job] = m.Job(job)[machine] << lowBits; m.Skipped(job, machine) {
				s.times[job], s.hasSkips = skipped, true
			}
			hasSetups = hasSetups || m.FirstSetup(machine, job) > 0
		}
		if hasSetups {
			s.setups = classSetups(m, machine)
		}
		arriveInTurn := machine > 0 || m.Release == nil
		s.pooled = m.HasParallel() && s.copies <= maxPooled && arriveInTurn && !hasSetups && !hasHours(m, machine) && !slices.Contains(s.times, 0)
		stages[machine] = s
	}
	return stages
}

func hasHours(m *model.Model, machine int) bool { return m.Hours != nil && m.Hours[machine] != nil }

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
	free int64
	// row starts the setups from the class of its last job, or is [model.None].
	row int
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
	clock, work := s.ready<<lowBits, int64(0)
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
	switch {
	case s.pooled:
		pool(b.spare[:len(b.queue)], b.queue, b.order, s)
		b.queue, b.spare = b.spare[:len(b.queue)], b.queue
	case hasHours(b.Model, s.machine):
		b.dispatchInHours(s)
	default:
		b.dispatch(s)
	}
	if len(passing) > 0 {
		b.queue, b.spare = merge(b.spare, b.queue, passing), b.queue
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
	if b.queue = staying; s.machine == 0 {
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

func (b *byStage) openStations(s *stage) []station {
	stations := b.stations[:s.copies]
	for number := range stations {
		stations[number] = station{s.ready, model.None}
	}
	return stations
}

// setup returns the time that a station needs before a job.
func (b *byStage) setup(s *stage, row, job, class int) int64 {
	switch {
	case s.setups == nil:
		return 0
	case row == model.None:
		return b.FirstSetup(s.machine, job)
	}
	return s.setups[row+class]
}

// dispatch gives each job of the queue to the station that can start it first.
func (b *byStage) dispatch(s *stage) {
	queue, stations, rowLength := b.queue, b.openStations(s), b.SetupClasses()
	for index, key := range queue {
		arrival, job := key>>lowBits, b.order[key&lowMask]
		class, best := b.classes[job], int64(math.MaxInt64)
		for number, station := range stations {
			best = earlier(best, max(arrival, station.free+b.setup(s, station.row, job, class))<<lowBits|int64(number))
		}
		chosen, end := &stations[best&lowMask], best&^lowMask+s.times[job]
		b.setupSum += b.setup(s, chosen.row, job, class)
		*chosen = station{end >> lowBits, class * rowLength}
		insert(queue[:index+1], end|key&lowMask)
	}
}

// earlier returns the smaller of two keys without a branch. The compiler would
// give min one here, since the result is used as an index.
func earlier(a, b int64) int64 { return b + (a-b)&((a-b)>>63) }

// dispatchInHours gives each job of the queue to the station that would finish it first.
func (b *byStage) dispatchInHours(s *stage) {
	queue, stations, clocks, rowLength := b.queue, b.openStations(s), b.clocks[s.machine], b.SetupClasses()
	for index, key := range queue {
		arrival, job := key>>lowBits, b.order[key&lowMask]
		class, best := b.classes[job], int64(math.MaxInt64)
		for number, station := range stations {
			ready := clocks[number].afterSetup(station.free, b.setup(s, station.row, job, class))
			best = earlier(best, min(clocks[number].end(max(arrival, ready), s.times[job]>>lowBits), maxTime)<<lowBits|int64(number))
		}
		chosen := &stations[best&lowMask]
		b.setupSum += b.setup(s, chosen.row, job, class)
		*chosen = station{best >> lowBits, class * rowLength}
		insert(queue[:index+1], best&^lowMask|key&lowMask)
	}
}

// insert puts a key among the sorted ones before the last place. A job overtakes
// only the few that are still on other stations, so this is short.
func insert(keys []int64, key int64) {
	place := len(keys) - 1
	for ; place > 0 && keys[place-1] > key; place-- {
		keys[place] = keys[place-1]
	}
	keys[place] = key
}
