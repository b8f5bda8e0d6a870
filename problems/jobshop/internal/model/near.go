package model

import (
	"cmp"
	"slices"
)

// nearCount is how many items are near to one on each side, along its machine.
const nearCount = 8

// NearItems returns, for each item, some that it competes with: those on its machine that
// are due at about the same time, and the first few of its own operation. Without due dates,
// an operation is due as long before the end as its route goes on.
func (m *Model) NearItems() [][]int {
	latest, byMachine := m.LatestStarts(m.Deadlines(), 1), map[int][]int{}
	for index, item := range m.Items {
		byMachine[item.Machine] = append(byMachine[item.Machine], index)
	}
	near := make([][]int, len(m.Items))
	for _, items := range byMachine {
		slices.SortStableFunc(items, func(a, b int) int { return cmp.Compare(latest[m.Items[a].Operation], latest[m.Items[b].Operation]) })
		for place, item := range items {
			first := max(0, min(place-nearCount, len(items)-2*nearCount-1))
			others := slices.Clone(items[first:min(len(items), first+2*nearCount+1)])
			own := m.Operations[m.Items[item].Operation].Items
			for other := own.First; other < min(own.End, own.First+nearCount); other++ {
				if !slices.Contains(others, other) {
					others = append(others, other)
				}
			}
			near[item] = slices.DeleteFunc(others, func(other int) bool { return other == item })
		}
	}
	return near
}
