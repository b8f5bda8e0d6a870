package model

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/mh/problems/internal/text"
)

// heldOperations returns those that ask to keep their places, by their earlier starts.
func (m pinner) heldOperations() []int {
	held := slices.DeleteFunc(slices.Clone(m.Topological), func(index int) bool {
		o := &m.Operations[index]
		return o.Earlier == nil || !o.Earlier.Held || o.Pinned || o.Outside()
	})
	slices.SortStableFunc(held, func(a, b int) int { return cmp.Compare(m.Operations[a].Earlier.Start, m.Operations[b].Earlier.Start) })
	return held
}

// hold pins those operations that can keep their places, and returns how many. All that
// comes before one must be pinned too, or be done outside.
func (m pinner) hold(held []int) (kept int) {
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
		if arrival, _ := builder.Arrival(index); arrival.Time > o.Earlier.Start {
			continue
		}
		obstacle := m.pinAny(index, o.Earlier.Start, o.Earlier.Machine)
		if obstacle == "" {
			kept++
		}
	}
	return kept
}

func (m pinner) noteHolds(kept int, held []int) {
	switch {
	case kept < len(held):
		m.Warnings = append(m.Warnings, fmt.Sprintf("--hold keeps %d of %s in place; the others cannot start as planned", kept, text.Count(len(held), "operation")))
	case kept > 0:
		m.Notes = append(m.Notes, fmt.Sprintf("--hold keeps %s in place", text.Count(kept, "operation")))
	}
}
