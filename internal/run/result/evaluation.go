package result

import (
	"encoding/json"
	"strconv"

	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
)

// Evaluation is the result of mh eval.
type Evaluation struct {
	Schema   int    `json:"schema"`
	Instance string `json:"instance"`
	// Items has the key "jobs" for every problem.
	Items    int `json:"jobs"`
	Machines int `json:"machines,omitempty"`
	// Instances counts those in the file.
	Instances int                    `json:"instances,omitempty"`
	Values    map[string]json.Number `json:"values"`
	// Maximise says that a higher value is better.
	Maximise bool `json:"maximise,omitempty"`
	Sequence
	Decoded
	problem.Answers
	Variant  string   `json:"variant,omitempty"`
	Unit     string   `json:"unit,omitempty"`
	Warnings []string `json:"warnings,omitempty"`

	solution   solution
	values     []problem.Value
	itemsLabel string
}

// NewEvaluation costs an order by every objective that the data allow.
func NewEvaluation(p framework.Problem, order framework.Order) Evaluation {
	instance := p.Instance()
	e := Evaluation{
		Schema: schema, Instance: instance.Name, Maximise: instance.Maximise,
		Variant: variant(instance), Unit: instance.Unit, Warnings: instance.Warnings, solution: solution{p, order},
	}
	e.values = e.solution.values()
	e.Sequence, e.Answers, e.Decoded = e.solution.sequence(), e.solution.answers(), e.solution.decode()
	e.Items, e.Values = len(e.Order), byObjective(e.values)
	e.itemsLabel = problem.ItemsOf(p).Noun.Many()
	if jobs, ok := instance.Facts["jobs"].(int); ok && e.hidden {
		e.Items, e.itemsLabel = jobs, "jobs"
	}
	e.Machines, _ = instance.Facts["machines"].(int)
	e.Instances, _ = instance.Facts["instances"].(int)
	return e
}

// Text returns the summary for a person.
func (e Evaluation) Text() string {
	var text summary
	text.add("instance", e.Instance+variantNote(e.Variant))
	text.add(e.itemsLabel, strconv.Itoa(e.Items))
	if e.Machines > 0 {
		text.add("machines", strconv.Itoa(e.Machines))
	}
	e.addSolution(&text, e.Sequence)
	addValues(&text, e.values)
	e.solution.addSchedule(&text)
	return text.String()
}
