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

// jobAt returns the job at a position of a lane's candidate. Spare lanes repeat the last.
func (e *RowEvaluator[T]) jobAt(s swaps, lane, position int) int {
	switch partner := s.first + min(lane, s.count-1); position {
	case s.from:
		position = partner
	case partner:
		position = s.from
	}
	return *e.order.At(position)
}

// placePartners gives each lane its own job at s.from, and with setups its own
// way to the next job. It goes on at least to end, and returns where it stopped.
func (e *RowEvaluator[T]) placePartners(s swaps, end int) int {
	last := s.from
	if e.setups != nil && s.from+1 < len(e.order.Jobs) {
		last++
	}
	for position := s.from; position <= last; position++ {
		e.gatherJobs(s, func(int) int { return position })
		plain := 0
		if position == last {
			plain = max(0, end-position-1)
		}
		e.advance(s, position, 1, plain, e.upTo(lanes[T]()-1))
	}
	return max(end, last+1)
}

// placeJob gives each lane the job of s.from at its own position, from start to end.
func (e *RowEvaluator[T]) placeJob(s swaps, start, end int) {
	if start == end {
		return
	}
	e.gatherJobs(s, func(lane int) int { return s.first + min(lane, s.count-1) })
	if e.setups != nil {
		job := e.order.Jobs[s.from]
		e.gatherRows(regionLeaving, e.setups, func(lane int) int { return e.setupOffset(job, *e.order.At(s.first + lane + 1)) })
	}
	masked := min(s.first+s.count+1, end) - start
	e.advance(s, start, masked, end-start-masked, e.only(start-s.first))
}

// gatherJobs fills the regions with the job that each lane has at a position of its own.
func (e *RowEvaluator[T]) gatherJobs(s swaps, position func(lane int) int) {
	var jobs, previous [vectorSize / 2]int
	releases := e.region(regionTimes - 1)
	for lane := range lanes[T]() {
		at := position(lane)
		jobs[lane], previous[lane] = e.jobAt(s, lane, at), e.jobAt(s, lane, at-1)
		releases[lane] = T(e.records[jobs[lane]].release)
	}
	e.gatherRows(regionTimes, e.times, func(lane int) int { return jobs[lane] * e.row * size[T]() })
	if e.setups != nil {
		e.gatherRows(regionSetups, e.setups, func(lane int) int { return e.setupOffset(previous[lane], jobs[lane]) })
	}
}

func (e *RowEvaluator[T]) advance(s swaps, position, masked, plain int, masks *T) {
	e.laneExchange(e.base(), e.lastMachine, &e.region(0)[0], e.order.At(position), masked, plain, masks,
		&e.stream[e.cell(s, position, 0)])
}
