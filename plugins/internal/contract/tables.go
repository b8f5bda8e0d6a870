package contract

import (
	"fmt"
	"maps"
	"slices"

	"example.com/mh/framework"
)

// mendings is how many moves are made on a table after it has been filled.
const mendings = 8

func tablesOf(problem framework.Problem) map[framework.MoveKind]framework.MoveTable {
	tabulator, ok := problem.(framework.Tabulator)
	if !ok || problem.Instance().Size < 2 {
		return nil
	}
	tables := map[framework.MoveKind]framework.MoveTable{}
	for _, kind := range []framework.MoveKind{framework.Shift, framework.Swap, framework.Reverse} {
		if table := tabulator.MoveTable(kind); table != nil {
			tables[kind] = table
		}
	}
	return tables
}

// checkTables fills each table, and then mends it after random moves of its kind.
func checkTables(problem framework.Problem, tables map[framework.MoveKind]framework.MoveTable, start framework.Solution, rand *framework.Rand) error {
	for _, kind := range slices.Sorted(maps.Keys(tables)) {
		order := slices.Clone(start.Order)
		if err := checkChanges(problem, order, kind, tables[kind].Fill(order), rand); err != nil {
			return fmt.Errorf("once it was filled, %w", err)
		}
		for range mendings {
			move := tableMove(kind, len(order), rand)
			move.Apply(order)
			if err := checkChanges(problem, order, kind, tables[kind].Mend(order, move), rand); err != nil {
				return fmt.Errorf("once it was mended after %+v, %w", move, err)
			}
		}
	}
	return nil
}

// checkChanges compares some entries of an order's table with the plain costs.
func checkChanges(problem framework.Problem, order framework.Order, kind framework.MoveKind, changes []int64, rand *framework.Rand) error {
	size, cost := len(order), problem.Cost(order)
	if len(changes) != size*size {
		return fmt.Errorf("the table had %d numbers, not %d by %[2]d", len(changes), size)
	}
	for range 4 * movesPerRound {
		move, moved := tableMove(kind, size, rand), slices.Clone(order)
		move.Apply(moved)
		if listed, plain := changes[move.From*size+move.To], problem.Cost(moved)-cost; listed != plain {
			return fmt.Errorf("the table gave %+d for %+v on %v, which changes the plain cost by %+d", listed, move, order, plain)
		}
	}
	return nil
}

// tableMove returns a random move among those that a table holds.
func tableMove(kind framework.MoveKind, size int, rand *framework.Rand) framework.Move {
	move := randomMove(rand, size)
	move.Kind = kind
	if kind != framework.Shift && move.From > move.To {
		move.From, move.To = move.To, move.From
	}
	return move
}
