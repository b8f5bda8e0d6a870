package model

import (
	"math"
	"slices"
	"strconv"

	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/jobshop/internal/shop"
)

// Instance returns what any component may know of the shop.
func (m *Model) Instance(name string) *framework.Instance {
	first := m.Terms[0]
	tieDigits := len(strconv.FormatInt(first.Factor, 10)) - 1
	instance := &framework.Instance{
		Name:        name,
		Objective:   string(first.Objective),
		Size:        len(m.Items),
		Partial:     true,
		Decimals:    m.Decimals(first.Objective) + tieDigits,
		TieDigits:   tieDigits,
		Unit:        m.Unit(first.Objective),
		Temperature: m.Temperature(first.Objective) * float64(first.Factor),
		Facts:       facts(m),
		Data:        data(m),
		Notes:       slices.Clone(m.Notes),
		Warnings:    slices.Clone(m.Warnings),
		Settings:    map[string]string{"objective": m.ObjectiveList()},
	}
	if m.IsReplan() {
		instance.Start = m.Start()
	}
	return instance
}

// Unit returns the unit of a measure's values, or is empty.
func (m *Model) Unit(o objective.Objective) string {
	if o == objective.LateJobs || o == Changes {
		return ""
	}
	return m.Shop.Unit
}

// MeanTime returns the mean of the operations' shortest times, in ticks, and at least 1.
func (m *Model) MeanTime() float64 {
	var sum float64
	for operation := range m.Operations {
		sum += float64(m.ShortestTime(operation))
	}
	return max(1, sum/float64(len(m.Operations)))
}

// Temperature returns the size of a worsening, by one measure, that a search should
// accept now and then.
func (m *Model) Temperature(o objective.Objective) float64 {
	var weights, orders float64
	for order, route := range m.Routes {
		weights, orders = weights+float64(m.Weights[order]), orders+float64(min(route.Len(), 1))
	}
	switch {
	case o == objective.LateJobs, o == Changes:
		return 0.1
	case o == objective.Makespan, o == objective.MaxTardiness, o == objective.SetupTime, o == Promise:
		return 0.1 * m.MeanTime()
	case o.Weighted():
		return 0.5 * m.MeanTime() * max(1, weights/orders)
	}
	return 0.5 * m.MeanTime()
}

func facts(m *Model) map[string]any {
	isMachine := map[int]bool{None: true}
	for _, item := range m.Items {
		isMachine[item.Machine] = true
	}
	all := map[string]any{
		"jobs":                 len(slices.DeleteFunc(slices.Clone(m.Routes), func(route Span) bool { return route.Len() == 0 })),
		"machines":             len(isMachine) - 1,
		"operations":           len(m.Operations),
		"families":             len(m.Shop.FamilyNames),
		"mean_time":            m.MeanTime() / math.Pow10(m.Shop.Decimals),
		"objective":            string(m.Terms[0].Objective),
		problem.ObjectivesFact: m.ObjectiveList(),
		"staged":               m.Stages() != nil,
		"plain":                m.Plain(),
		"flexible":             slices.ContainsFunc(m.Operations, func(o Operation) bool { return len(o.Modes) > 1 }),
		"has_due_dates":        m.HasDueDates(),
		"has_setups":           m.HasChangeovers(),
		"replan":               m.IsReplan(),
		"all_pinned":           !slices.ContainsFunc(m.Operations, func(o Operation) bool { return !o.Pinned && !o.Outside() }),
		"plateaus":             true,
		problem.NounFact:       "operation",
	}
	if len(m.Items) > len(m.Operations) {
		all[problem.NounFact] = "alternative"
	}
	if m.Plain() {
		all[problem.ScannedMovesFact] = "critical"
	}
	return all
}

// data returns the routes and what bears on them, for plugins. Resources count from 0,
// and -1 is none.
func data(m *Model) map[string]framework.Array {
	var needs, after []int64
	for index, item := range m.Items {
		for _, need := range item.Needs {
			needs = append(needs, int64(index), int64(need))
		}
	}
	for index, order := range m.Shop.Orders {
		for _, part := range order.After {
			after = append(after, int64(part), int64(index))
		}
	}
	arrays := map[string]framework.Array{
		"item_operation": column(m.Items, func(i Item) int64 { return int64(i.Operation) }),
		"item_machine":   column(m.Items, func(i Item) int64 { return int64(i.Machine) }),
		"item_time":      column(m.Items, func(i Item) int64 { return i.Time }),
		"operation_job":  column(m.Operations, func(o Operation) int64 { return int64(o.Order) }),
		"operation_wait": column(m.Operations, func(o Operation) int64 { return o.Wait }),
		"release":        column(m.Shop.Orders, func(o shop.Order) int64 { return o.Release }),
		"weights":        column(m.Shop.Orders, func(o shop.Order) int64 { return o.Weight }),
		"family":         column(m.Shop.Orders, func(o shop.Order) int64 { return int64(o.Family) }),
	}
	if m.HasDueDates() {
		arrays["due"] = column(m.Shop.Orders, func(o shop.Order) int64 { return o.Due })
	}
	for name, pairs := range map[string][]int64{"needs": needs, "after": after} {
		if pairs != nil {
			arrays[name] = framework.Array{Shape: []int{len(pairs) / 2, 2}, Values: pairs}
		}
	}
	return arrays
}

func column[T any](rows []T, value func(T) int64) framework.Array {
	values := make([]int64, len(rows))
	for index, row := range rows {
		values[index] = value(row)
	}
	return framework.Array{Shape: []int{len(rows)}, Values: values}
}
