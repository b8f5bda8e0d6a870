package flowshop

import (
	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/kernel"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/taillard"
)

// A Problem is a loaded flowshop instance with an objective and a variant.
type Problem struct {
	model     *model.Model
	kernel    *kernel.Kernel
	instance  *framework.Instance
	reference *taillard.Instance
}

// Instance describes what was loaded.
func (p *Problem) Instance() *framework.Instance { return p.instance }

// Cost is the plain evaluator. The order may be partial.
func (p *Problem) Cost(order framework.Order) int64 { return p.model.Cost(order) }

// Evaluator returns a fast evaluator of orders, moves and insertions.
func (p *Problem) Evaluator() framework.Evaluator { return p.kernel.Evaluator() }

// BestKnown returns the lowest published flowtime or makespan of ta001 to ta120
// in the standard variant. An instance from a file has none.
func (p *Problem) BestKnown() (cost int64, source string, ok bool) {
	switch {
	case p.reference == nil || p.model.Variant != model.Standard:
		return 0, "", false
	case p.model.Objective == model.Makespan:
		return p.reference.BestMakespan, taillard.MakespanSource, true
	}
	return p.reference.BestFlowtime, taillard.FlowtimeSource, true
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
	var values []Value
	for _, objective := range model.Objectives() {
		if m, err := model.New(p.model.Shop, objective, p.model.Variant); err == nil {
			values = append(values, Value{string(objective), decimal(m.Cost(order), m.CostDecimals())})
		}
	}
	return values
}

func decimal(value int64, decimals int) string {
	return (&framework.Instance{Decimals: decimals}).Value(value)
}
