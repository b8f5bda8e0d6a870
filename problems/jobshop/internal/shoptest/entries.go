package shoptest

import (
	"cmp"
	"slices"

	"example.com/mh/problems/jobshop/internal/model"
)

// Entries turns a plan into what [Check] takes, with each machine's work in its turn.
func Entries(m *model.Model, plan *model.Plan) []Entry {
	turns := make([]int, len(plan.Placements))
	var turn func(operation int) int
	turn = func(operation int) int {
		if operation == model.None {
			return 0
		}
		if turns[operation] == 0 {
			turns[operation] = turn(plan.Placements[operation].Previous) + 1
		}
		return turns[operation]
	}
	var entries []Entry
	for _, index := range slices.SortedFunc(slices.Values(plan.Sequence), func(a, b int) int { return cmp.Compare(turn(a), turn(b)) }) {
		o, p := m.Operations[index], plan.Placements[index]
		entries = append(entries, Entry{o.Order, o.Step, m.Items[p.Item].Machine, m.Items[p.Item].Needs, p.Start, p.End})
	}
	return entries
}
