// Package lanes scores all children of a beam node at once, one job to a
// 16-bit vector lane.
//
// A front f says when each machine is free. It is given by its gaps, gap(i) = f(i) - f(i-1). A job
// with the times p and the setups s starts on machine i at f(i) + wait(i), and ends at f(i) + e(i):
//
//	wait(i) = max(s(i), e(i-1) - gap(i))
//	e(i)    = wait(i) + p(i)
//
// Here e(-1) is the job's release time, and f(-1) the time from which that is
// counted. Under blocking the job also stays on machine i-1 after its end, for
//
//	blocked(i-1) = max(0, gap(i) + s(i) - e(i-1)).
//
// A machine's waste is its wait plus its blocked time. All these are differences of times, which do
// not grow with the schedule, so they fit 16 bits. The plain Go in portable.go specifies the
// assembly.
package lanes

//go:generate go -C ../../../internal/kernel/generate run ./beam -out ../../../beam/internal/lanes/avx2_amd64.s -pkg lanes
//go:generate go -C ../../../internal/kernel/generate run ./neon ../../../beam/internal/lanes/avx2_amd64.s ../../../beam/internal/lanes/neon_arm64.s

// Group is the number of lanes that one call scores. A uint64 has a bit for each.
const Group = 64

// Top is the largest number in a lane. Sums stop there.
const Top = 1<<16 - 1

// Groups returns the number of groups that the given number of lanes fill.
func Groups(lanes int) int { return (lanes + Group - 1) / Group }

// A Matrix holds a time for each lane and machine.
type Matrix struct {
	times    []uint16 // by group, machine and lane
	machines int
}

// NewMatrix returns a matrix of zeros with a lane for each job.
func NewMatrix(jobs, machines int) Matrix {
	return Matrix{make([]uint16, Groups(jobs)*Group*machines), machines}
}

// Set writes the time of a lane on a machine.
func (m Matrix) Set(lane, machine int, time uint16) {
	m.times[(lane/Group*m.machines+machine)*Group+lane%Group] = time
}

func (m Matrix) group(group int) []uint16 {
	return m.times[group*Group*m.machines:][:Group*m.machines]
}

// A Rule says what can delay a job, and so which kernel scores it.
type Rule int

// The rules. Each allows what the one before does.
const (
	// Plain has no setups, release times or blocking.
	Plain Rule = iota
	// Delayed has setups and release times.
	Delayed
	// Blocking keeps a job on its machine until it starts on the next.
	Blocking
)

// A Table describes the job in each lane.
type Table struct {
	// Times holds the processing times. Those of a job sum to less than [Top].
	Times Matrix
	// Bases holds what each lane's score starts from, and Releases its e(-1).
	Bases, Releases []uint16

	rule    Rule
	vectors bool
}

// NewTable returns a table with room for the given number of jobs. The caller
// sets vectors only if the processor has AVX2 or NEON.
func NewTable(jobs, machines int, rule Rule, vectors bool) *Table {
	lanes := Groups(jobs) * Group
	return &Table{NewMatrix(jobs, machines), make([]uint16, lanes), make([]uint16, lanes), rule, vectors}
}

// A Query describes a parent. Its slices have one entry for each machine.
// Weights are in 65536ths, and each product is rounded down.
type Query struct {
	Gaps    []uint16
	Weights []uint16
	// Limit is the highest score that is wanted. A lane within it is a hit.
	Limit uint16

	// The rest is for [Table.Bound]. Slack is the idle time that each machine can take before the
	// parent's lower bound rises, and RiseWeight the weight of that rise in a child's score.
	Slack      []uint16
	RiseWeight uint16
	// MaxRise is the highest rise at which a child can still beat the best order, and so is alive.
	MaxRise uint16
}

// Scores holds the score of each lane of a group. Only those of hits are defined.
type Scores [Group]uint16

// Score gives the score base + Σ weight·waste to each lane of a group whose bit is set in open. It
// returns the hits as such bits. setups are those after the parent's last job; [Plain] ignores
// them.
func (t *Table) Score(group int, open uint64, query *Query, setups *Matrix, scores *Scores) (hits uint64) {
	times, bases := t.Times.group(group), (*Scores)(t.Bases[group*Group:])
	if t.rule == Plain {
		if t.vectors {
			return scoreVector(&times[0], bases, open, query, scores)
		}
		return score(times, bases, open, query, scores)
	}
	releases := (*Scores)(t.Releases[group*Group:])
	switch {
	case !t.vectors:
		return delayed(times, bases, open, query, scores, setups.group(group), releases, t.rule == Blocking)
	case t.rule == Blocking:
		return blockingVector(&times[0], bases, open, query, scores, &setups.group(group)[0], releases)
	}
	return delayedVector(&times[0], bases, open, query, scores, &setups.group(group)[0], releases)
}

// Bound is [Table.Score] under the rule [Plain], for a search with a lower bound.
// A child's rise is the most by which a wait exceeds the slack, and it is added
// to the score by its weight. Bound also returns the lanes that are alive, which
// include the hits, and the sum of their rises.
func (t *Table) Bound(group int, open uint64, query *Query, scores *Scores) (hits, alive uint64, rises uint32) {
	times, bases := t.Times.group(group), (*Scores)(t.Bases[group*Group:])
	if t.vectors {
		return boundVector(&times[0], bases, open, query, scores)
	}
	return bound(times, bases, open, query, scores)
}
