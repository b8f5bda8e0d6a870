package model

import (
	"cmp"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/calendar"
)

// Start returns the order that keeps the earlier plan as far as it can, and adds what
// is new at the end.
func (m *Model) Start() framework.Order {
	starts := make([]int64, len(m.Operations))
	for _, index := range m.Topological {
		switch o := &m.Operations[index]; {
		case o.Pinned:
			starts[index] = m.pins.starts[index]
		case o.Earlier != nil:
			starts[index] = max(0, o.Earlier.Start)
		case !o.Outside():
			starts[index] = calendar.Never
		}
	}
	// What is new must not hold back a later step that has a place.
	for _, index := range slices.Backward(m.Topological) {
		for _, next := range m.Operations[index].Successors {
			if starts[index] == calendar.Never && starts[next] < calendar.Never && !m.Operations[next].Outside() {
				starts[index] = starts[next]
			}
		}
	}
	for _, index := range m.Topological {
		for _, before := range m.Operations[index].Predecessors {
			starts[index] = max(starts[index], starts[before])
		}
	}
	sequence := slices.Clone(m.Topological)
	slices.SortStableFunc(sequence, func(a, b int) int { return cmp.Compare(starts[a], starts[b]) })
	builder := m.NewBuilder()
	for place, operation := range sequence {
		sequence[place] = m.Operations[operation].Kept
		if sequence[place] == None {
			sequence[place] = builder.Soonest(operation)
		}
		builder.Place(sequence[place])
	}
	return m.Encode(sequence, nil)
}

// Unkept returns the item with the same mode that does not wait for its start in the
// earlier plan. For most items, that is the item itself.
func (m *Model) Unkept(index int) int {
	item := &m.Items[index]
	o := &m.Operations[item.Operation]
	if index != o.Kept {
		return index
	}
	return o.Items.First + slices.IndexFunc(m.Items[o.Items.First:], func(other Item) bool {
		return other.Machine == item.Machine && other.Time == item.Time && slices.Equal(other.Needs, item.Needs)
	})
}
