package plan

import (
	"encoding/json"
	"fmt"
	"time"

	"example.com/mh/internal/run/problem"
)

const onlyStartsAndMachines = `mh reads only "machine" and "start_at" (without dates, "start") of the sheet Schedule, and computes all times anew`

// ReadRoutes reads the plan of a shop in which every machine has its own sequence.
// Such a plan is its operations, or else a list of at most so many entries, in which
// a job may recur. The jobs must have names.
func ReadRoutes(data []byte, jobs problem.Items, entries int) (Plan, error) {
	jobs.Size = max(jobs.Size, entries)
	r := newRoster(jobs, true)
	r.byRoutes = true
	return r.read(data)
}

// list returns the plan that is a list of entries.
func (r *roster) list(entries []string) (Plan, error) {
	if len(entries) == 0 {
		return Plan{}, errEmpty
	}
	plan := Plan{Entries: entries}
	for _, entry := range entries {
		job, ok := r.findName(entry)
		if !ok {
			job = Gone
			plan.GoneNames = append(plan.GoneNames, entry)
		}
		plan.Jobs = append(plan.Jobs, job)
	}
	return plan, nil
}

// fromRoutes returns the plan that is some operations.
func (r *roster) fromRoutes(operations operationList) (Plan, error) {
	if operations.err != nil {
		return Plan{}, fmt.Errorf("cannot read the plan's operations: %w", operations.err)
	}
	if len(operations.all) > mostOperations {
		return Plan{}, fmt.Errorf("the plan has more than %d operations", mostOperations)
	}
	var names []string
	seen := map[string]bool{}
	for _, o := range operations.all {
		if !seen[o.Name] {
			seen[o.Name] = true
			names = append(names, o.Name)
		}
	}
	plan, err := r.match(names, nil)
	operations.attach(&plan, names)
	return plan, err
}

// PastColumn is the title of the column, and the key in JSON, that holds a plan's facts.
const PastColumn = "past"

// A Fact is what a plan keeps of the time before its start, since it no longer lists
// that work. It is about the plan itself, a job or a machine.
type Fact struct {
	// From is the start of a plan that follows another.
	From time.Time `json:"from,omitzero"`

	// Job was done up to its Step, from 1, which ended at End if that is known.
	Job  string    `json:"job,omitempty"`
	Step int       `json:"step,omitempty"`
	End  time.Time `json:"end,omitzero"`
	// Assumed says that the job's file did not say so, but a plan was taken at its word.
	Assumed bool `json:"assumed,omitempty"`
	// Running is a step of the job, from 1, that the file gave as running with Remaining seconds left.
	Running   int     `json:"running,omitempty"`
	Remaining float64 `json:"remaining,omitempty"`

	// Machine last made one of the Families. Stated is what the shop's file said of that.
	Machine  string   `json:"machine,omitempty"`
	Families []string `json:"families,omitempty"`
	Stated   string   `json:"stated,omitempty"`
	// Prepared names the job for which its changeover had begun.
	Prepared string `json:"prepared,omitempty"`
}

// addFacts reads a list of facts in JSON, which may be empty text.
func (l *operationList) addFacts(text string) {
	if text == "" {
		return
	}
	var facts []Fact
	if err := json.Unmarshal([]byte(text), &facts); err != nil {
		l.err = fmt.Errorf("%q is damaged: %w", PastColumn, err)
	}
	l.past = append(l.past, facts...)
}
