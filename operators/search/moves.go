package search

import (
	"example.com/mh/framework"
)

// A moveSearch is what the searches that make single moves share: it finds the best
// allowed move among some, and makes it.
type moveSearch struct {
	env           framework.Env
	neighbourhood framework.Neighbourhood
	// memory may be nil.
	memory framework.Memory
	// table is nil unless the problem has one for the neighbourhood.
	table *moveTable
	moves []framework.Move
	costs []int64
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
	neighbourhood := framework.Child[framework.Neighbourhood](env, framework.RoleNeighbourhood)
	return moveSearch{
		env:           env,
		neighbourhood: neighbourhood,
		table:         newMoveTable(env, neighbourhood),
		memory:        framework.Child[framework.Memory](env, framework.RoleMemory),
	}
}

func (m *moveSearch) begin(t *trajectory, from framework.Solution) {
	t.Current.Set(from)
	t.Lowest = from.Cost
	if m.table != nil {
		m.table.changes = nil
	}
	if m.memory != nil {
		m.memory.Reset(from.Order)
	}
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
	start := m.env.Rand().IntN(n)
	if m.tableReady(t.Current.Order) {
		return m.scanTable(t, start, below)
	}
	for k := 0; k < n && !m.env.Stopped(); k++ {
		if found := m.scan(t, (start+k)%n, below); found.cost < below {
			best, below = found, found.cost
		}
	}
	return best
}

// pick returns the cheapest allowed move of m.moves, if it costs less than below.
func (m *moveSearch) pick(t *trajectory, below int64) candidate {
	index, cost := m.cheapest(t, m.moves, m.costMoves(t), below)
	if cost == framework.Unknown {
		return candidate{cost: cost}
	}
	return candidate{m.moves[index], cost}
}

// costMoves returns the costs of m.moves.
func (m *moveSearch) costMoves(t *trajectory) []int64 {
	if len(m.moves) > len(m.costs) {
		m.costs = make([]int64, cap(m.moves))
	}
	costs := m.costs[:len(m.moves)]
	m.env.MoveCosts(t.Current, m.moves, costs)
	return costs
}

// cheapest returns the index and the cost of the cheapest allowed move among some. The cost is
// framework.Unknown if none costs less than below. It asks the memory about the moves from the
// cheapest up, and sets the cost of each forbidden one to framework.Unknown.
func (m *moveSearch) cheapest(t *trajectory, moves []framework.Move, costs []int64, below int64) (index int, cost int64) {
	for {
		index, cost = firstLeast(costs, below)
		if index < 0 {
			return index, framework.Unknown
		}
		if m.memory == nil || !m.memory.Forbids(t.Lowest, t.Current.Order, moves[index], cost) {
			return index, cost
		}
		costs[index] = framework.Unknown
	}
}

// firstLeast returns the index of the first least cost, or -1 if none is less than below. Inlined into
// a caller that indexes with the result, its loop would be compiled with a branch that is hard to predict.
//
//go:noinline
func firstLeast(costs []int64, below int64) (at int, least int64) {
	at, least = -1, below
	// Taking the lesser of two neighbours first halves the comparisons that must wait for each other.
	for k, last := 0, len(costs)-1; k <= last; k += 2 {
		index, next := k, min(k+1, last)
		cost := min(costs[k], costs[next])
		if cost < costs[k] {
			index = next
		}
		if cost < least {
			at, least = index, cost
		}
	}
	return at, least
}

func (m *moveSearch) take(t *trajectory, c candidate) {
	if m.memory != nil {
		m.memory.Record(t.Current.Order, c.move)
	}
	c.move.Apply(t.Current.Order)
	t.Current.Cost, t.Lowest = c.cost, min(t.Lowest, c.cost)
	if m.table != nil && m.table.changes != nil {
		m.table.changes = m.table.table.Mend(t.Current.Order, c.move)
	}
}

// reportCurrent is the report of a search that stands at a solution.
func reportCurrent(current framework.Solution) []framework.Figure {
	if current.Order == nil {
		return nil
	}
	return []framework.Figure{{Name: "current", Value: float64(current.Cost), IsCost: true}}
}
