package qap

import "example.com/mh/framework"

// A term is one of the products that the change by a swap is made of. With p the order,
// let G[i][item] be the sum over all terms and all places k of a[k][i]·b[p[k]][item].
// Swapping the items at r and s then changes the cost by
//
//	G[r][p[s]] + G[s][p[r]] - G[r][p[r]] - G[s][p[s]] + overlap(r, s).
type term struct{ a, b matrix }

// termsOf returns a term for the rows and one for the columns. If either matrix is
// symmetric, the two add up to one, which halves the work.
func termsOf(a, b matrix) []term {
	switch {
	case a.symmetric():
		return []term{{a, b.plusTransposed()}}
	case b.symmetric():
		return []term{{a.plusTransposed(), b}}
	}
	return []term{{a, b}, {a.transposed(), b.transposed()}}
}

// overlap corrects for the entries that join places r and s to each other and to
// themselves, since G counts them as if only one of their ends moved.
func (q *assignment) overlap(order framework.Order, r, s int) int64 {
	a, b, first, second := q.a, q.b, order[r], order[s]
	places := a.at(r, r) + a.at(s, s) - a.at(r, s) - a.at(s, r)
	items := b.at(first, first) + b.at(second, second) - b.at(first, second) - b.at(second, first)
	return places * items
}

// Evaluator implements [framework.Accelerator]. It needs no scratch space, so all threads share it.
func (q *assignment) Evaluator() framework.Evaluator { return q }

// MoveCosts implements [framework.MoveEvaluator] for swaps of two items, each in linear time.
func (q *assignment) MoveCosts(current framework.Solution, moves []framework.Move, costs []int64) int {
	for k, move := range moves {
		if move.Kind != framework.Swap || move.Length > 1 {
			return k
		}
		costs[k] = current.Cost + q.swapChange(current.Order, move.From, move.To)
	}
	return len(moves)
}

func (q *assignment) swapChange(order framework.Order, r, s int) int64 {
	change := q.overlap(order, r, s)
	for _, term := range q.terms {
		ar, as, br, bs := term.a.row(r), term.a.row(s), term.b.row(order[r]), term.b.row(order[s])
		for k, item := range order {
			change += (ar[k] - as[k]) * (bs[item] - br[item])
		}
	}
	return change
}
