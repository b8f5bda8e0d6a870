package result

import (
	"encoding/json"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
)

func TestTheGapToABoundIsRoundedUp(t *testing.T) {
	for _, c := range []struct {
		value, bound json.Number
		want         string
	}{
		{"1004", "1000", "1000 h, so the result is at most 0.4% above the optimum"},
		{"100.401", "100.000", "100.000 h, so the result is at most 0.5% above the optimum"},
		{"9000000000000000001", "9000000000000000000", "9000000000000000000 h, so the result is at most 0.01% above the optimum"},
		{"3", "1", "1 h, so the result is at most 200.0% above the optimum"},
		{"0", "0", "0 h, so tardiness is at its optimum"},
		{"5", "0", ""},
		{"-5", "-6", ""},
	} {
		if got := (Run{Value: c.value, Bound: c.bound, Unit: "h"}).describeBound("tardiness"); got != c.want {
			t.Errorf("%s against %s: got %q, want %q", c.value, c.bound, got, c.want)
		}
	}
}

// oneSequence is a problem that searches only some of the plans.
type oneSequence struct{ framework.Problem }

func (oneSequence) Restriction(framework.Order) (among, advice string) {
	return "plans with one sequence", "try --problem other"
}

func TestTheSummaryGivesABoundOnlyWhereItHelps(t *testing.T) {
	for _, c := range []struct {
		value, bound, bestKnown json.Number
		problem                 framework.Problem
		want                    string
	}{
		{value: "64964", bound: "54348", bestKnown: "64802"}, // 19.6% by the bound, 0.25% by the table
		{value: "106", bound: "100", bestKnown: "106"},
		{value: "105", bound: "100", bestKnown: "103", want: "bound  100, so the result is at most 5.0% above the optimum\n"},
		{value: "125", bound: "100", want: "bound  100, so the result is at most 25.0% above the optimum\n"},
		{value: "126", bound: "100", problem: oneSequence{}},
		{value: "5", bound: "0"},
		{value: "5"},
		{value: "330", bound: "330", problem: oneSequence{}, want: "bound        330, so tardiness is at its optimum among plans with one sequence\n" +
			"other plans  try --problem other\n"},
	} {
		var text summary
		Run{
			Value: c.value, Bound: c.bound, BestKnown: c.bestKnown,
			values: []problem.Value{{Objective: "tardiness"}}, solution: solution{problem: c.problem},
		}.addBound(&text)
		if got := text.String(); got != c.want {
			t.Errorf("%s against %s: got %q, want %q", c.value, c.bound, got, c.want)
		}
	}
}
