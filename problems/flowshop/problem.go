package flowshop

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/format/planning"
	"example.com/mh/problems/flowshop/internal/general"
	"example.com/mh/problems/flowshop/internal/kernel"
	"example.com/mh/problems/flowshop/internal/lexicographic"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/taillard"
	"example.com/mh/problems/internal/objective"
)

// A Problem is a loaded flowshop instance with an objective and a variant.
type Problem struct {
	// whole is the model of all jobs, and model that of the jobs that are not
	// frozen. Searches order only those, which are the items of instance.
	whole, model *model.Model
	replan       replan
	// dates is nil unless the plan has a starting date.
	dates *planning.Dates
	// hasDefaultObjective is set if the user named no objective, and dropsDueDates if
	// the file has due dates that mean nothing without a starting date.
	hasDefaultObjective, dropsDueDates bool
	// kernel is nil unless model is simple, and general is nil if it is.
	kernel  *kernel.Kernel
	general *general.Tables
	// parts is empty unless there is a list of objectives, and model is simple by the first alone.
	parts     []lexicographic.Part
	instance  *framework.Instance
	reference *taillard.Instance
}

// Instance describes what was loaded.
func (p *Problem) Instance() *framework.Instance { return p.instance }

// Cost is the plain evaluator. The order may be partial.
func (p *Problem) Cost(order framework.Order) int64 {
	if p.model.Simple() {
		return p.model.Cost(order)
	}
	return p.whole.ScheduledCost(p.expand(order))
}

// Evaluator returns a fast evaluator of orders, moves and insertions.
func (p *Problem) Evaluator() framework.Evaluator {
	if p.model.Simple() {
		return p.kernel.Evaluator()
	}
	if len(p.parts) > 0 {
		return lexicographic.NewEvaluator(p.whole, p.parts, p.general.Evaluator())
	}
	return p.general.Evaluator()
}

// BestKnown returns the lowest published value of ta001 to ta120: the flowtime in
// the standard variant, or the makespan in any variant but no_idle. An instance
// from a file has none.
func (p *Problem) BestKnown() (cost int64, source string, ok bool) {
	return bestKnown(p.reference, p.model)
}

// A Value is what an order costs by one objective.
type Value struct {
	// Objective is spelled as in the problem block, such as "weighted_tardiness".
	Objective string
	// Value is exact decimal text in the user's units.
	Value string
}

// Values returns the value of an order by every objective that the data allow.
func (p *Problem) Values(order framework.Order) []Value {
	m := p.whole
	objectives := slices.DeleteFunc(objective.All(), func(o objective.Objective) bool { return !m.Allows(o) })
	var values []Value
	for index, value := range m.Values(p.expand(order), objectives) {
		values = append(values, Value{string(objectives[index]), decimal(value, objectives[index].Decimals(m.Decimals, m.WeightDecimals))})
	}
	return values
}

func decimal(value int64, decimals int) string {
	return (&framework.Instance{Decimals: decimals}).Value(value)
}
