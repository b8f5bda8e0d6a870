package portable

import (
	"example.com/mh/problems/flowshop/internal/kernel/cached"
	"example.com/mh/problems/flowshop/internal/model"
)

// A ledger costs pieces of the current order that are delayed as a whole.
type ledger struct {
	*model.Model
	order *cached.Order
	// entries[k] describes the first k jobs.
	entries []entry
}

type entry struct{ completion, cost, weight int64 }

func newLedger(m *model.Model, order *cached.Order) ledger {
	return ledger{m, order, make([]entry, m.Jobs+1)}
}

// record enters the job after the heads, and counts it among them.
func (l *ledger) record(completion int64) {
	position := l.order.Heads
	job, before := l.order.Jobs[position], l.entries[position]
	l.entries[position+1] = entry{completion, l.Charge(before.cost, job, completion), before.weight + l.WeightOf(job)}
	l.order.Heads++
}

// delayed adds to cost the jobs of a piece, each ending later than recorded by
// delay, which may be negative. Only tardiness must look at each job.
func (l *ledger) delayed(cost int64, from, to int, delay int64) int64 {
	first, last := &l.entries[from], &l.entries[to]
	switch {
	case from == to:
		return cost
	case l.Objective == model.Makespan:
		return last.completion + delay
	case !l.Objective.Tardy():
		return cost + last.cost - first.cost + delay*(last.weight-first.weight)
	}
	for position := from; position < to; position++ {
		before, after := &l.entries[position], &l.entries[position+1]
		cost += (after.weight - before.weight) * max(0, after.completion+delay-l.Due[l.order.Jobs[position]])
	}
	return cost
}

// at returns the job at a position, or [model.None] beyond either end.
func (l *ledger) at(position int) int {
	if position < 0 || position >= len(l.order.Jobs) {
		return model.None
	}
	return l.order.Jobs[position]
}

func (l *ledger) jobs(p piece) []int { return l.order.Jobs[p.from:p.to] }

// A table holds a number for each machine, for each count of jobs from 0 up.
type table struct {
	values   []int64
	machines int
}

func newTable(m *model.Model) table {
	return table{make([]int64, (m.Jobs+1)*m.Machines), m.Machines}
}

func (t *table) row(count int) []int64 { return t.values[count*t.machines:][:t.machines] }
