package vector

import (
	"slices"

	"example.com/mh/framework"
)

// wavefrontRound is the number of steps in the loop of the routine wavefront.
const wavefrontRound = 8

// A tilePair is the machines that one wavefront covers.
type tilePair[T Lane] struct {
	tiles *T
	// lane is that of the last machine, and lag the number of jobs by which it is behind the first.
	lane, lag int
}

func (t *Tables[T]) pairTiles() (pairs []tilePair[T]) {
	for machine := 0; machine < t.Machines; machine += lanes[T]() {
		lane := min(t.Machines-machine, lanes[T]()) - 1
		pairs = append(pairs, tilePair[T]{&t.tiles[machine*(t.Jobs+1)], lane, 2*lane + lane/(lanes[T]()/2)})
	}
	return pairs
}

// candidateMargin is the number of entries before and after an order that a wavefront may read.
const candidateMargin = 40

// newCandidate returns room for an order between two margins, filled with the job that takes no time.
func (t *Tables[T]) newCandidate() []int {
	return slices.Repeat([]int{t.Jobs}, t.Jobs+2*candidateMargin)
}

// Cost returns the cost of an order, which may be partial but not empty.
func (e *Evaluator[T]) Cost(order []int) int64 {
	return e.wavefrontCost(copy(e.candidate[candidateMargin:], order))
}

// MoveCosts sets costs[k] to the cost of order after moves[k].
func (e *Evaluator[T]) MoveCosts(order []int, moves []framework.Move, costs []int64) {
	candidate := slices.Clip(e.candidate[candidateMargin:][:len(order)])
	for index, move := range moves {
		copy(candidate, order)
		move.Apply(candidate)
		costs[index] = e.wavefrontCost(len(order))
	}
}

// wavefrontCost schedules the first count jobs of the candidate. That is about twice as fast as a
// scan, and leaves the heads as they are.
func (e *Evaluator[T]) wavefrontCost(count int) int64 {
	jobs := e.candidate[candidateMargin:]
	if e.Release != nil {
		e.broadcastReleases(jobs[0], jobs[1:count])
	}
	// first is the step of the stream at which the first job leaves the machines so far, in their last lane.
	arrivals, first, lane := e.arrivals, 0, 0
	for _, pair := range e.pairs {
		// Starting some steps early makes the last round end with the last job.
		early := -(count + pair.lag) & (wavefrontRound - 1)
		e.wavefront(pair.tiles, e.tileSize, &e.candidate[candidateMargin-early], (early+count+pair.lag)/wavefrontRound, pair.lane,
			stepAt(arrivals, first-early), &e.delays[0], &e.stream[0], &e.costs[0])
		arrivals, first, lane = e.stream, early+pair.lag, pair.lane
	}
	switch {
	case e.plainSum:
		return e.costs[0]
	case e.tails != nil:
		return int64(e.stream[(first+count-1)*lanes[T]()+lane])
	}
	// Of the lanes that are summed, only the last machine's counts.
	e.sumStream(first, jobs[0], &jobs[1], count-1, &e.noCosts[0], &e.costs[0])
	return e.costs[lane]
}
