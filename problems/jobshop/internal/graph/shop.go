// Package graph is the disjunctive graph of a job shop whose makespan is minimised, with
// the searches and the bounds that work on it.
package graph

import "math"

// A Shop is a job shop, flexible or not, in which nothing but its route and its
// machine holds an operation up. Its operations are numbered job by job, along each route.
type Shop struct {
	// Modes holds the modes of operation 0, then those of operation 1, and so on.
	Modes []Mode
	// Operations and Jobs say where each one's modes and operations are.
	Operations []Operation
	Jobs       []Job
	// Ready is when each machine can begin.
	Ready []int64
}

// A Mode is one way to do an operation.
type Mode struct {
	Operation, Machine int32
	Time               int64
}

// An Operation has the modes from First to before End, and at least one.
type Operation struct {
	First, End int32
	Job        int32
}

// A Job has the operations from First to before End, and at least one.
type Job struct {
	First, End int32
	Release    int64
}

// A Sequence is a schedule. It holds one mode of each operation, as an index into
// [Shop.Modes], and those of one job in the order of its route. Each machine does its
// operations in the order of the sequence, and as early as it can.
type Sequence []int32

// AddJob adds a job, to which [Shop.AddOperation] then adds its route.
func (s *Shop) AddJob(release int64) {
	next := int32(len(s.Operations))
	s.Jobs = append(s.Jobs, Job{First: next, End: next, Release: release})
}

// AddOperation adds an operation to the last job. It fills in the Operation of its modes.
func (s *Shop) AddOperation(modes ...Mode) {
	first := int32(len(s.Modes))
	for _, mode := range modes {
		mode.Operation = int32(len(s.Operations))
		s.Modes = append(s.Modes, mode)
	}
	s.Operations = append(s.Operations, Operation{First: first, End: int32(len(s.Modes)), Job: int32(len(s.Jobs) - 1)})
	s.Jobs[len(s.Jobs)-1].End++
}

// Flexible reports whether any operation has a choice of machines.
func (s *Shop) Flexible() bool { return len(s.Modes) > len(s.Operations) }

func (s *Shop) modesOf(operation int32) []Mode {
	return s.Modes[s.Operations[operation].First:s.Operations[operation].End]
}

// leastTime returns the time of an operation's fastest mode.
func (s *Shop) leastTime(operation int32) int64 {
	modes := s.modesOf(operation)
	least := modes[0].Time
	for _, mode := range modes[1:] {
		least = min(least, mode.Time)
	}
	return least
}

// leastHeadsAndTails returns the least time that must pass before and after each operation, by its route alone.
func (s *Shop) leastHeadsAndTails() (heads, tails []int64) {
	heads, tails = make([]int64, len(s.Operations)), make([]int64, len(s.Operations))
	for _, job := range s.Jobs {
		arrival := job.Release
		for operation := job.First; operation < job.End; operation++ {
			start, end := int64(math.MaxInt64), int64(math.MaxInt64)
			for _, mode := range s.modesOf(operation) {
				modeStart := max(arrival, s.Ready[mode.Machine])
				start, end = min(start, modeStart), min(end, modeStart+mode.Time)
			}
			heads[operation], arrival = start, end
		}
		for operation := job.End - 1; operation > job.First; operation-- {
			tails[operation-1] = tails[operation] + s.leastTime(operation)
		}
	}
	return heads, tails
}
