// Package vector evaluates flowshops on AVX2 or NEON. A vector holds 16 times of 16 bits,
// or 8 of 32; on NEON it is a pair of registers. Costs leave out the model's base cost.
//
// An [Evaluator] covers the standard variant without setups or ready times, and a [FlowtimeEvaluator] its
// flowtime on few machines. A [RowEvaluator] covers setups, ready times and blocking; a
// [NoIdleEvaluator] covers no_idle. A [Batch] finds the best shifts of many jobs at once, for the
// makespan. docs/kernels.md says what the lanes stand for in each, and defines the words used here:
// front, head, tail, block, stream, tile, group, row.
//
// The assembly checks no bounds. It works on whole vectors, so every buffer has
// a margin, and lanes past the end compute values that are never read.
package vector

//go:generate go -C ../generate run . -pkg vector -out ../vector/avx2_amd64.s -stubs ../vector/assembly.go
//go:generate go -C ../generate run ./neon ../vector/avx2_amd64.s ../vector/neon_arm64.s

import (
	"runtime"
	"unsafe"

	"golang.org/x/sys/cpu"
)

// Available reports whether the processor can run this package. Every arm64 has NEON.
func Available() bool {
	return runtime.GOARCH == "arm64" || runtime.GOARCH == "amd64" && cpu.X86.HasAVX2
}

const (
	// maxPerGroup is the most machines whose fronts stay in registers together.
	maxPerGroup = 10
	// vectorSize is in bytes, as are all sizes that routines take.
	vectorSize = 32
	// workVectors is the scratch space of a scan, for each machine of a tile.
	workVectors = 5
	// streamMargin is the number of vectors of zeros before a stream, which sum and wavefront may read.
	streamMargin = 8
)

// A Lane holds one time.
type Lane interface{ uint16 | uint32 }

// routines is the assembly for one size of lane. A block is as many positions or jobs as a vector
// has lanes. A stream has one vector for each position of the order: a time for each lane.
type routines[T Lane] struct {
	scanForward, scanBackward scan[T]
	// wavefront schedules one order on two tiles, with a lane for each machine, in rounds of
	// wavefrontRound steps. It reads when the jobs arrive from the last lane of arrivals, writes the
	// completion times to stream, and sets sum to the total of one lane. Lane k of step s is for job
	// s-2k, or s-2k-1 in the vector's high half. The entries before jobs must name the job that takes no
	// time. work is a stream of scratch space.
	wavefront func(tile *T, tileSize int, jobs *int, rounds, lane int, arrivals, work, stream *T, sum *int64)
	// gather writes a vector for each machine: the times of a block of jobs.
	gather func(tile *T, tileSize, tiles int, jobs *int, out *T)
	// broadcast fills count vectors, each with one value. The values lie stride bytes apart.
	broadcast func(values *T, stride, count int, out *T)
	// join writes the makespans of blocks of insertions of a job. Heads and tails
	// point at the first position and the first machine.
	join func(heads, tails *T, rowSize, machines int, times *int64, release, blocks int, costs *int64)
	// sum sets each lane's cost to its entry of before, plus that lane's sum over the steps of a
	// stream. The three vectors before the stream must be zeros.
	sum func(stream *T, steps int, before, costs *int64)
	// weightedSum is sum for weight·max(0, completion - due). The stream holds the completion times of
	// item and then of count jobs, and terms each job's due date and weight.
	weightedSum func(stream *T, terms *[2]uint32, item int, jobs *int, count int, before, costs *int64)
	// backToBack writes the completion times of count jobs on a machine that never pauses. Job k ends
	// at starts + ends[k], plus time in the lanes that insert their item at a position up to k.
	backToBack func(starts, positions *T, time uint32, ends *T, count int, stream *T)
	// byRule holds the routines that depend on the recurrence.
	byRule [rules]ruleRoutines[T]
	// smallBlocking is laneInsert for blocking without setups, by the number of machines, less one.
	smallBlocking [maxPerGroup]lanePass[T]
	// insert and exchange are indexed by the number of machines in a group, less one.
	insert   [maxPerGroup]insert[T]
	exchange [maxPerGroup]exchange[T]
	// flowtimeInsert is indexed by the number of machines, less one. It is nil for lanes of 32 bits.
	flowtimeInsert [maxPerGroup]flowtimeInsert[T]
}

