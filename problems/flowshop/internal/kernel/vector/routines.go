// Package vector evaluates flowshops on AVX2. A vector holds 16 times of 16 bits,
// or 8 of 32. Costs leave out the model's base cost.
//
// An [Evaluator] covers the standard variant without setups or ready times. A
// [RowEvaluator] covers those, and blocking; a [NoIdleEvaluator] covers no_idle. A
// [Batch] finds the best shifts of many jobs at once, for the makespan.
// docs/kernels.md says what the lanes stand for in each.
//
// The assembly checks no bounds. It works on whole vectors, so every buffer has
// a margin, and lanes past the end compute values that are never read.
package vector

//go:generate go -C ../generate run . -pkg vector -out ../vector/avx2_amd64.s -stubs ../vector/avx2_amd64.go

import "unsafe"

const (
	// maxPerGroup is the most machines whose fronts stay in registers together.
	maxPerGroup = 10
	// vectorSize is in bytes, as are all sizes that routines take.
	vectorSize = 32
	// workVectors is the scratch space of a scan, for each machine of a tile.
	workVectors = 5
	// streamMargin is the number of steps before a stream.
	streamMargin = 3
)

// A Lane holds one time.
type Lane interface{ uint16 | uint32 }

// routines is the assembly for one size of lane. A block is as many positions or
// jobs as there are lanes; a stream has one vector for each job of a candidate.
type routines[T Lane] struct {
	forward, backward scan[T]
	// wavefront schedules jobs in rounds of half a block, on pairs of tiles. It reads a
	// stream of release times and writes one with a lane for each machine of the
	// last pair: lane k is k steps behind, and one more in the high half. The jobs
	// before the first must take no time.
	wavefront func(tile *T, tileSize, pairs int, jobs *int, rounds int, arrivals, stream *T)
	// gather writes a vector for each machine: the times of a block of jobs.
	gather func(tile *T, tileSize, tiles int, jobs *int, out *T)
	// broadcast fills each of count vectors with one of the values.
	broadcast func(values *T, stride, count int, out *T)
	// join writes the makespans of blocks of insertions of a job. Heads and tails
	// point at the first position and the first machine.
	join func(heads, tails *T, rowSize, machines int, times *int64, release, blocks int, costs *int64)
	// sum writes, for each lane, before plus the sum of a stream. The three
	// steps before the stream must be zeros.
	sum func(stream *T, steps int, before, costs *int64)
	// weightedSum is sum with the due dates and weights of item, then of count jobs.
	weightedSum func(stream *T, terms *[2]uint32, item int, jobs *int, count int, before, costs *int64)
	// backToBack writes a stream for count jobs on a machine that never pauses: starts
	// plus the job's entry of ends, plus time in the lanes whose position is not after it.
	backToBack func(starts, positions *T, time uint32, ends *T, count int, stream *T)
	// byRule holds the routines that depend on the recurrence.
	byRule [rules]ruleRoutines[T]
	// smallBlocking is laneInsert for blocking without setups, by the number of machines, less one.
	smallBlocking [maxPerGroup]lanePass[T]
	// insert and exchange are indexed by the number of machines in a group, less one.
	insert   [maxPerGroup]insert[T]
	exchange [maxPerGroup]exchange[T]
}

// The recurrences from one job to the next. Setups add one to standard or blocking.
const (
	standard = iota
	standardSetups
	blocking
	blockingSetups
	noIdle
	rules
)

