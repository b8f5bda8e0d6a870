package result

import (
	"encoding/json"
	"fmt"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop"
)

// Evaluation is the result of mh eval.
type Evaluation struct {
	Schema   int    `json:"schema"`
	Instance string `json:"instance"`
	Jobs     int    `json:"jobs"`
	Machines int    `json:"machines"`
	// Instances counts those in the file.
	Instances int                    `json:"instances"`
	Values    map[string]json.Number `json:"values"`
	Sequence
	Variant  string   `json:"variant,omitempty"`
	Unit     string   `json:"unit,omitempty"`
	Warnings []string `json:"warnings,omitempty"`

	values []flowshop.Value
}

// NewEvaluation costs an order by every objective that the data allow.
func NewEvaluation(problem *flowshop.Problem, order framework.Order) Evaluation {
	instance := problem.Instance()
	e := Evaluation{
		Schema: schema, Instance: instance.Name, Jobs: instance.Size, Values: map[string]json.Number{},
		Sequence: newSequence(instance, order), Variant: variant(instance), Unit: instance.Unit, values: problem.Values(order),
		Warnings: instance.Warnings,
	}
	e.Machines, _ = instance.Facts["machines"].(int)
	e.Instances, _ = instance.Facts["instances"].(int)
	for _, value := range e.values {
		e.Values[value.Objective] = json.Number(value.Value)
	}
	return e
}

// Text returns the summary for a person.
func (e Evaluation) Text() string {
	var text summary
	text.add("instance", e.Instance+variantNote(e.Variant))
	text.add("jobs", fmt.Sprint(e.Jobs))
	text.add("machines", fmt.Sprint(e.Machines))
	text.add("order", e.asTyped())
	for _, value := range e.values {
		text.add(value.Objective, withUnit(json.Number(value.Value), e.Unit))
	}
	return text.String()
}
