package result

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
)

// A solution is an order with the problem that can say more about it.
type solution struct {
	problem framework.Problem
	order   framework.Order
}

// values returns the order's value by every objective that the problem has.
func (s solution) values() []problem.Value {
	if objectives, ok := s.problem.(problem.Objectives); ok {
		return objectives.ObjectiveValues(s.order)
	}
	return []problem.Value{valueOf(s.problem.Instance(), s.problem.Cost(s.order))}
}

// listedValues returns the values by a list of objectives, in the order of that
// list. It is nil if the list is only what the cost measures.
func (s solution) listedValues() []problem.Value {
	list, _ := s.problem.Instance().Facts[problem.ObjectivesFact].(string)
	if list == "" || list == s.problem.Instance().Objective {
		return nil
	}
	var listed []problem.Value
	all := s.values()
	for objective := range strings.SplitSeq(list, ",") {
		if at := slices.IndexFunc(all, func(value problem.Value) bool { return value.Objective == objective }); at >= 0 {
			listed = append(listed, all[at])
		}
	}
	return listed
}

func byObjective(values []problem.Value) map[string]json.Number {
	numbers := map[string]json.Number{}
	for _, value := range values {
		numbers[value.Objective] = json.Number(value.Value)
	}
	return numbers
}

func addValues(text *summary, values []problem.Value) {
	for _, value := range values {
		text.add(value.Objective, withUnit(json.Number(value.Value), value.Unit))
	}
}

func (s solution) addSchedule(text *summary) {
	if scheduler, ok := s.problem.(problem.Scheduler); ok {
		for _, line := range scheduler.Summary(s.order) {
			text.add(line.Label, line.Text)
		}
	}
}

func valueOf(instance *framework.Instance, cost int64) problem.Value {
	return problem.Value{Objective: cmp.Or(instance.Objective, "cost"), Value: instance.Value(cost), Unit: instance.Unit}
}

func (s solution) answers() problem.Answers {
	if adviser, ok := s.problem.(problem.Adviser); ok {
		return adviser.Answers(s.order)
	}
	return problem.Answers{}
}

// sequence returns the order as users know it. Items that mean nothing to them have no names.
func (s solution) sequence() Sequence {
	items := problem.ItemsOf(s.problem)
	_, hidden := s.problem.(problem.OrderReader)
	if hidden {
		items.Names = nil
	}
	sequence := NewSequence(items, s.order)
	sequence.hidden = hidden
	return sequence
}