// The rules: the recurrences that lead from one job's front to the next. A rule with setups has the
// number of the rule without, plus one.
const (
	ruleStandard = iota
	ruleSetups
	ruleBlocking
	ruleBlockingSetups
	ruleNoIdle
	rules
)

// ruleRoutines is the assembly for one rule. Each routine finds a job's data in its [record], and
// also reads the entry before and the one after the jobs that it is given. lastOffset is the offset
// of a row's last vector, and lastMachine that of the last machine in a record's times.
type ruleRoutines[T Lane] struct {
	// rowFronts appends headCount rows after the one at heads, for the jobs from headJobs forwards,
	// and tailCount rows after the one at tails, for the jobs from tailJobs backwards.
	rowFronts func(records *byte, lastOffset int, headJobs *int, heads *T, headCount int,
		tailJobs *int, tails *T, tailCount int)
	// rowJoin writes the makespans with item before each of count jobs. It walks
	// forwards from heads, and backwards from tails.
	rowJoin func(records *byte, lastOffset, item int, jobs *int, heads *T, count int, tails *T, costs *int64)
	// batch costs every shift of a block of jobs in the order of count jobs, for the makespan.
	batch func(records *byte, lastMachine int, jobs *int, count int, in batchInput[T], out batchOutput[T])

	// The routines below are nil for no_idle.

	// rowInsert puts item before each of count jobs. For each position it writes the item's completion
	// time, and a row: the front after the item, plus the setups to the next job.
	rowInsert func(records *byte, lastOffset, item int, jobs *int, heads *T, count int, rows, completions *T)
	// laneInsert schedules the jobs after an inserted item, whose position differs by lane. A lane
	// starts, from its front in regionStarts, with the first job whose mask sets it; until then its
	// completion times are 0. It may round masked and plain up to even numbers.
	laneInsert lanePass[T]
	// laneExchange schedules jobs, but in the lanes that a job's mask sets it takes another job: the
	// one with the times in regionTimes, the release time in the vector before that region, and the
	// setups in regionSetups before it and regionLeaving after it.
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

// A lanePass schedules masked+plain jobs with a lane for each candidate. It updates fronts, a
// vector for each machine, and writes the completion times to stream. Each of the first masked jobs
// has its own vector in masks; the plain ones are the same in all lanes. It also reads the vector
// before masks, and may overwrite the one before fronts.
type lanePass[T Lane] func(records *byte, lastMachine int, fronts *T, jobs *int, masked, plain int, masks, stream *T)

// A scan computes the fronts after each of some blocks of jobs, with a lane for each position.
// fronts points at the front before the first job, in a table with a row of rowSize for each
// machine. It reads release times from arrivals, and copies the last machine's row to completions.
type scan[T Lane] func(tile *T, tileSize, machines int, jobs *int, blocks int,
	arrivals, completions, fronts *T, rowSize int, work *T)

// An insert puts item after each of a block of heads, one to a lane, and schedules the later jobs.
// Each of the first masked jobs takes part only in the lanes that its vector of masks sets, and the
// plain ones in all. It reads release times from arrivals, and writes completion times to stream, 0
// where a job takes no part. It rounds masked and plain up to even numbers.
type insert[T Lane] func(table *uint32, groupSize, groups int, heads *T, rowSize, item int,
	jobs *int, masked, plain int, masks, arrivals, stream *T)

// An exchange schedules masked+plain jobs, and updates fronts, a vector for each machine. In the
// lanes that its vector of masks sets, each of the first masked jobs has the times in others in
// place of its own. arrivals and stream are those of an insert.
type exchange[T Lane] func(table *uint32, groupSize, groups int, fronts, others *T,
	jobs *int, masked, plain int, masks, arrivals, stream *T)

// A flowtimeInsert writes the flowtimes with item at the positions from first to last among count jobs, and up
// to a block more. It leaves out the entry of jobs at the index omitted. table and selectors
// are those of a [FlowtimeEvaluator], and work has two vectors more than the shop has machines.
type flowtimeInsert[T Lane] func(table *T, item int, jobs *int, count, omitted, first, last int, selectors, work *T, costs *int64)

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
