package model

import (
	"slices"

	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/jobshop/internal/shop"
)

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
