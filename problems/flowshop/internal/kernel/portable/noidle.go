package portable

import (
	"example.com/mh/problems/flowshop/internal/kernel/cached"
	"example.com/mh/problems/flowshop/internal/model"
)

// noIdle is the splicer for machines that may not pause. The last machine starts at the sum of the
// lags (see [model.Model.Lag]), and then runs its jobs back to back. prefixCosts holds their
// completion times as if it started at 0, so its true start is one delay for all jobs.
type noIdle struct {
	prefixCosts
	// The lags and surpluses of each prefix, and the lags of each suffix.
	lags, surpluses, tailLags table
	// The same for the candidate.
	lag, surplus []int64
}

func newNoIdle(m *model.Model, order *cached.Order) *noIdle {
	return &noIdle{
		prefixCosts: newPrefixCosts(m, order), lags: newTable(m), surpluses: newTable(m), tailLags: newTable(m),
		lag: make([]int64, m.Machines), surplus: make([]int64, m.Machines),
	}
}

func (n *noIdle) splice(first int, middle []segment, end int) int64 {
	jobs := n.order.Jobs
	n.extendHeads()
	n.extendTails(len(jobs) - end)
	clock := n.lastStart(first, middle, end)
	cost := n.delayed(0, 0, first, clock)
	clock += n.entries[first].completion
	for _, segment := range middle {
		for _, job := range n.jobs(segment) {
			clock += n.lastTime(job)
			cost = n.Charge(cost, job, clock)
		}
	}
	return n.delayed(cost, end, len(jobs), clock-n.entries[end].completion)
}

// lastStart returns when the last machine starts: the sum of the lags.
func (n *noIdle) lastStart(first int, middle []segment, end int) (start int64) {
	copy(n.lag, n.lags.row(first))
	copy(n.surplus, n.surpluses.row(first))
	for _, segment := range middle {
		for _, job := range n.jobs(segment) {
			n.Lag(n.lag, n.surplus, job)
		}
	}
	for machine, tailLag := range n.tailLags.row(len(n.order.Jobs) - end) {
		start += max(n.lag[machine], n.surplus[machine]+tailLag)
	}
	return start
}

func (n *noIdle) extendHeads() {
	for k := n.order.Heads; k < len(n.order.Jobs); k++ {
		job, lag, surplus := n.order.Jobs[k], n.lags.row(k+1), n.surpluses.row(k+1)
		copy(lag, n.lags.row(k))
		copy(surplus, n.surpluses.row(k))
		n.Lag(lag, surplus, job)
		n.record(n.entries[k].completion + n.lastTime(job))
	}
}

func (n *noIdle) extendTails(count int) {
	for ; n.order.Tails < count; n.order.Tails++ {
		k := n.order.Tails
		job, later, lag := n.order.Jobs[len(n.order.Jobs)-1-k], n.tailLags.row(k), n.tailLags.row(k+1)
		times := n.Job(job)
		lag[0] = max(n.ReleaseOf(job), later[0]-times[0])
		for machine := 1; machine < len(times); machine++ {
			lag[machine] = times[machine-1] + max(0, later[machine]-times[machine])
		}
	}
}

func (n *noIdle) lastTime(job int) int64 { return n.Job(job)[n.Machines-1] }
