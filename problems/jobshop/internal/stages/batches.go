package stages

import (
	"math"
	"slices"

	"example.com/mh/problems/jobshop/internal/model"
)

// mostCompared is the number of families among which the next batch is chosen.
const mostCompared = 32

// Batched returns a sequence in which the orders of each family stand together within windows
// of some length. The next family is always the one that takes the least changing over.
func (l *Line) Batched(sequence []int, window int) (batched []int) {
	last := model.None
	for orders := range slices.Chunk(sequence, window) {
		var batches [][]int
		places := map[int]int{}
		for _, order := range orders {
			place, ok := places[l.families[order]]
			if !ok {
				place, batches = len(batches), append(batches, nil)
			}
			places[l.families[order]], batches[place] = place, append(batches[place], order)
		}
		for len(batches) > 0 {
			next := l.nearest(last, batches[:min(len(batches), mostCompared)])
			batched = append(batched, batches[next]...)
			copy(batches[1:], batches[:next])
			last, batches = batched[len(batched)-1], batches[1:]
		}
	}
	return batched
}

// nearest returns the batch with the least changeover after an order, over all stages.
func (l *Line) nearest(last int, batches [][]int) (nearest int) {
	least := int64(math.MaxInt64)
	for index, batch := range batches {
		var sum int64
		for _, s := range l.stages {
			sum += l.model.Shop.Changeover(s.machines[0], last, batch[0])
		}
		if sum < least {
			nearest, least = index, sum
		}
	}
	return nearest
}