// ruleRoutines is the assembly for one recurrence. All of it finds a job's data in
// its [record], and reads the jobs on both sides of those that it is given. A row
// has a lane for each machine, and lastOffset is that of its last vector. The value
// of lastMachine is that machine's offset in a record's times.
type ruleRoutines[T Lane] struct {
	// rowFronts writes the rows after heads for the jobs from headJobs on, and those
	// after tails for the jobs from tailJobs back.
	rowFronts func(records *byte, lastOffset int, headJobs *int, heads *T, headCount int,
		tailJobs *int, tails *T, tailCount int)
	// rowJoin writes the makespans with item before each of count jobs. It walks
	// forwards from heads, and backwards from tails.
	rowJoin func(records *byte, lastOffset, item int, jobs *int, heads *T, count int, tails *T, costs *int64)
	// batch costs every shift of a block of jobs in the order of count jobs, for the makespan.
	batch func(records *byte, lastMachine int, jobs *int, count int, in batchInput[T], out batchOutput[T])

	// No_idle has none of the rest.

	// rowInsert puts item before each of count jobs. It writes the item's completion
	// times, and its fronts plus the setups to that job.
	rowInsert func(records *byte, lastOffset, item int, jobs *int, heads *T, count int, rows, completions *T)
	// laneInsert starts a lane from regionStarts when successive masks first set it,
	// and writes 0 to the stream before that. It may round both counts up to even numbers.
	laneInsert lanePass[T]
	// laneExchange takes, in the lanes that successive masks set, a job's times from
	// regionTimes, its release time from the vector before, its setups from
	// regionSetups, and the setups of the job after it from regionLeaving.
	laneExchange lanePass[T]
}

// A batchInput is the part of [BatchTables] for one block of jobs. The generator repeats its fields.
type batchInput[T Lane] = struct {
	// rowSize is the size of a row of the tables, and lane k has the job firstJob+k.
	rowSize, firstJob int
	// masks is the first of the masks that set one lane each. The rest point at the block's rows.
	masks, times, entering, leaving *T
}

// A batchOutput points at the memory that the routine batch writes. The generator repeats its fields.
type batchOutput[T Lane] = struct {
	// front must start as the ready times; it and tails are scratch space. makespans gets a vector
	// for each of the count+1 gaps between the jobs: the makespan with each lane's job moved there,
	// or the largest value for the two gaps beside that job. least gets their minimum.
	front, tails, makespans, least *T
	// positions gets the position of each lane's job, if the order has it.
	positions *int
}

// A lanePass advances a vector of fronts for each machine by masked jobs and then
// plain ones, and writes a stream of their completion times. It also reads the mask
// before the first, and may overwrite the vector before the fronts.
type lanePass[T Lane] func(records *byte, lastMachine int, fronts *T, jobs *int, masked, plain int, masks, stream *T)

// A scan continues a table of fronts, which has a row for each machine, from the
// column at fronts through blocks of jobs. It reads their release times from
// arrivals, and writes the last row to completions as well.
type scan[T Lane] func(tile *T, tileSize, machines int, jobs *int, blocks int,
	arrivals, completions, fronts *T, rowSize int, work *T)

// An insert starts from a block of heads and appends item, then masked jobs in
// the lanes that successive masks set, then plain jobs in all lanes. It reads a
// stream of release times, and writes one of completion times, or 0 where masked.
// It takes jobs in pairs, so it rounds both counts up to even numbers.
type insert[T Lane] func(table *uint32, groupSize, groups int, heads *T, rowSize, item int,
	jobs *int, masked, plain int, masks, arrivals, stream *T)

// An exchange advances a vector of fronts for each machine. It appends masked
// jobs, whose times others replaces in the lanes that successive masks set, then
// plain jobs. Its streams are those of an insert.
type exchange[T Lane] func(table *uint32, groupSize, groups int, fronts, others *T,
	jobs *int, masked, plain int, masks, arrivals, stream *T)

func size[T Lane]() int { return int(unsafe.Sizeof(T(0))) }

func lanes[T Lane]() int { return vectorSize / size[T]() }

// blocks returns the number of vectors that count values need.
func blocks[T Lane](count int) int { return (count + lanes[T]() - 1) / lanes[T]() }

// vectors allocates count vectors, none of which straddles a cache line.
func vectors[T Lane](count int) []T {
	buffer := make([]T, (count+1)*lanes[T]())
	skip := int(-uintptr(unsafe.Pointer(&buffer[0]))%vectorSize) / size[T]()
	return buffer[skip:][:count*lanes[T]()]
}

// lowBits points at the part of a time that fills a lane.
func lowBits[T Lane](time *int64) *T { return (*T)(unsafe.Pointer(time)) }
