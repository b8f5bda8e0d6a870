package vector

import "unsafe"

// SwapCosts sets costs[k] to the cost of order with the jobs at from and first+k
// exchanged, for some leading k, and returns how many. No first+k equals from.
func (e *Evaluator[T]) SwapCosts(order []int, from, first int, costs []int64) int {
	e.order.Follow(order)
	count := min(len(costs), e.blocksPerCall*lanes[T]())
	e.extendHeads(min(from, first+count-1))
	for done := 0; done < count; done += lanes[T]() {
		block := newSwaps(from, first+done, min(count-done, lanes[T]()))
		e.scheduleSwaps(block)
		e.costSwaps(block, costs[done:][:block.count])
	}
	return count
}

// scheduleSwaps fills the stream of completion times.
func (e *Evaluator[T]) scheduleSwaps(s swaps) {
	jobs := e.order.Jobs
	if e.Release != nil {
		e.broadcastReleases(jobs[s.start], jobs[s.start+1:])
		for lane := range s.count {
			one, other := e.cell(s, s.from, lane), e.cell(s, s.first+lane, lane)
			e.arrivals[one], e.arrivals[other] = e.arrivals[other], e.arrivals[one]
		}
	}
	e.broadcast(&e.heads[s.start], e.row*size[T](), e.groupCount*e.perGroup, &e.fronts[0])
	if s.from < s.first {
		e.placePartners(s, s.first)
		e.placeJob(s, len(jobs))
	} else {
		e.placeJob(s, s.from)
		e.placePartners(s, len(jobs))
	}
}

// placePartners schedules the positions from s.from up to end. Each lane has its partner at s.from.
func (e *Evaluator[T]) placePartners(s swaps, end int) {
	e.gather(&e.tiles[0], e.tileSize, e.tileCount, &e.order.Jobs[s.first], &e.others[0])
	e.advance(s, s.from, 1, end, e.upTo(lanes[T]()-1))
}

// placeJob schedules the positions from s.first up to end. Lane k has the job of s.from at
// s.first+k.
func (e *Evaluator[T]) placeJob(s swaps, end int) {
	times := e.Job(e.order.Jobs[s.from])
	e.broadcast(lowBits[T](&times[0]), int(unsafe.Sizeof(times[0])), len(times), &e.others[0])
	e.advance(s, s.first, s.count, end, e.only(0))
}

func (e *Evaluator[T]) advance(s swaps, position, masked, end int, masks *T) {
	step := e.cell(s, position, 0)
	e.exchange[e.perGroup-1](&e.groups[0], e.groupSize, e.groupCount, &e.fronts[0], &e.others[0],
		&e.order.Jobs[position], masked, end-position-masked, masks, &e.arrivals[step], &e.stream[step])
}
