// Package result says what a run found and what an order is worth: as JSON for
// programs, and as text for people.
package result

import (
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/problem"
	"example.com/mh/internal/support/terminal"
)

// schema is the version of both JSON forms. Keys are added, never changed.
const schema = 1

// Run is the result of mh run, solve or resume.
type Run struct {
	Schema    int         `json:"schema"`
	Instance  string      `json:"instance"`
	Objective string      `json:"objective"`
	Value     json.Number `json:"value"`
	// Maximise says that a higher value is better, and that Bound is an upper bound.
	Maximise bool `json:"maximise,omitempty"`
	// Objectives and Values are set for a list of objectives, whose first is Objective.
	Objectives []string               `json:"objectives,omitempty"`
	Values     map[string]json.Number `json:"values,omitempty"`
	Sequence
	Decoded
	problem.Answers
	Seed        int64         `json:"seed"`
	Threads     int           `json:"threads"`
	Seconds     float64       `json:"seconds"`
	Evaluations int64         `json:"evaluations"`
	StoppedBy   engine.Reason `json:"stopped_by"`
	BestKnown   json.Number   `json:"best_known,omitempty"`
	Bound       json.Number   `json:"bound,omitempty"`
	Kernel      string        `json:"kernel,omitempty"`

	Config         string      `json:"config"`
	Variant        string      `json:"variant,omitempty"`
	Unit           string      `json:"unit,omitempty"`
	FileOrderValue json.Number `json:"file_order_value,omitempty"`
	Error          string      `json:"error,omitempty"`
	Warnings       []string    `json:"warnings,omitempty"`

	solution        solution
	values          []problem.Value
	bestKnownSource string
}

// NewRun describes the outcome of a run that is still open.
func NewRun(run *engine.Run, outcome engine.Result, failure error) Run {
	p := run.Problem()
	instance := p.Instance()
	r := Run{
		Schema: schema, Instance: instance.Name, Objective: instance.Objective,
		Value: json.Number(instance.Value(outcome.Solution.Cost)), Maximise: instance.Maximise,
		Seed: run.Request().Seed, Threads: run.Threads(), Seconds: float64(outcome.Elapsed.Microseconds()) / 1e6,
		Evaluations: outcome.Evaluations, StoppedBy: outcome.StoppedBy, Kernel: instance.Kernel,
		Config: run.Request().Config.Name, Variant: variant(instance), Unit: instance.Unit, Warnings: instance.Warnings,
		solution: solution{p, outcome.Solution.Order},
	}
	r.values = r.solution.listedValues()
	if r.values == nil {
		r.values = []problem.Value{valueOf(instance, outcome.Solution.Cost)}
	} else {
		r.Values = byObjective(r.values)
		for _, value := range r.values {
			r.Objectives = append(r.Objectives, value.Objective)
		}
	}
	if outcome.Bound != nil {
		r.Bound = json.Number(instance.Value(*outcome.Bound))
	}
	if outcome.FileOrderCost != framework.Unknown {
		r.FileOrderValue = json.Number(instance.Value(outcome.FileOrderCost))
	}
	// A cost may measure something else before the objectives, as the end of a promised order.
	if first := r.values[0]; r.Objectives != nil && first.Objective != r.Objective {
		r.Objective, r.Value, r.Unit = first.Objective, json.Number(first.Value), first.Unit
		r.Bound, r.FileOrderValue = "", ""
	}
	if benchmark, ok := p.(framework.Benchmark); ok {
		if cost, source, ok := benchmark.BestKnown(); ok {
			r.BestKnown, r.bestKnownSource = json.Number(instance.Value(cost)), source
		}
	}
	r.Sequence, r.Answers, r.Decoded = r.solution.sequence(), r.solution.answers(), r.solution.decode()
	if failure != nil {
		r.Error = failure.Error()
	}
	return r
}

func variant(instance *framework.Instance) string {
	name, _ := instance.Facts["variant"].(string)
	return name
}

// Text returns the summary for a person.
func (r Run) Text() string {
	var text summary
	text.add("instance", r.Instance+variantNote(r.Variant))
	addValues(&text, r.values)
	if r.BestKnown != "" {
		text.add("best known", fmt.Sprintf("%s, gap %+.2f%% (%s)", r.BestKnown, r.percentWorse(r.BestKnown), r.bestKnownSource))
	}
	r.addBound(&text)
	if r.FileOrderValue != "" && r.Changes == nil { // A replan is compared with the earlier plan instead.
		text.add("file order", fmt.Sprintf("%s, gain %.1f%%", withUnit(r.FileOrderValue, r.Unit), 0-r.percentWorse(r.FileOrderValue)))
	}
	r.addSolution(&text, r.Sequence)
	r.solution.addSchedule(&text)
	elapsed := time.Duration(r.Seconds * float64(time.Second))
	text.add("time", fmt.Sprintf("%s, %s evaluations, seed %d", terminal.Duration(elapsed), terminal.Count(r.Evaluations), r.Seed))
	text.add("stopped by", string(r.StoppedBy))
	return text.String()
}

func variantNote(variant string) string {
	if variant == "" || variant == "standard" {
		return ""
	}
	return ", " + variant
}

func withUnit(value json.Number, unit string) string {
	return strings.TrimSpace(string(value) + " " + unit)
}

// percentWorse compares the value with a reference. It is 0 against a reference of 0,
// to which nothing is relative.
func (r Run) percentWorse(reference json.Number) float64 {
	a, _ := r.Value.Float64() // Both were written by Instance.Value.
	b, _ := reference.Float64()
	if b == 0 {
		return 0
	}
	if r.Maximise {
		return 100 * (b - a) / max(b, -b)
	}
	return 100 * (a - b) / max(b, -b)
}

// Status returns the line that shows how a run is doing.
func Status(instance *framework.Instance, event engine.Event) string {
	if event.Cost == framework.Unknown {
		return "starting"
	}
	return fmt.Sprintf("%s  %s %s  %s evaluations",
		terminal.Duration(event.Elapsed), instance.Objective, instance.Value(event.Cost), terminal.Count(event.Evaluations))
}
