// Package jobshop is the problem in which every order has its own route, and every
// machine its own sequence. An item is one way to do one operation: on one of its
// machines, with one choice of operators and tools.
package jobshop

import (
	"encoding/json"

	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/replan"
	"example.com/mh/problems/jobshop/internal/shop"
)

// A jobShop is a loaded job shop with its objectives.
type jobShop struct {
	model    *model.Model
	instance *framework.Instance
	// request says how it follows an earlier plan, and outcome what became of that.
	request replan.Request
	outcome replan.Outcome
}

// newProblem checks a shop. Without objectives, it takes the default ones.
func newProblem(name string, s *shop.Shop, objectives []objective.Objective) (*jobShop, error) {
	m, err := model.New(s, objectives)
	if err != nil {
		return nil, err
	}
	return &jobShop{model: m, instance: m.Instance(name)}, nil
}

// Instance describes what was loaded.
func (p *jobShop) Instance() *framework.Instance { return p.instance }

// Model serves the job shop's own components.
func (p *jobShop) Model() *model.Model { return p.model }

// Cost is the plain evaluator.
func (p *jobShop) Cost(order framework.Order) int64 { return p.model.Cost(order) }

// Evaluator returns one that keeps its scratch space.
func (p *jobShop) Evaluator() framework.Evaluator { return p.model.NewBuilder() }

// ObjectiveValues returns the value of an order by every objective that the data allow.
func (p *jobShop) ObjectiveValues(order framework.Order) []problem.Value {
	m, plan := p.model, p.model.Decode(order)
	var values []problem.Value
	for _, o := range objective.All() {
		if m.Allows(o) {
			values = append(values, problem.Value{Objective: string(o), Value: m.Text(o, m.Value(plan, o)), Unit: m.Unit(o)})
		}
	}
	return values
}

// A decoded is the place of one operation, as a plugin gets it. Item and WaitedFor are
// indices in the arrays of the instance's data, and Job and Step count from 1.
type decoded struct {
	Item      int         `json:"item"`
	Job       int         `json:"job"`
	Step      int         `json:"step"`
	Machine   string      `json:"machine,omitempty"`
	Start     json.Number `json:"start"`
	End       json.Number `json:"end"`
	WaitedFor int         `json:"waited_for"`
}

// Decode returns the schedule of an order: the place of each operation that is to be done.
func (p *jobShop) Decode(order framework.Order) (any, error) {
	m := p.model
	operations := make([]decoded, len(m.Operations))
	for index, placed := range m.Decode(order).Placements {
		operations[index] = decoded{
			Item: placed.Item, Job: m.Operations[index].Order + 1, Step: m.Operations[index].Step + 1, WaitedFor: placed.Cause,
			Start: json.Number(m.Text(objective.Makespan, placed.Start)), End: json.Number(m.Text(objective.Makespan, placed.End)),
		}
		if machine := m.Items[placed.Item].Machine; machine != model.None {
			operations[index].Machine = m.Shop.Resources[machine].FullName()
		}
	}
	return map[string]any{"operations": operations}, nil
}
