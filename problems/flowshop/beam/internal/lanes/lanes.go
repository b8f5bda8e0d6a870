// Package lanes scores all children of a beam node at once, one job to a
// 16-bit vector lane.
//
// A front enters as its gaps, gap(i) = f(i) - f(i-1). Appending a job with the
// times p advances machine i by e(i) and leaves it idle for idle(i):
//
//	idle(i) = max(0, e(i-1) - gap(i))
//	e(i)    = idle(i) + p(i)
//
// No e exceeds the job's total time, so 16 bits hold however long the schedule
// is. The plain Go in portable.go specifies the assembly.
package lanes

//go:generate go -C ../../../internal/kernel/generate run ./beam -out ../../../beam/internal/lanes/avx2_amd64.s -pkg lanes

// Group is the number of lanes that one call scores. A uint64 has a bit for each.
const Group = 64

// Top is the largest number in a lane. Sums stop there.
const Top = 1<<16 - 1

// A Table holds the times and the base score of the job in each lane.
type Table struct {
	// Bases holds what each lane's score starts from.
	Bases []uint16

	times    []uint16 // by group, machine and lane
	machines int
	avx2     bool
}

// NewTable returns a table with room for the given number of jobs. The caller
// sets avx2 only if the processor has it.
func NewTable(jobs, machines int, avx2 bool) *Table {
	lanes := Groups(jobs) * Group
	return &Table{Bases: make([]uint16, lanes), times: make([]uint16, lanes*machines), machines: machines, avx2: avx2}
}

// Groups returns the number of groups that the given number of lanes fill.
func Groups(lanes int) int { return (lanes + Group - 1) / Group }

// Set puts a job's times in a lane. Their sum must be below [Top].
func (t *Table) Set(lane int, times []uint16) {
	column := t.group(lane / Group)[lane%Group:]
	for machine, time := range times {
		column[machine*Group] = time
	}
}

func (t *Table) group(group int) []uint16 {
	return t.times[group*Group*t.machines:][:Group*t.machines]
}

// A Query describes a parent. Its slices have one entry for each machine.
// Weights are in 65536ths, and each product is rounded down.
type Query struct {
	Gaps    []uint16
	Weights []uint16
	// Limit is the highest score that is wanted. A lane within it is a hit.
	Limit uint16

	// The rest is for [Table.Bound]. Slack is the idle time that each machine
	// can take before the parent's lower bound rises.
	Slack      []uint16
	RiseWeight uint16
	// MaxRise is the highest rise of a child that is alive.
	MaxRise uint16
}

// Scores holds the score of each lane of a group. Only those of hits are defined.
type Scores [Group]uint16

// Score gives each open lane of a group the score base + Σ weight·idle, and
// returns the hits.
func (t *Table) Score(group int, open uint64, query *Query, scores *Scores) (hits uint64) {
	times, bases := t.group(group), (*Scores)(t.Bases[group*Group:])
	if t.avx2 {
		return scoreAVX2(&times[0], bases, open, query, scores)
	}
	return score(times, bases, open, query, scores)
}

// Bound is [Table.Score] for a search with a lower bound. A child's rise is the
// most by which an idle time exceeds the slack, and it is added to the score by
// its weight. Bound also returns the lanes that are alive, which include the
// hits, and the sum of their rises.
func (t *Table) Bound(group int, open uint64, query *Query, scores *Scores) (hits, alive uint64, rises uint32) {
	times, bases := t.group(group), (*Scores)(t.Bases[group*Group:])
	if t.avx2 {
		return boundAVX2(&times[0], bases, open, query, scores)
	}
	return bound(times, bases, open, query, scores)
}
