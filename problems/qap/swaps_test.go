package qap

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv"
)

func drawMatrix(t *rapid.T, n int) matrix {
	m := matrix{n, rapid.SliceOfN(rapid.Int64Range(-1e7, 1e7), n*n, n*n).Draw(t, "values")}
	if rapid.Bool().Draw(t, "symmetric") {
		return m.plusTransposed()
	}
	return m
}

func TestSwapCostsAndTheMendedTableEqualThePlainCost(t *testing.T) {
	testenv.Property(t, func(t *rapid.T) {
		n := rapid.IntRange(2, 9).Draw(t, "n")
		q := newAssignment("", drawMatrix(t, n), drawMatrix(t, n))
		order := rapid.Permutation(framework.Identity(n)).Draw(t, "order")
		table := q.MoveTable(framework.Swap)
		table.Fill(framework.Identity(n)) // The next Fill must forget this one.
		changes := table.Fill(order)
		for range 4 {
			checkSwaps(t, q, order, changes)
			places := rapid.Permutation(framework.Identity(n)).Draw(t, "places")
			move := framework.Move{Kind: framework.Swap, From: places[0], To: places[1]}
			move.Apply(order)
			changes = table.Mend(order, move)
		}
	})
}

func checkSwaps(t *rapid.T, q *assignment, order framework.Order, changes []int64) {
	current, costs := framework.Solution{Order: order, Cost: q.Cost(order)}, []int64{0}
	for to := range order {
		for from := range to {
			move, moved := framework.Move{Kind: framework.Swap, From: from, To: to}, slices.Clone(order)
			move.Apply(moved)
			q.MoveCosts(current, []framework.Move{move}, costs)
			want, tabled := q.Cost(moved), current.Cost+changes[from*len(order)+to]
			if costs[0] != want || tabled != want {
				t.Fatalf("%+v costs %d, and %d by the table; want %d", move, costs[0], tabled, want)
			}
		}
	}
}

func BenchmarkMend(b *testing.B) {
	const n = 100
	random, m := framework.NewRand(1, "matrix"), newMatrix(n)
	for k := range m.values {
		m.values[k] = int64(random.IntN(100))
	}
	order, table := framework.Identity(n), newAssignment("", m.plusTransposed(), m).MoveTable(framework.Swap)
	table.Fill(order)
	for b.Loop() {
		move := framework.Move{Kind: framework.Swap, From: random.IntN(n / 2), To: n/2 + random.IntN(n/2)}
		move.Apply(order)
		table.Mend(order, move)
	}
}
