package bound

import (
	"math"

	"example.com/mh/problems/flowshop/internal/model"
)

// A Relaxation bounds the cost of the orders that begin with a prefix, by looking
// at one machine at a time. It serves a simple model, and one goroutine.
type Relaxation struct {
	*model.Model
	machines []*machine

	// prefix is the last one seen. Row k of fronts, and costs[k], are for its first k jobs.
	prefix        []int
	placed        []bool
	fronts, costs []int64
	// open holds the jobs that are not placed, and earliest a bound on their completion times.
	open     []int
	earliest []int64
	// scratch has room for three fronts.
	scratch []int64
}

// NewRelaxation returns a relaxation that looks at the given number of machines, at least one.
func NewRelaxation(m *model.Model, machines int) *Relaxation {
	r := &Relaxation{
		Model: m, machines: chooseMachines(m, machines), placed: make([]bool, m.Jobs),
		fronts: make([]int64, m.Machines), costs: []int64{m.BaseCost}, earliest: make([]int64, m.Jobs),
		scratch: make([]int64, 3*m.Machines),
	}
	copy(r.fronts, m.Ready)
	return r
}

// Bound returns a cost that no order with the prefix is below. At least one job
// must be open.
func (r *Relaxation) Bound(prefix []int) int64 {
	front, cost := r.follow(prefix)
	r.open = r.open[:0]
	for job, placed := range r.placed {
		if !placed {
			r.open, r.earliest[job] = append(r.open, job), 0
		}
	}
	if r.Variant == model.NoIdle {
		front, cost = r.withoutPauses()
	}
	var most int64
	for _, c := range r.machines {
		switch start := r.start(c, front); {
		case r.Objective == model.Makespan:
			most = max(most, c.makespan(r.Model, r.placed, start))
		case r.Objective.Tardy():
			most = max(most, c.tardiness(r.Model, r.placed, start))
		default:
			most = max(most, c.flowtime(r.Model, r.placed, start))
		}
	}
	return r.combine(cost, most)
}

// follow returns the front and the cost of a prefix. It keeps the work on the jobs that the prefix
// shares with the previous one.
func (r *Relaxation) follow(prefix []int) (front []int64, cost int64) {
	same := 0
	for same < min(len(prefix), len(r.prefix)) && prefix[same] == r.prefix[same] {
		same++
	}
	for _, job := range r.prefix[same:] {
		r.placed[job] = false
	}
	r.prefix, r.fronts, r.costs = r.prefix[:same], r.fronts[:(same+1)*r.Machines], r.costs[:same+1]
	for _, job := range prefix[same:] {
		r.fronts = append(r.fronts, r.front()...)
		r.costs = append(r.costs, r.Charge(r.costs[len(r.prefix)], job, r.Append(r.front(), r.last(), job)))
		r.prefix, r.placed[job] = append(r.prefix, job), true
	}
	return r.front(), r.costs[len(prefix)]
}

func (r *Relaxation) front() []int64 { return r.fronts[len(r.fronts)-r.Machines:] }

func (r *Relaxation) last() int {
	if len(r.prefix) == 0 {
		return model.None
	}
	return r.prefix[len(r.prefix)-1]
}

// start returns the earliest time at which an open job's setup can begin on a machine. It also
// raises each job's entry of earliest to what that machine allows.
func (r *Relaxation) start(c *machine, front []int64) int64 {
	start, last, setups := int64(math.MaxInt64), r.last(), r.HasSetups()
	for _, job := range r.open {
		o, free := &c.jobs[job], front[c.index]
		begin := max(max(front[0], r.ReleaseOf(job))+o.before, free)
		r.earliest[job] = max(r.earliest[job], begin+r.Times[job*r.Machines+c.index]+o.after)
		if setups {
			begin = max(begin, free+r.Setup(c.index, last, job))
		}
		start = min(start, begin-o.setup)
	}
	return start
}

// combine joins the prefix's cost, the best bound of a machine, and the bound by
// each open job alone.
func (r *Relaxation) combine(cost, byMachine int64) int64 {
	byJob, unweighted, lightest := cost, int64(0), int64(math.MaxInt64)
	for _, job := range r.open {
		byJob = r.Charge(byJob, job, r.earliest[job])
		if r.Objective == model.Makespan {
			byMachine = max(byMachine, byJob)
		}
		unweighted, lightest = unweighted+max(0, r.earliest[job]-r.DueOf(job)), min(lightest, r.WeightOf(job))
	}
	switch {
	case r.Objective == model.Makespan:
		return max(cost, byMachine)
	case r.Objective.Tardy():
		// The tardiness beyond what each job has alone weighs at least the least weight.
		return byJob + lightest*max(0, byMachine-unweighted)
	}
	return max(byJob, cost+byMachine)
}

// withoutPauses returns the least front and cost of the prefix if machines may not
// idle. Where the open jobs take a and b on two neighbouring machines, they need a
// lag of at least the least a, and at least Σa - Σb plus the least b.
func (r *Relaxation) withoutPauses() (front []int64, cost int64) {
	front, lags, surpluses := r.scratch[:r.Machines], r.scratch[r.Machines:2*r.Machines], r.scratch[2*r.Machines:]
	clear(r.scratch)
	for _, job := range r.prefix {
		r.Lag(lags, surpluses, job)
	}
	start, work := lags[0], -surpluses[0]
	front[0] = start + work
	for machine := 1; machine < r.Machines; machine++ {
		excess, leastA, leastB := int64(0), int64(math.MaxInt64), int64(math.MaxInt64)
		for _, job := range r.open {
			a, b := r.Times[job*r.Machines+machine-1], r.Times[job*r.Machines+machine]
			excess, leastA, leastB = excess+a-b, min(leastA, a), min(leastB, b)
		}
		start += max(lags[machine], surpluses[machine]+max(leastA, excess+leastB))
		work -= surpluses[machine]
		front[machine] = start + work
	}
	cost = r.BaseCost
	for _, job := range r.prefix {
		start += r.Job(job)[r.Machines-1]
		cost = r.Charge(cost, job, start)
	}
	return front, cost
}
