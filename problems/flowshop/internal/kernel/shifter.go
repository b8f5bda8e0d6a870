package kernel

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/kernel/vector"
)

// BatchJobs is the number of jobs whose shifts a [Shifter] costs together.
const BatchJobs = vector.BatchJobs

// A Shifter finds the best shift of each job of a batch: [BatchJobs] jobs with
// consecutive numbers. With vectors and the makespan, each job has a lane. Every kernel
// gives the same answers. A Shifter serves one goroutine.
type Shifter struct {
	// Least[k] is the lowest cost with the job of lane k at another position. It is
	// [framework.Unknown] if that is above the limit, or the order lacks the job.
	Least [BatchJobs]int64
	// From[k] is the position of the job of lane k, or -1.
	From [BatchJobs]int

	*Evaluator
	// narrow and wide have lanes of 16 and 32 bits, and are made when first needed. last is the
	// scanner that the latest Scan used.
	narrow, wide, plain, last scanner
}

// A scanner is a [vector.Batch] or its plain twin.
type scanner interface {
	Scan(order []int, first int, least *[BatchJobs]int64, positions *[BatchJobs]int)
	Targets(lane, from int, targets []int) []int
}

// Shifter returns a new shifter on the evaluator's kernel. Without vectors a scan is slow, so it
// then ends early once stopped reports true; the jobs not reached count as absent.
func (e *Evaluator) Shifter(stopped func() bool) *Shifter {
	return &Shifter{Evaluator: e, plain: &plainBatch{Evaluator: e, stopped: stopped}}
}

// Scan fills Least and From for the jobs from BatchJobs·batch on. Costs above limit are not wanted.
// The order may be partial, but not empty.
func (s *Shifter) Scan(current framework.Solution, batch int, limit int64) {
	for lane := range s.From {
		s.From[lane] = -1
	}
	s.last, limit = s.scannerFor(current.Cost, limit)
	s.last.Scan(current.Order, batch*BatchJobs, &s.Least, &s.From)
	for lane, from := range s.From {
		if from >= len(current.Order) {
			s.From[lane] = -1 // The lane is past the last job.
		}
		if s.From[lane] < 0 || s.Least[lane] > limit {
			s.Least[lane] = framework.Unknown
		}
	}
}

// Targets appends, in ascending order, the positions at which the job of a lane
// gives its Least, which must be known.
func (s *Shifter) Targets(lane int, targets []int) []int {
	return s.last.Targets(lane, s.From[lane], targets)
}

// scannerFor returns the fastest scanner that is exact up to limit, from an order
// of the given cost. It lowers the limit to what any order can cost.
func (s *Shifter) scannerFor(cost, limit int64) (scanner, int64) {
	if tables := s.kernel.narrow(); tables != nil && max(cost, min(limit, tables.Horizon)) <= tables.Limit {
		if s.narrow == nil {
			s.narrow = tables.Batch()
		}
		return s.narrow, min(limit, tables.Horizon)
	}
	if tables := s.kernel.wide(); tables != nil {
		if s.wide == nil {
			s.wide = tables.Batch()
		}
		return s.wide, min(limit, tables.Horizon)
	}
	return s.plain, limit
}

// plainBatch is the twin of [vector.Batch]: it costs the insertions of one job at a time.
type plainBatch struct {
	*Evaluator
	stopped func() bool
	rest    []int
	// byLane[k] holds the cost of each position of the job of lane k.
	byLane [BatchJobs][]int64
}

func (p *plainBatch) Scan(order []int, first int, least *[BatchJobs]int64, positions *[BatchJobs]int) {
	for from, job := range order {
		lane := job - first
		if lane < 0 || lane >= BatchJobs {
			continue
		}
		p.rest = append(append(p.rest[:0], order[:from]...), order[from+1:]...)
		costs := slices.Grow(p.byLane[lane][:0], len(order))[:len(order)]
		for done := 0; done < len(costs); done += p.InsertionCosts(p.rest, job, done, costs[done:]) {
			if p.stopped() {
				return
			}
		}
		costs[from] = framework.Unknown
		p.byLane[lane], least[lane], positions[lane] = costs, slices.Min(costs), from
	}
}

func (p *plainBatch) Targets(lane, _ int, targets []int) []int {
	least := slices.Min(p.byLane[lane])
	for position, cost := range p.byLane[lane] {
		if cost == least {
			targets = append(targets, position)
		}
	}
	return targets
}
