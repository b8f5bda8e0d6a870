package qap

import "example.com/mh/framework"

// MoveTable implements [framework.Tabulator] for swaps.
func (q *assignment) MoveTable(kind framework.MoveKind) framework.MoveTable {
	if kind != framework.Swap {
		return nil
	}
	n := q.instance.Size
	return &swapTable{
		assignment: q, changes: newMatrix(n), g: newMatrix(n),
		byPlace: make([]int64, n), byItem: make([]int64, n), placed: make([]int64, n),
	}
}

// A swapTable holds the change by every swap, and mends it in quadratic time (Taillard, 1991).
// It also keeps the matrix G of [term], from which any one change follows in constant time.
type swapTable struct {
	*assignment
	changes, g matrix
	// After a swap, G grows by byPlace[i]·byItem[item]. placed is byItem in the items' order.
	byPlace, byItem, placed []int64
}

func (t *swapTable) Fill(order framework.Order) []int64 {
	clear(t.g.values)
	for _, term := range t.terms {
		for k, item := range order {
			addProducts(t.g, term.a.row(k), term.b.row(item))
		}
	}
	for r := range order {
		for s := range r {
			t.compute(order, r, s)
		}
	}
	return t.changes.values
}

func (t *swapTable) Mend(order framework.Order, move framework.Move) []int64 {
	r, s := move.From, move.To
	for _, term := range t.terms {
		subtract(t.byPlace, term.a.row(r), term.a.row(s))
		subtract(t.byItem, term.b.row(order[r]), term.b.row(order[s]))
		addProducts(t.g, t.byPlace, t.byItem)
		for k, item := range order {
			t.placed[k] = t.byItem[item]
		}
		for i := range order {
			mendRow(t.changes.row(i)[i:], t.byPlace[i:], t.placed[i:])
		}
	}
	for k := range order { // mendRow is wrong for the swaps that involve r or s.
		t.compute(order, r, k)
		t.compute(order, s, k)
	}
	return t.changes.values
}

// compute sets the change by one swap from G.
func (t *swapTable) compute(order framework.Order, r, s int) {
	gr, gs := t.g.row(r), t.g.row(s)
	change := gr[order[s]] + gs[order[r]] - gr[order[r]] - gs[order[s]] + t.overlap(order, r, s)
	t.changes.row(min(r, s))[max(r, s)] = change
}

func subtract(difference, x, y []int64) {
	for k := range difference {
		difference[k] = x[k] - y[k]
	}
}

// addProducts adds x[i]·y[j] to each m[i][j].
func addProducts(m matrix, x, y []int64) {
	for i, factor := range x {
		if factor == 0 {
			continue
		}
		addMultiple(m.row(i), factor, y)
	}
}

// addMultiple takes most of a tabu search's time. Unrolling it saves a tenth of the whole.
func addMultiple(row []int64, factor int64, y []int64) {
	y = y[:len(row)]
	j := 0
	for ; j < len(row)-3; j += 4 {
		row[j] += factor * y[j]
		row[j+1] += factor * y[j+1]
		row[j+2] += factor * y[j+2]
		row[j+3] += factor * y[j+3]
	}
	for ; j < len(row); j++ {
		row[j] += factor * y[j]
	}
}

// mendRow mends the swaps of one place with the later ones. All three slices start at that place.
func mendRow(changes, x, y []int64) {
	x, y = x[:len(changes)], y[:len(changes)]
	x0, y0 := x[0], y[0]
	for j := range changes {
		changes[j] += (x0 - x[j]) * (y[j] - y0)
	}
}
