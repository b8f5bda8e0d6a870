package model

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/internal/text"
	"example.com/mh/problems/jobshop/internal/shop"
)

// reserveTries is the number of sequences that are tried for the work before fixed starts.
const reserveTries = 20

// heldOperations returns those that ask to keep their places, by their earlier starts.
func (m *Model) heldOperations() []int {
	held := slices.DeleteFunc(slices.Clone(m.Topological), func(index int) bool {
		o := &m.Operations[index]
		return o.Earlier == nil || !o.Earlier.Held || o.Pinned || o.Outside()
	})
	slices.SortStableFunc(held, func(a, b int) int { return cmp.Compare(m.Operations[a].Earlier.Start, m.Operations[b].Earlier.Start) })
	return held
}

// hold pins those operations that can keep their places, and returns how many. All that
// comes before one must be pinned too, or be done outside.
func (m *Model) hold(held []int) (kept int) {
	builder, isPlaced := m.NewBuilder(), make([]bool, len(m.Operations))
	var hasTimes func(operation int) bool
	arrives := func(operation int) bool {
		return !slices.ContainsFunc(m.Operations[operation].Predecessors, func(before int) bool { return !hasTimes(before) })
	}
	hasTimes = func(operation int) bool {
		o := &m.Operations[operation]
		if !isPlaced[operation] && (m.pins.items[operation] != None || o.Outside() && arrives(operation)) {
			builder.Place(o.Items.First)
			isPlaced[operation] = true
		}
		return isPlaced[operation]
	}
	for _, index := range held {
		o := &m.Operations[index]
		if o.Kept == None || !arrives(index) {
			continue
		}
		if arrival, _ := builder.Arrival(index); arrival.Time <= o.Earlier.Start && m.pinAny(index, o.Earlier.Start, o.Earlier.Machine) == "" {
			kept++
		}
	}
	return kept
}

func (m *Model) noteHolds(kept int, held []int) {
	switch {
	case kept < len(held):
		m.Warnings = append(m.Warnings, fmt.Sprintf("--hold keeps %d of %s in place; the others cannot start as planned", kept, text.Count(len(held), "operation")))
	case kept > 0:
		m.Notes = append(m.Notes, fmt.Sprintf("--hold keeps %s in place", text.Count(kept, "operation")))
	}
}

// Deadlines returns the time by which each order should end. If no objective reads due
// dates it is 0 for all, so that the most urgent order is the one with the most work left.
func (m *Model) Deadlines() []int64 {
	if !slices.ContainsFunc(m.Objectives, objective.Objective.Tardy) {
		return make([]int64, len(m.Routes))
	}
	due := slices.Clone(m.Due)
	for order := range due {
		if due[order] == shop.NoDue {
			due[order] = m.Horizon
		}
	}
	return due
}

// LatestStarts returns when each operation must start for every pinned start, and every
// deadline, to be met if nothing queues. Each operation counts with its wait, and with its
// shortest time multiplied by stretch. A latest start is [calendar.Never] where nothing bounds it.
func (m *Model) LatestStarts(deadlines []int64, stretch float64) []int64 {
	latest := make([]int64, len(m.Operations))
	for _, index := range slices.Backward(m.Topological) {
		o, leave := &m.Operations[index], calendar.Never
		if deadlines != nil {
			leave = deadlines[o.Order]
		}
		for _, next := range o.Successors {
			leave = min(leave, latest[next])
		}
		switch {
		case m.pins.items[index] != None:
			latest[index] = m.pins.starts[index]
		case leave == calendar.Never:
			latest[index] = leave
		default:
			latest[index] = leave - o.Wait - int64(stretch*float64(m.ShortestTime(index)))
		}
	}
	return latest
}

// findReserve looks for a way to do, in time, all that must come before the fixed starts.
// It places that work by its latest starts, and then in sequences that stray from those.
func (m *Model) findReserve() error {
	latest, builder, random := m.LatestStarts(nil, 1), m.NewBuilder(), framework.NewRand(0, "reserve")
	sequence := slices.DeleteFunc(slices.Clone(m.Topological), func(index int) bool { return latest[index] == calendar.Never })
	ranks, missed := make([]float64, len(latest)), None
	for try := range reserveTries {
		for _, index := range m.Topological {
			ranks[index] = float64(latest[index]) * (1 - float64(random.Float64()*float64(try)/reserveTries))
			for _, before := range m.Operations[index].Predecessors {
				ranks[index] = max(ranks[index], ranks[before])
			}
		}
		ranked := slices.SortedStableFunc(slices.Values(sequence), func(a, b int) int { return cmp.Compare(ranks[a], ranks[b]) })
		builder.Reset()
		for _, index := range ranked {
			builder.Place(builder.Soonest(index))
		}
		if builder.missed == None {
			m.keepReserve(&builder.Plan)
			return nil
		}
		if try == 0 {
			missed = builder.missed
		}
	}
	o := &m.Operations[missed]
	return refuse(cmp.Or(o.StatusCell, o.Cell), "%s cannot keep its fixed start: no way was found to do all that comes before it by then", m.describe(missed))
}

// keepReserve pins what a plan has placed on machines, and what was pinned already.
func (m *Model) keepReserve(plan *Plan) {
	m.reserve = m.pins.clone()
	for _, index := range plan.Sequence {
		if p := plan.Placements[index]; m.pins.items[index] == None && m.Items[p.Item].Machine != shop.None {
			m.addPin(m.reserve, p.Item, p.Start)
		}
	}
}
