package tree

// A bound costs as much as all children of a node do without vectors. It is
// worth that only where a proof is in reach.
const (
	maxBoundedTimes = 1 << 16 // for the root
	maxBoundedJobs  = 40      // for all other nodes
)

// shortestFirst sorts the jobs by their time on each machine. It returns nil for
// a shop that is too large for bounds.
func shortestFirst(p *plant) [][]int {
	if len(p.Times) > maxBoundedTimes {
		return nil
	}
	orders, times := make([][]int, p.Machines), make([]int64, p.Jobs)
	for machine := range orders {
		for job := range times {
			times[job] = p.Job(job)[machine]
		}
		orders[machine] = ranked(times)
	}
	return orders
}

// ruleOutByBound rules out the nodes that cannot beat the known cost.
func (t *flowtime[T]) ruleOutByBound() {
	if t.shortest == nil || t.depth > 0 && t.Jobs > maxBoundedJobs {
		return
	}
	t.setup.Team.Ranges(t.nodes, func(_, first, end int) {
		open := make([]int64, t.Jobs)
		for node := first; node < end; node++ {
			clear(open)
			for lane := range members(t.set(node)) {
				open[t.jobs[lane]] = 1
			}
			if t.hopeless(node, open) {
				t.scores[node] = ruledOut
			}
		}
	})
}

// hopeless applies the bound of Ignall and Schrage to each machine: it takes the
// open jobs (1 in open, else 0) shortest first, and they never wait after it.
func (t *flowtime[T]) hopeless(node int, open []int64) bool {
	tails := t.prefixes[node].cost
	for machine := t.Machines - 1; machine >= 0; machine-- {
		free, bound := int64(t.front(node)[machine]), tails
		for _, job := range t.shortest[machine] {
			time := t.Times[job*t.Machines+machine] * open[job]
			free += time
			bound += free * open[job]
			tails += time
		}
		if bound >= t.setup.Known {
			return true
		}
	}
	return false
}
