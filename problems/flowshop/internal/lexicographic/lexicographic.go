// Package lexicographic keeps the kernels for a list of objectives. The cost of a list is the sum
// of factor·value over its objectives, so it follows from the costs by each objective alone. And
// what lowers the first objective lowers the cost, so a search may leave the others out.
package lexicographic

import (
	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/general"
	"example.com/mh/problems/flowshop/internal/kernel"
	"example.com/mh/problems/flowshop/internal/model"
)

// A Part is the simple model of one objective of a list. It never changes.
type Part struct {
	Model *model.Model
	// Factor is what the objective's value is multiplied by in the list's cost. It is more than
	// all later objectives can add, so cost/Factor is the value of the first objective.
	Factor int64
	Kernel *kernel.Kernel
}

// Parts returns a part for each objective of a list if all are simple alone, and otherwise one for
// the first if that is. The models are those of the free jobs, or of all if free is nil.
func Parts(whole *model.Model, frozen, free []int, preferredKernel string) (parts []Part) {
	for rank, objective := range whole.Objectives() {
		m, err := model.New(whole.Shop, objective, whole.Variant)
		if err == nil && free != nil {
			m, err = m.Freeze(frozen, free)
		}
		if err != nil || !m.Simple() {
			return parts[:min(rank, 1)]
		}
		parts = append(parts, Part{m, whole.Factors()[rank], kernel.New(m, preferredKernel)})
	}
	return parts
}

// First returns a problem's model by its first objective alone, and that objective's factor. If
// that model would not be simple, or there is no list, it returns [model.Of] and 1.
func First(problem framework.Problem) (m *model.Model, factor int64, err error) {
	instance := problem.Instance()
	if accelerator, ok := problem.(framework.Accelerator); ok && instance.Facts["objectives"] != instance.Objective {
		if e, ok := accelerator.Evaluator().(*Evaluator); ok {
			return e.parts[0].Model, e.parts[0].Factor, nil
		}
	}
	m, err = model.Of(problem)
	return m, 1, err
}

// An Evaluator gives the costs of a list, for one goroutine. It asks the kernels about moves and
// insertions if every objective has one, and leaves all else to the general evaluator.
type Evaluator struct {
	*general.Evaluator
	parts   []Part
	kernels []*kernel.Evaluator // by part
	// complete is set if every objective has a part.
	complete bool
	values   []int64
}

// NewEvaluator returns an evaluator for the [Parts] of whole, which must be at least one.
func NewEvaluator(whole *model.Model, parts []Part, plain *general.Evaluator) *Evaluator {
	e := &Evaluator{Evaluator: plain, parts: parts, complete: len(parts) > len(whole.TieBreakers), values: make([]int64, whole.Jobs)}
	for _, part := range parts {
		e.kernels = append(e.kernels, part.Kernel.Evaluator())
	}
	return e
}

// FirstObjective returns the [kernel.Evaluator] of the first objective alone, and that objective's factor.
func (e *Evaluator) FirstObjective() (alone framework.MoveEvaluator, factor int64) {
	return e.kernels[0], e.parts[0].Factor
}

// MoveCosts implements [framework.MoveEvaluator].
func (e *Evaluator) MoveCosts(current framework.Solution, moves []framework.Move, costs []int64) int {
	if !e.complete {
		return 0
	}
	return e.sum(costs[:len(moves)], func(k *kernel.Evaluator, values []int64) int {
		return k.MoveCosts(current, moves[:len(values)], values)
	})
}

// InsertionCosts implements [framework.InsertionEvaluator].
func (e *Evaluator) InsertionCosts(partial framework.Order, item, first int, costs []int64) int {
	if !e.complete {
		return e.Evaluator.InsertionCosts(partial, item, first, costs)
	}
	count := e.sum(costs[:min(len(costs), len(partial)+1-first)], func(k *kernel.Evaluator, values []int64) int {
		return k.InsertionCosts(partial, item, first, values)
	})
	absent := e.owedByAbsent(partial, item)
	for k := range count {
		costs[k] -= absent
	}
	return count
}

// sum sets some leading costs to the sum of factor·value over the parts, and returns how many.
// evaluate fills some leading values by one kernel, and returns how many.
func (e *Evaluator) sum(costs []int64, evaluate func(k *kernel.Evaluator, values []int64) int) int {
	costs = costs[:min(len(costs), len(e.values))]
	clear(costs)
	for rank, part := range e.parts {
		costs = costs[:evaluate(e.kernels[rank], e.values[:len(costs)])]
		for k := range costs {
			costs[k] += part.Factor * e.values[k]
		}
	}
	return len(costs)
}

// owedByAbsent returns the cost that the overdue jobs outside a partial order have at time 0. A
// kernel counts it in every order, and the cost of a list only for the jobs that the order has.
func (e *Evaluator) owedByAbsent(partial framework.Order, item int) (cost int64) {
	for _, part := range e.parts {
		m := part.Model
		if m.BaseCost == 0 || !m.Objective.Tardy() {
			continue
		}
		owed := func(job int) int64 { return part.Factor * m.WeightOf(job) * max(0, -m.Due[job]) }
		for job := range m.Jobs {
			cost += owed(job)
		}
		for _, job := range partial {
			cost -= owed(job)
		}
		cost -= owed(item)
	}
	return cost
}
