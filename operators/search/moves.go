package search

import (
	"slices"

	"example.com/mh/framework"
)

// A moveSearch is what the searches that make single moves share: it finds the best
// allowed move among some, and makes it.
type moveSearch struct {
	env           framework.Env
	neighbourhood framework.Neighbourhood
	// memory may be nil.
	memory framework.Memory
	moves  []framework.Move
	costs  []int64
}

// A trajectory is where such a search stands.
type trajectory struct {
	Current framework.Solution `json:"current"`
	// Lowest is the least cost that Current has had.
	Lowest int64 `json:"lowest"`
}

// A candidate is a move with the cost that it leads to, which is
// framework.Unknown if there is no move.
type candidate struct {
	move framework.Move
	cost int64
}

func newMoveSearch(env framework.Env) moveSearch {
	return moveSearch{
		env:           env,
		neighbourhood: framework.Child[framework.Neighbourhood](env, framework.RoleNeighbourhood),
		memory:        framework.Child[framework.Memory](env, framework.RoleMemory),
	}
}

func (m *moveSearch) begin(t *trajectory, from framework.Solution) {
	t.Current.Set(from)
	t.Lowest = from.Cost
	if m.memory != nil {
		m.memory.Reset(from.Order)
	}
}

// propose returns the best allowed move of a random cluster.
func (m *moveSearch) propose(t *trajectory) candidate {
	m.moves = m.neighbourhood.Propose(t.Current.Order, m.moves[:0])
	return m.pick(t, framework.Unknown)
}

// scan returns the best allowed move from a position, if it costs less than below.
func (m *moveSearch) scan(t *trajectory, position int, below int64) candidate {
	m.moves = m.neighbourhood.Scan(t.Current.Order, position, m.moves[:0])
	return m.pick(t, below)
}

// scanAll returns the best allowed move of all, if it costs less than below. It
// starts at a random position, so that ties favour none.
func (m *moveSearch) scanAll(t *trajectory, below int64) candidate {
	best, n := candidate{cost: framework.Unknown}, len(t.Current.Order)
	for k, start := 0, m.env.Rand().IntN(n); k < n && !m.env.Stopped(); k++ {
		if found := m.scan(t, (start+k)%n, below); found.cost < below {
			best, below = found, found.cost
		}
	}
	return best
}

// pick returns the cheapest allowed move among those just costed, if it costs less than below. It
// asks the memory about the moves from the cheapest up, and stops at the first that is allowed.
func (m *moveSearch) pick(t *trajectory, below int64) candidate {
	if len(m.moves) > len(m.costs) {
		m.costs = make([]int64, cap(m.moves))
	}
	costs := m.costs[:len(m.moves)]
	m.env.MoveCosts(t.Current, m.moves, costs)
	for {
		least := below
		for _, cost := range costs { // Two passes, since this one needs no branch.
			least = min(least, cost)
		}
		if least == below {
			return candidate{cost: framework.Unknown}
		}
		at := slices.Index(costs, least)
		if m.memory == nil || !m.memory.Forbids(t.Lowest, t.Current.Order, m.moves[at], least) {
			return candidate{m.moves[at], least}
		}
		costs[at] = framework.Unknown
	}
}

func (m *moveSearch) take(t *trajectory, c candidate) {
	if m.memory != nil {
		m.memory.Record(t.Current.Order, c.move)
	}
	c.move.Apply(t.Current.Order)
	t.Current.Cost, t.Lowest = c.cost, min(t.Lowest, c.cost)
}

// reportCurrent is the report of a search that stands at a solution.
func reportCurrent(current framework.Solution) []framework.Figure {
	if current.Order == nil {
		return nil
	}
	return []framework.Figure{{Name: "current", Value: float64(current.Cost), IsCost: true}}
}
