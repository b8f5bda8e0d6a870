package portable

import (
	"example.com/mh/problems/flowshop/internal/kernel/cached"
	"example.com/mh/problems/flowshop/internal/model"
)

// prefixCosts keeps the completion time, cost and weight of each prefix of the
// current order. From them it costs a segment whose jobs are all delayed alike.
type prefixCosts struct {
	*model.Model
	order *cached.Order
	// entries[k] describes the first k jobs.
	entries []entry
}

type entry struct{ completion, cost, weight int64 }

func newPrefixCosts(m *model.Model, order *cached.Order) prefixCosts {
	return prefixCosts{m, order, make([]entry, m.Jobs+1)}
}

// record adds the entry of the first job that has none, given its completion time.
func (p *prefixCosts) record(completion int64) {
	position := p.order.Heads
	job, before := p.order.Jobs[position], p.entries[position]
	p.entries[position+1] = entry{completion, p.Charge(before.cost, job, completion), before.weight + p.WeightOf(job)}
	p.order.Heads++
}

// delayed returns cost plus that of the jobs at the positions from to to-1, if each ends later than
// recorded by delay, which may be negative. It takes constant time, except for tardiness.
func (p *prefixCosts) delayed(cost int64, from, to int, delay int64) int64 {
	first, last := &p.entries[from], &p.entries[to]
	switch {
	case from == to:
		return cost
	case p.Objective == model.Makespan:
		return last.completion + delay
	case !p.Objective.Tardy():
		return cost + last.cost - first.cost + delay*(last.weight-first.weight)
	}
	for position := from; position < to; position++ {
		before, after := &p.entries[position], &p.entries[position+1]
		cost += (after.weight - before.weight) * max(0, after.completion+delay-p.DueOf(p.order.Jobs[position]))
	}
	return cost
}

// at returns the job at a position, or [model.None] beyond either end.
func (p *prefixCosts) at(position int) int {
	if position < 0 || position >= len(p.order.Jobs) {
		return model.None
	}
	return p.order.Jobs[position]
}

func (p *prefixCosts) jobs(s segment) []int { return p.order.Jobs[s.from:s.to] }

// A table holds a number for each machine, for each count of jobs from 0 up.
type table struct {
	values   []int64
	machines int
}

func newTable(m *model.Model) table {
	return table{make([]int64, (m.Jobs+1)*m.Machines), m.Machines}
}

func (t *table) row(count int) []int64 { return t.values[count*t.machines:][:t.machines] }
