package host

import (
	"fmt"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/plugins/internal/call"
	"example.com/mh/plugins/internal/wire"
)

// NearItems implements [framework.NearLister].
func (p *problem) NearItems() [][]int { return p.near }

// Reach implements [framework.Localised].
func (p *problem) Reach() int { return max(0, min(int(p.loaded.GetReach()), p.instance.Size)) }

// MoveTable implements [framework.Tabulator].
func (p *problem) MoveTable(kind framework.MoveKind) framework.MoveTable {
	if !p.plugin.connects() || !slices.Contains(p.loaded.GetTables(), wire.Move_Kind(kind)) {
		return nil
	}
	return &moveTable{problem: p, kind: kind, connection: p.newest.newConnection()}
}

// A moveTable is a table in a plugin, which keeps one for each connection.
type moveTable struct {
	problem    *problem
	kind       framework.MoveKind
	connection *connection
	record     call.Record
}

func (t *moveTable) Fill(order framework.Order) []int64 {
	return t.ask(t.record.Reset(wire.Method_FILL_TABLE, int64(t.kind)).With(order))
}

func (t *moveTable) Mend(order framework.Order, move framework.Move) []int64 {
	record := t.record.Reset(wire.Method_MEND_TABLE, int64(t.kind)).With(order)
	record.Moves = append(record.Moves, move)
	return t.ask(record)
}

// ask returns nil after a failure, which ends the run.
func (t *moveTable) ask(record *call.Record) []int64 {
	answer, err := t.connection.call(t.problem.ctx, record)
	if size := len(record.First); err == nil && len(answer.Numbers) != size*size {
		err = t.connection.plugin.fail(fmt.Errorf("its table of moves has %d numbers, not %d by %[2]d", len(answer.Numbers), size))
	}
	if err != nil {
		t.problem.fail(err)
		return nil
	}
	return answer.Numbers
}
