package bound

import (
	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

// maxSetupJobs is the most jobs for which a prefix's bound looks at all pairs of them.
const maxSetupJobs = 64

// OfPrefixes returns a function that bounds the cost of all orders which begin with a prefix, for
// one goroutine. It relaxes the shop to each of the given number of machines. evaluator must cost
// the model's partial orders.
//
// With parallel machines it returns nil, since a later job can make an earlier one
// end sooner. With skipped machines or frozen jobs, a model that is not simple gets
// only the cost of the prefix itself.
func OfPrefixes(m *model.Model, machines int, evaluator framework.Evaluator) func(prefix framework.Order) int64 {
	switch {
	case m.Simple():
		relaxation := NewRelaxation(m, machines)
		return func(prefix framework.Order) int64 { return relaxation.Bound(prefix) }
	case m.HasParallel():
		return nil
	case m.Skips != nil || m.Frozen > 0:
		return evaluator.Cost
	}
	relaxed := *m.Shop
	relaxed.Hours = nil
	if m.Variant == model.NoIdle {
		relaxed.Ready = nil
	}
	simple, err := model.New(&relaxed, model.Makespan, m.Variant)
	if err != nil {
		return evaluator.Cost
	}
	b := &byObjective{Model: m, objectives: m.Objectives(), evaluator: evaluator, relaxation: NewRelaxation(simple, machines)}
	b.sumSetups()
	return b.bound
}

// byObjective bounds each objective of a model apart: by its value for the prefix,
// and by the open jobs in a simple shop that never closes.
type byObjective struct {
	*model.Model
	objectives []model.Objective
	evaluator  framework.Evaluator
	relaxation *Relaxation
	// setups[next][1+previous] sums a pair's setups on all machines. It may be nil.
	setups      [][]int64
	completions []int64
}

func (b *byObjective) sumSetups() {
	for next := 0; next < b.Jobs && b.Jobs <= maxSetupJobs; next++ {
		row := make([]int64, 1+b.Jobs)
		for cell := range len(row) * b.Machines {
			row[cell/b.Machines] += b.Setup(cell%b.Machines, cell/b.Machines-1, next)
		}
		b.setups = append(b.setups, row)
	}
}

func (b *byObjective) bound(prefix framework.Order) (bound int64) {
	r, cost := b.relaxation, b.evaluator.Cost(prefix)
	makespan := r.Bound(prefix)
	b.completions = b.completions[:0]
	for _, job := range r.open {
		b.completions = append(b.completions, r.earliest[job])
	}
	for rank, factor := range b.Factors() {
		value := cost / factor
		cost %= factor
		switch objective := b.objectives[rank]; objective {
		case model.Makespan:
			value = max(value, makespan)
		case model.MaxTardiness:
			value = max(value, objective.Value(b.Due, b.Weights, r.open, b.completions, 0))
		case model.SetupTime:
			value += b.leastSetups(r.last(), r.open)
		default:
			value += objective.Value(b.Due, b.Weights, r.open, b.completions, 0)
		}
		bound += factor * value
	}
	return bound
}

// leastSetups gives each open job its cheapest predecessor: last, or another open job.
func (b *byObjective) leastSetups(last int, open []int) (sum int64) {
	if b.setups == nil {
		return 0
	}
	for _, next := range open {
		least := b.setups[next][1+last]
		for _, previous := range open {
			if previous != next {
				least = min(least, b.setups[next][1+previous])
			}
		}
		sum += least
	}
	return sum
}
