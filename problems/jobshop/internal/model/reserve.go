package model

import (
	"cmp"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/calendar"
)

// reserveTries is the number of sequences that are tried for the work before fixed starts.
const reserveTries = 20

// findReserve looks for a way to do, in time, all that must come before the fixed starts.
// It places that work by its latest starts, and then in sequences that stray from those.
func (m pinner) findReserve() error {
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
func (m pinner) keepReserve(plan *Plan) {
	m.reserve = m.pins.clone()
	for _, index := range plan.Sequence {
		if p := plan.Placements[index]; m.pins.items[index] == None && m.Items[p.Item].Machine != None {
			m.addPin(m.reserve, p.Item, p.Start)
		}
	}
}
