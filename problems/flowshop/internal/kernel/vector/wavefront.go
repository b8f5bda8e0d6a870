package vector

import "example.com/mh/framework"

// Cost returns the cost of an order, which may be partial but not empty.
func (e *Evaluator[T]) Cost(order []int) int64 {
	return e.wavefrontCost(append(e.candidate[:0], order...))
}

// MoveCosts sets costs[k] to the cost of order after moves[k].
func (e *Evaluator[T]) MoveCosts(order []int, moves []framework.Move, costs []int64) {
	for index, move := range moves {
		candidate := append(e.candidate[:0], order...)
		move.Apply(candidate)
		costs[index] = e.wavefrontCost(candidate)
	}
}

// newCandidate returns an empty order with the margins that a wavefront reads.
func (t *Tables[T]) newCandidate() []int {
	buffer := make([]int, t.Jobs+3*lanes[T]())
	for position := range buffer {
		buffer[position] = t.Jobs
	}
	return buffer[lanes[T]():lanes[T]()]
}

// wavefrontCost schedules all jobs of a candidate. That is about twice as fast as a
// scan, and leaves the heads as they are.
func (e *Evaluator[T]) wavefrontCost(jobs []int) int64 {
	half, lane := lanes[T]()/2, (e.Machines-1)&(lanes[T]()-1)
	behind := lane + lane/half // the steps by which the last machine is behind
	steps := len(jobs) + behind
	if e.tileCount > 2 {
		steps = len(jobs) + lanes[T]()
	}
	if e.Release != nil {
		e.broadcastReleases(jobs[0], jobs[1:])
	}
	e.wavefront(&e.tiles[0], e.tileSize, (e.tileCount+1)/2, &jobs[0], (steps+half-1)/half, &e.arrivals[0], &e.stream[0])

	if e.tails != nil {
		return int64(e.stream[(behind+len(jobs)-1)*lanes[T]()+lane])
	}
	// Of the lanes that are summed, only the last machine's counts.
	e.sumStream(behind, jobs[0], &jobs[:2][1], len(jobs)-1, &e.noCosts[0], &e.costs[0])
	return e.costs[lane]
}
