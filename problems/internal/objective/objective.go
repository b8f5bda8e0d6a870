// Package objective holds the measures of a schedule that any shop can minimise.
package objective

import (
	"slices"
	"strings"

	"example.com/mh/problems/internal/input"
	"example.com/mh/problems/internal/text"
)

// An Objective is a measure of a schedule, to be minimised.
type Objective string

// The objectives, with completion times C, weights w and due dates d.
const (
	Flowtime          Objective = "flowtime"           // Σ C
	Makespan          Objective = "makespan"           // max C
	WeightedFlowtime  Objective = "weighted_flowtime"  // Σ w·C
	Tardiness         Objective = "tardiness"          // Σ max(0, C-d)
	WeightedTardiness Objective = "weighted_tardiness" // Σ w·max(0, C-d)
	LateJobs          Objective = "late_jobs"          // the number of jobs with C > d
	MaxTardiness      Objective = "max_tardiness"      // max max(0, C-d)
	SetupTime         Objective = "setup_time"         // the sum of all setups
)

// All lists every objective.
func All() []Objective {
	return []Objective{Flowtime, Makespan, WeightedFlowtime, Tardiness, WeightedTardiness, LateJobs, MaxTardiness, SetupTime}
}

// Names lists every objective as text, for the choices of a setting.
func Names() []string {
	var names []string
	for _, o := range All() {
		names = append(names, string(o))
	}
	return names
}

// ParseList reads a cell such as "late_jobs,makespan" or "Late jobs, makespan".
func ParseList(list input.Entry) ([]Objective, error) {
	var objectives []Objective
	for name := range strings.SplitSeq(strings.ReplaceAll(list.Text, ";", ","), ",") {
		o := Objective(strings.ToLower(strings.Join(strings.Fields(name), "_")))
		if !slices.Contains(All(), o) {
			return nil, list.Errorf("holds %s, which is not one of the objectives %s", text.Quote(strings.TrimSpace(name)), strings.Join(Names(), " "))
		}
		objectives = append(objectives, o)
	}
	return objectives, nil
}

// Weighted reports whether the objective reads weights.
func (o Objective) Weighted() bool { return o == WeightedFlowtime || o == WeightedTardiness }

// Tardy reports whether the objective reads due dates.
func (o Objective) Tardy() bool {
	return o == Tardiness || o == WeightedTardiness || o == LateJobs || o == MaxTardiness
}

// Value returns the objective's value for some jobs, given their completion times
// and the sum of their setups. The due dates and weights are those of all jobs.
func (o Objective) Value(due, weights []int64, jobs []int, completions []int64, setups int64) (value int64) {
	switch o {
	case Flowtime:
		for _, completion := range completions {
			value += completion
		}
	case Makespan:
		for _, completion := range completions {
			value = max(value, completion)
		}
	case WeightedFlowtime:
		for position, job := range jobs {
			value += weights[job] * completions[position]
		}
	case Tardiness:
		for position, job := range jobs {
			value += max(0, completions[position]-due[job])
		}
	case WeightedTardiness:
		for position, job := range jobs {
			value += weights[job] * max(0, completions[position]-due[job])
		}
	case LateJobs:
		for position, job := range jobs {
			value += min(max(0, completions[position]-due[job]), 1)
		}
	case MaxTardiness:
		for position, job := range jobs {
			value = max(value, completions[position]-due[job])
		}
	case SetupTime:
		value = setups
	}
	return value
}

// Decimals returns the number of decimal places in the objective's values, given
// those in the times and in the weights.
func (o Objective) Decimals(ofTimes, ofWeights int) int {
	switch {
	case o == LateJobs:
		return 0
	case o.Weighted():
		return ofTimes + ofWeights
	}
	return ofTimes
}
