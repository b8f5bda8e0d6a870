package vector

// SwapCosts sets costs[k] to the cost of order with the jobs at from and first+k
// exchanged, for some leading k, and returns how many. No first+k equals from.
func (e *RowEvaluator[T]) SwapCosts(order []int, from, first int, costs []int64) int {
	e.follow(order)
	count := min(len(costs), e.blocksPerCall*lanes[T]())
	e.extendHeads(min(from, first+count-1))
	for done := 0; done < count; done += lanes[T]() {
		block := newSwaps(from, first+done, min(count-done, lanes[T]()))
		e.broadcast(&e.heads[block.start*e.row], size[T](), e.Machines, &e.region(0)[0])
		if from < first {
			e.placeJob(block, e.placePartners(block, block.first), len(order))
		} else {
			e.placeJob(block, block.first, from)
			e.placePartners(block, len(order))
		}
		e.costSwaps(block, costs[done:][:block.count])
	}
	return count
}

// jobAt returns the job at a position of a lane's candidate.
func (e *RowEvaluator[T]) jobAt(s swaps, lane, position int) int {
	switch partner := s.first + lane; position {
	case s.from:
		position = partner
	case partner:
		position = s.from
	}
	return *e.order.At(position)
}

// placePartners schedules position s.from, where each lane has its partner, and the positions after
// it up to end. With setups the next position differs by lane too, so it is scheduled even if it is
// end. It returns the first position that is left.
func (e *RowEvaluator[T]) placePartners(s swaps, end int) int {
	last := s.from
	if e.setups != nil && s.from+1 < len(e.order.Jobs) {
		last++
	}
	for position := s.from; position <= last; position++ {
		e.gatherJobs(s, position, 0)
		plain := 0
		if position == last {
			plain = max(0, end-position-1)
		}
		e.advance(s, position, 1, plain, e.upTo(lanes[T]()-1))
	}
	return max(end, last+1)
}

// placeJob schedules the positions from start up to end. Lane k has the job of s.from at s.first+k.
func (e *RowEvaluator[T]) placeJob(s swaps, start, end int) {
	if start == end {
		return
	}
	e.gatherJobs(s, s.first, 1)
	if e.setups != nil {
		for lane := range s.count {
			e.setupRows[lane] = e.setupOffset(e.order.Jobs[s.from], *e.order.At(s.first + lane + 1))
		}
		e.gatherRows(regionLeaving, e.setups, &e.setupRows)
	}
	masked := min(s.first+s.count+1, end) - start
	e.advance(s, start, masked, end-start-masked, e.only(start-s.first))
}

// gatherJobs writes to the regions, for each lane k, the times, release time and setups of the job
// that its candidate has at position first + k·stride.
func (e *RowEvaluator[T]) gatherJobs(s swaps, first, stride int) {
	releases := e.region(regionTimes - 1)
	for lane := range s.count {
		position := first + lane*stride
		job := e.jobAt(s, lane, position)
		releases[lane], e.jobRows[lane] = T(e.records[job].release), e.rowOffset(job)
		if e.setups != nil {
			e.setupRows[lane] = e.setupOffset(e.jobAt(s, lane, position-1), job)
		}
	}
	e.gatherRows(regionTimes, e.times, &e.jobRows)
	if e.setups != nil {
		e.gatherRows(regionSetups, e.setups, &e.setupRows)
	}
}

func (e *RowEvaluator[T]) advance(s swaps, position, masked, plain int, masks *T) {
	e.laneExchange(e.base(), e.lastMachine, &e.region(0)[0], e.order.At(position), masked, plain, masks,
		&e.stream[e.cell(s, position, 0)])
}
