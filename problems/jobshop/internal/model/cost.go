package model

import (
	"fmt"
	"slices"
	"strings"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/jobshop/internal/shop"
)

// The measures that the model adds to the user's list.
const (
	// Changes is the number of operations whose machine or start differs from the earlier
	// plan. It breaks the ties of the first objective.
	Changes objective.Objective = "changes"
	// Promise is the end of the promised order or, if others pass their deadlines, the
	// horizon plus the time by which they do, up to another horizon. It comes before all objectives.
	Promise objective.Objective = "promise"
)

// A Term is the part of a cost that one measure makes: its value, divided by Divisor,
// and at most Limit, times Factor.
type Term struct {
	Objective              objective.Objective
	Divisor, Limit, Factor int64
}

// Allows reports whether the shop has the data for an objective, and its values cannot overflow.
func (m *Model) Allows(o objective.Objective) bool { return m.lack(o) == nil && m.largest(o) < maxCost }

func (m *Model) lack(o objective.Objective) error {
	const missing = "the objective %q needs %s, and the instance has none; add a column named %q, or choose %q"
	switch {
	case !slices.Contains(objective.All(), o):
		return fmt.Errorf("there is no objective %q", o)
	case o.Tardy() && !m.HasDueDates():
		return fmt.Errorf(missing, o, "due dates", "Due", objective.Flowtime)
	case o == objective.SetupTime && !m.HasChangeovers():
		return fmt.Errorf(missing, o, "changeovers", "Setup time", objective.Makespan)
	}
	return nil
}

// rankObjectives checks the objectives, and adds the model's own measures to them.
func (m loader) rankObjectives() error {
	switch {
	case len(m.Objectives) > 0:
	case m.HasDueDates():
		m.Objectives = []objective.Objective{objective.WeightedTardiness, objective.Makespan}
	default:
		m.Objectives = []objective.Objective{objective.Makespan}
	}
	for index, o := range m.Objectives {
		if slices.Contains(m.Objectives[:index], o) {
			return fmt.Errorf("the list of objectives holds %q twice", o)
		}
		if err := m.lack(o); err != nil {
			return err
		}
	}
	ranked := slices.Clone(m.Objectives)
	if m.Shop.Promise != nil {
		ranked = slices.Insert(ranked, 0, Promise)
	}
	if m.IsReplan() {
		ranked = slices.Insert(ranked, 1, Changes)
	}
	return m.shareDigits(ranked)
}

// shareDigits gives each measure the digits of a cost that it needs. Where too few are
// left, changes are counted up to a limit, and any other measure loses its last digits.
func (m loader) shareDigits(ranked []objective.Objective) error {
	first := m.largest(ranked[0])
	if first >= maxCost {
		return fmt.Errorf("the values of %q could overflow; use a larger unit, or fewer decimal places in the times and weights", ranked[0])
	}
	m.Terms = []Term{{ranked[0], 1, first, 1}}
	room := maxCost / (first + 1)
	for _, o := range ranked[1:] {
		largest, size := m.largest(o), int64(1)
		for size <= largest && size <= room/10 {
			size *= 10
		}
		term := Term{o, 1, size - 1, 1}
		for o != Changes && largest/term.Divisor >= size && size > 1 {
			term.Divisor *= 10
		}
		switch {
		case size == 1 && largest > 0, largest >= maxCost:
			m.Notes = append(m.Notes, fmt.Sprintf("%s breaks no ties, since a cost has no digits left for it", o))
			continue
		case term.Divisor > 1:
			m.Notes = append(m.Notes, fmt.Sprintf("%s breaks ties in steps of %s, since a cost has no more digits", o, m.Text(o, term.Divisor)))
		}
		for index := range m.Terms {
			m.Terms[index].Factor *= size
		}
		m.Terms, room = append(m.Terms, term), room/size
	}
	return nil
}

// ObjectiveList writes the objectives as users type them: "late_jobs,makespan".
func (m *Model) ObjectiveList() string {
	var names []string
	for _, o := range m.Objectives {
		names = append(names, string(o))
	}
	return strings.Join(names, ",")
}

// Decimals returns the number of decimal places in the values of a measure.
func (m *Model) Decimals(o objective.Objective) int {
	if o == Changes {
		return 0
	}
	return o.Decimals(m.Shop.Decimals, m.Shop.WeightDecimals)
}

// Text writes a value of a measure exactly, in the user's units.
func (m *Model) Text(o objective.Objective, value int64) string {
	return (&framework.Instance{Decimals: m.Decimals(o)}).Value(value)
}

// Changed reports whether an operation has another machine or start than in the earlier
// plan. Work that is running, or done outside, never counts.
func (m *Model) Changed(operation int, p Placement) bool {
	o, machine := &m.Operations[operation], m.Items[p.Item].Machine
	return o.Earlier != nil && o.Status != shop.Running && machine != None && (machine != o.Earlier.Machine || p.Start != o.Earlier.Start)
}

// Value returns the value of a plan by one measure.
func (m *Model) Value(plan *Plan, o objective.Objective) (value int64) {
	switch o {
	case Changes:
		for operation, p := range plan.Placements {
			if m.Changed(operation, p) {
				value++
			}
		}
	case Promise:
		for order, deadline := range m.Shop.Promise.Deadlines {
			if m.Routes[order].Len() > 0 && order != m.Shop.Promise.Order {
				value += max(0, plan.Completions[order]-deadline)
			}
		}
		if value == 0 {
			return plan.Completions[m.Shop.Promise.Order]
		}
		value = min(value, m.Horizon) + m.Horizon
	case objective.SetupTime:
		for operation, p := range plan.Placements {
			if p.ChangeoverEnd > p.ChangeoverStart {
				value += m.Changeover(m.Items[p.Item].Machine, p.Previous, operation)
			}
		}
	default:
		value = o.Value(m.Due, m.Weights, m.orders, plan.Completions, 0)
	}
	return value
}

// Cost returns the cost of an order.
func (b *Builder) Cost(order framework.Order) (cost int64) {
	plan := b.Decode(order)
	for _, term := range b.model.Terms {
		cost += min(b.model.Value(plan, term.Objective)/term.Divisor, term.Limit) * term.Factor
	}
	return cost
}

// Cost returns the cost of an order.
func (m *Model) Cost(order framework.Order) int64 { return m.NewBuilder().Cost(order) }
