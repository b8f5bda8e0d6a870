package search

import (
	"slices"
	"testing"

	"example.com/mh/framework"
)

func TestAMoveDisturbsTheItemsThatGetNewNeighbours(t *testing.T) {
	const n = 12
	for move, want := range map[framework.Move][]int{
		{Kind: framework.Reverse, From: 7, To: 2}:          {1, 2, 7, 8},
		{Kind: framework.Reverse, From: 0, To: 4}:          {0, 4, 5, 11},
		{Kind: framework.Shift, From: 2, To: 7, Length: 2}: {1, 2, 3, 4, 8, 9},
		{Kind: framework.Shift, From: 8, To: 2}:            {1, 2, 7, 8, 9},
		{Kind: framework.Swap, From: 2, To: 11}:            {0, 1, 2, 3, 10, 11},
	} {
		order := framework.Identity(n)
		q := &disturbedQueue{Items: make([]int, n), Waiting: make([]bool, n), reach: 1}
		q.end(order)
		q.disturbBy(move, order)
		byMove := slices.Sorted(slices.Values(q.Items[:q.Count]))
		move.Apply(order)
		q.begin(order, nil)
		byComparison := slices.Sorted(slices.Values(q.Items[:q.Count]))
		if !slices.Equal(byMove, want) || !slices.Equal(byComparison, want) {
			t.Errorf("%+v: got %v from the move and %v from the order, want %v", move, byMove, byComparison, want)
		}
	}
}
