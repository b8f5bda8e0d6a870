package search

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/locate"
)

// A disturbedQueue holds the items whose moves a descent has yet to try, for a
// [framework.Localised] problem (Bentley, 1992). The first and last items of an order
// count as neighbours, which a tour needs and which harms no other problem.
type disturbedQueue struct {
	// Items is a ring, in which Count items wait from index Head on. Waiting marks them.
	Items   []int  `json:"items"`
	Head    int    `json:"head"`
	Count   int    `json:"count"`
	Waiting []bool `json:"waiting"`
	// Optimum holds each item's position in the last local optimum, or is empty.
	Optimum []int `json:"optimum"`

	reach     int
	positions locate.Positions
}

// newDisturbedQueue returns nil if the problem is not localised.
func newDisturbedQueue(env framework.Env) *disturbedQueue {
	problem, ok := env.Problem().(framework.Localised)
	if !ok || problem.Reach() < 1 {
		return nil
	}
	n := env.Instance().Size
	return &disturbedQueue{Items: make([]int, n), Waiting: make([]bool, n), reach: min(problem.Reach(), n), positions: make([]int, n)}
}

// begin queues the items that have other neighbours than in the last local optimum, as they
// have after a small kick. If there is no such optimum, it queues all in a random order.
func (q *disturbedQueue) begin(order framework.Order, rand *framework.Rand) {
	n := len(order)
	clear(q.Waiting)
	q.Head, q.Count = 0, 0
	if len(q.Optimum) == 0 {
		for _, item := range order {
			q.push(item)
		}
		rand.Shuffle(q.Items)
		return
	}
	previous := q.Optimum[order[n-1]]
	for position, item := range order {
		apart := max(q.Optimum[item]-previous, previous-q.Optimum[item])
		if apart != 1 && apart != n-1 {
			q.disturb(order, position)
		}
		previous = q.Optimum[item]
	}
}

// end notes a local optimum.
func (q *disturbedQueue) end(order framework.Order) {
	q.Optimum = append(q.Optimum[:0], order...)
	order.Positions(q.Optimum)
}

// disturbBy queues the items around each place where a move is about to cut the order.
func (q *disturbedQueue) disturbBy(move framework.Move, order framework.Order) {
	first, end := move.Span()
	block := max(move.Length, 1)
	q.disturb(order, first)
	q.disturb(order, end)
	if move.Kind == framework.Swap || move.Kind == framework.Shift && move.From < move.To {
		q.disturb(order, first+block)
	}
	if move.Kind == framework.Swap || move.Kind == framework.Shift && move.From > move.To {
		q.disturb(order, end-block)
	}
}

// disturb queues the items within reach of the cut before a position.
func (q *disturbedQueue) disturb(order framework.Order, cut int) {
	for position := cut - q.reach; position < cut+q.reach; position++ {
		q.push(order[(position+len(order))%len(order)])
	}
}

func (q *disturbedQueue) push(item int) {
	if !q.Waiting[item] {
		q.Items[(q.Head+q.Count)%len(q.Items)] = item
		q.Waiting[item] = true
		q.Count++
	}
}

// pop returns the position of the item that has waited longest.
func (q *disturbedQueue) pop(order framework.Order) (position int) {
	item := q.Items[q.Head]
	q.Waiting[item] = false
	q.Head, q.Count = (q.Head+1)%len(q.Items), q.Count-1
	return q.positions.Of(item, order)
}
