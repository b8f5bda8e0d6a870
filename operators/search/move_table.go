package search

import "example.com/mh/framework"

// A wholeKind is a neighbourhood that holds every move of one kind with a length of 1,
// and whose scan of a position gives those from there by ascending To.
type wholeKind interface{ WholeKind() framework.MoveKind }

// A moveTable is the problem's table of the moves of a neighbourhood.
type moveTable struct {
	table framework.MoveTable
	kind  framework.MoveKind
	size  int
	// changes belongs to the search's current solution. It is nil until a scan needs it,
	// so a checkpoint need not hold it.
	changes []int64
	scratch framework.Order
}

// newMoveTable returns nil if the problem has no table for the neighbourhood.
func newMoveTable(env framework.Env, neighbourhood framework.Neighbourhood) *moveTable {
	whole, isWhole := framework.As[wholeKind](neighbourhood)
	tabulator, isTabulator := env.Problem().(framework.Tabulator)
	if !isWhole || !isTabulator {
		return nil
	}
	table := tabulator.MoveTable(whole.WholeKind())
	if table == nil {
		return nil
	}
	return &moveTable{table: table, kind: whole.WholeKind(), size: env.Instance().Size}
}

// moves returns the number of moves in the table.
func (t *moveTable) moves() int64 {
	pairs := int64(t.size) * int64(t.size-1) / 2
	if t.kind == framework.Shift {
		return 2 * pairs
	}
	return pairs
}

// tableReady reports whether the table can stand in for a scan of all moves, and fills it
// if need be. It cannot for a partial order, or if a limit would cut the scan short.
func (m *moveSearch) tableReady(order framework.Order) bool {
	table := m.table
	if table == nil || len(order) < table.size {
		return false
	}
	if _, left := m.env.Remaining(); left < table.moves() {
		return false
	}
	if table.changes == nil {
		table.changes = table.table.Fill(order)
	}
	return table.changes != nil
}

// scanTable does what scanning each position from start on would do: it finds the same
// move, counts the same evaluations, and offers the cheapest move even if it is forbidden.
func (m *moveSearch) scanTable(t *trajectory, start int, below int64) candidate {
	table, n := m.table, m.table.size
	best, least := candidate{cost: below}, candidate{cost: below}
	for k := range n {
		from := (start + k) % n
		first, row := from+1, table.changes[from*n:][:n]
		if table.kind == framework.Shift {
			first = 0
		}
		for to := nextBelow(row, first, t.Current.Cost, best.cost); to < n; to = nextBelow(row, to+1, t.Current.Cost, best.cost) {
			if to == from {
				continue
			}
			found := candidate{framework.Move{Kind: table.kind, From: from, To: to, Length: 1}, t.Current.Cost + row[to]}
			if found.cost < least.cost {
				least = found
			}
			if m.memory == nil || !m.memory.Forbids(t.Lowest, t.Current.Order, found.move, found.cost) {
				best = found
			}
		}
	}
	if least.cost < below {
		table.scratch = append(table.scratch[:0], t.Current.Order...)
		least.move.Apply(table.scratch)
		m.env.Offer(framework.Solution{Order: table.scratch, Cost: least.cost})
	}
	m.env.Spend(table.moves())
	if best.cost == below {
		return candidate{cost: framework.Unknown}
	}
	return best
}

// nextBelow returns the first index from first on whose change takes cost below a bound, or else len(changes).
func nextBelow(changes []int64, first int, cost, bound int64) int {
	for k, change := range changes[first:] {
		if cost+change < bound {
			return first + k
		}
	}
	return len(changes)
}
