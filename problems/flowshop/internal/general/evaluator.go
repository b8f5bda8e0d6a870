// Package general is the fast evaluator of the models that are not simple: those
// with parallel machines, skipped machines, machines' own hours, or objectives
// that the kernels lack. It gives the costs of [model.Model.Cost] without
// allocating.
package general

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

// cellsPerCall bounds the operations that one call schedules.
const cellsPerCall = 1 << 18

// Tables is what the evaluators of one model share. It never changes.
type Tables struct {
	model *model.Model
	// frozen holds the jobs that come before every order, and free the job that
	// each item of an order stands for.
	frozen, free []int
	objectives   []model.Objective
	newScheduler func() scheduler
}

// A scheduler finds the schedules of orders, for one goroutine.
type scheduler interface {
	// schedule returns the completion time at each position, valid until the next
	// call, and the sum of all setups.
	schedule(order []int) (completions []int64, setups int64)
}

// NewTables prepares a model whose orders are the frozen jobs and then some of
// the free ones. If free is nil, all jobs are.
func NewTables(m *model.Model, frozen, free []int) *Tables {
	t := &Tables{model: m, frozen: frozen, free: free, objectives: m.Objectives()}
	if free == nil {
		t.free = framework.Identity(m.Jobs)
	}
	switch byStage := m.HasParallel() || m.Variant == model.NoIdle; {
	case !byStage:
		routes := newRoutes(m)
		t.newScheduler = func() scheduler { return newByJob(m, routes) }
	case m.Horizon < maxTime/2:
		stages := newStages(m)
		t.newScheduler = func() scheduler { return newByStage(m, stages) }
	default:
		t.newScheduler = func() scheduler { return plain{m} }
	}
	return t
}

// An Evaluator costs orders and insertions, for one goroutine.
type Evaluator struct {
	*Tables
	scheduler scheduler
	// jobs holds the frozen jobs, and has room for the others.
	jobs []int
}

// Evaluator returns a new evaluator.
func (t *Tables) Evaluator() *Evaluator {
	return &Evaluator{t, t.newScheduler(), append(make([]int, 0, t.model.Jobs), t.frozen...)}
}

// Cost returns the cost of an order, which may be partial.
func (e *Evaluator) Cost(order framework.Order) int64 { return e.cost(e.expand(order)) }

// InsertionCosts implements [framework.InsertionEvaluator].
func (e *Evaluator) InsertionCosts(partial framework.Order, item, first int, costs []int64) int {
	costs = costs[:min(len(costs), len(partial)+1-first, max(1, cellsPerCall/len(e.model.Times)))]
	first += len(e.frozen)
	jobs := slices.Insert(e.expand(partial), first, e.free[item])
	for k := range costs {
		if k > 0 {
			jobs[first+k-1], jobs[first+k] = jobs[first+k], jobs[first+k-1]
		}
		costs[k] = e.cost(jobs)
	}
	return len(costs)
}

func (e *Evaluator) expand(order framework.Order) []int {
	jobs := e.jobs
	for _, item := range order {
		jobs = append(jobs, e.free[item])
	}
	return jobs
}

func (e *Evaluator) cost(jobs []int) (cost int64) {
	completions, setups := e.scheduler.schedule(jobs)
	for index, factor := range e.model.Factors() {
		cost += factor * e.objectives[index].Value(e.model.Due, e.model.Weights, jobs, completions, setups)
	}
	return cost
}

// plain is the scheduler for times too large for a key of [byStage]. It allocates.
type plain struct{ *model.Model }

func (p plain) schedule(order []int) ([]int64, int64) { return p.Completions(order) }
