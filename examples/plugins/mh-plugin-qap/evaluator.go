package main

import "example.com/mh/framework"

// maxMoves keeps a call short, so that a time limit is not missed.
const maxMoves = 256

// Evaluator implements [framework.Accelerator].
func (p *problem) Evaluator() framework.Evaluator { return &evaluator{problem: p} }

// An evaluator costs a swap in O(n), where the plain cost takes O(n²). A shift that
// goes one place further than the previous move is one more swap, so it takes O(n) too.
type evaluator struct {
	*problem
	shifted framework.Order
}

func (e *evaluator) MoveCosts(current framework.Solution, moves []framework.Move, costs []int64) int {
	moves = moves[:min(len(moves), maxMoves)]
	for k, move := range moves {
		switch {
		case move.Length > 1 || move.Kind == framework.Reverse:
			return k
		case move.Kind == framework.Swap:
			costs[k] = current.Cost + e.swapChange(current.Order, move.From, move.To)
		case k == 0:
			e.shifted = append(e.shifted[:0], current.Order...)
			move.Apply(e.shifted)
			costs[k] = e.Cost(e.shifted)
		case moves[k-1] == framework.Move{From: move.From, To: move.To - 1, Length: move.Length}:
			costs[k] = costs[k-1] + e.swapChange(e.shifted, move.To-1, move.To)
			e.shifted[move.To-1], e.shifted[move.To] = e.shifted[move.To], e.shifted[move.To-1]
		default:
			return k
		}
	}
	return len(moves)
}

// swapChange returns what exchanging the items at the places r and s adds to the
// cost. Neither matrix need be symmetric.
func (p *problem) swapChange(order framework.Order, r, s int) int64 {
	x, y := order[r], order[s]
	ar, as, atr, ats := p.a[r], p.a[s], p.aT[r], p.aT[s]
	bx, by, btx, bty := p.b[x], p.b[y], p.bT[x], p.bT[y]
	change := (ar[r]-as[s])*(by[y]-bx[x]) + (ar[s]-as[r])*(by[x]-bx[y])
	for k, item := range order {
		if k != r && k != s {
			change += (ar[k]-as[k])*(by[item]-bx[item]) + (atr[k]-ats[k])*(bty[item]-btx[item])
		}
	}
	return change
}
