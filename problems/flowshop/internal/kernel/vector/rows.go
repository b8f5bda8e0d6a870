package vector

import (
	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

const (
	// workParts is the number of vectors of work that a record has for each vector of a row.
	workParts = 4
	// maxBlockingSums is the most jobs for which lanes pay with blocking and a cost
	// that is a sum. Beyond it plain Go wins, by stopping a few jobs after each change.
	maxBlockingSums = 1000
)

// RowTables is a model laid out for routines that keep each front in a row, with a
// lane for each machine. It never changes, and evaluators share it.
type RowTables[T Lane] struct {
	jobTables[T]
	common *common[T]
	// times holds a row of processing times for each job, and the boundary.
	times []T
}

// NewRowTables reports false if the processor, the model or the size of its
// numbers does not suit lanes of type T.
func NewRowTables[T Lane](m *model.Model) (*RowTables[T], bool) {
	if !fits[T](m) || m.Variant == model.Blocking && m.Objective != model.Makespan && m.Release == nil && m.Jobs > maxBlockingSums {
		return nil, false
	}
	jobs, ok := newJobTables[T](m)
	if !ok {
		return nil, false
	}
	t := &RowTables[T]{jobs, newCommon[T](m), vectors[T]((m.Jobs + 1) * blocks[T](jobs.row))}
	if m.Variant == model.Blocking && !m.HasSetups() && m.Machines <= maxPerGroup {
		t.laneInsert = t.common.smallBlocking[m.Machines-1]
	}
	work := vectors[T](m.Jobs * workParts * blocks[T](t.row))
	for job := range m.Jobs {
		for machine, time := range m.Job(job) {
			t.times[job*t.row+machine] = T(time)
		}
		t.tableWork(job, work[job*workParts*t.row:])
	}
	return t, true
}

// tableWork writes four sums of a job's times for each machine i: over the machines ≥ i, > i, ≤ i
// and < i. For no_idle it writes three numbers: the times on machines i-1 and i, and for machine 0
// the release time.
func (t *RowTables[T]) tableWork(job int, work []T) {
	m, times := t.common.Model, t.times[job*t.row:][:t.row]
	var total, before, upstream T
	for _, time := range times {
		total += time
	}
	release := T(m.ReleaseOf(job))
	t.records[job].work, t.records[job].earliest = &work[0], fill[T](int64(release+total))
	for machine, time := range times {
		parts := [workParts]T{total - before, total - before - time, before + time, before}
		if m.Variant == model.NoIdle {
			parts = [workParts]T{upstream, time, release}
		}
		for part, value := range parts {
			work[(machine/lanes[T]()*workParts+part)*lanes[T]()+machine%lanes[T]()] = value
		}
		before, upstream, release = before+time, time, 0
	}
}

// A Fallback costs what lanes do not speed up: single orders and moves.
type Fallback interface {
	Cost(order []int) int64
	MoveCosts(order []int, moves []framework.Move, costs []int64)
}

// rows is the part of an evaluator that keeps heads and tails in rows.
type rows[T Lane] struct {
	*RowTables[T]
	totals[T]
	Fallback
	// Row k of heads is the front of the first k jobs, and that of tails is for the last k.
	heads, tails []T
}

func (t *RowTables[T]) newRows(fallback Fallback) rows[T] {
	m, count := t.common.Model, (t.common.Jobs+1)*blocks[T](t.row)
	r := rows[T]{t, newTotals(t.common), fallback, vectors[T](count), vectors[T](count)}
	for machine, ready := range m.Ready {
		r.heads[machine] = T(ready)
	}
	return r
}

func (r *rows[T]) follow(order []int) {
	r.order.Follow(order)
	r.order.Enclose(r.Jobs)
}

// extend computes the missing rows of heads and tails, up to the given numbers of leading and
// trailing jobs. The caller must then raise order.Heads and order.Tails.
func (r *rows[T]) extend(heads, tails int) {
	o := &r.order
	r.rowFronts(r.base(), r.lastOffset(), o.At(o.Heads), &r.heads[o.Heads*r.row], max(0, heads-o.Heads),
		o.At(len(o.Jobs)-1-o.Tails), &r.tails[o.Tails*r.row], max(0, tails-o.Tails))
}

// joinRows sets costs[k] to the longest path through item at position first+k.
func (r *rows[T]) joinRows(item, first int, costs []int64) {
	o := &r.order
	heads, tails := first+len(costs)-1, len(o.Jobs)-first
	r.extend(heads, tails)
	o.Heads, o.Tails = max(o.Heads, heads), max(o.Tails, tails)
	r.rowJoin(r.base(), r.lastOffset(), item, o.At(first), &r.heads[first*r.row], len(costs), &r.tails[tails*r.row], &costs[0])
}
