package vector

// InsertionCosts sets costs[k] to the cost of partial with item at position
// first+k, for some leading k, and returns how many.
func (e *Evaluator[T]) InsertionCosts(partial []int, item, first int, costs []int64) int {
	e.order.Follow(partial)
	if e.tails != nil {
		return e.insertionMakespans(item, first, costs)
	}
	count := min(len(costs), e.blocksPerCall*lanes[T]())
	e.extendHeads(first + count - 1)
	for done := 0; done < count; done += lanes[T]() {
		e.insertBlock(item, first+done, &e.costs[done])
	}
	return copy(costs, e.costs[:count])
}

// insertBlock costs a block of positions by scheduling all later jobs again.
func (e *Evaluator[T]) insertBlock(item, first int, costs *int64) {
	later := e.order.Jobs[first:]
	jobs, masked := &later[:1][0], min(len(later), lanes[T]())
	if e.Release != nil {
		e.broadcastReleases(item, later)
	}
	e.insert[e.perGroup-1](&e.groups[0], e.groupSize, e.groupCount, &e.heads[first], e.row*size[T](), item,
		jobs, masked, len(later)-masked, e.upTo(0), &e.arrivals[0], &e.stream[0])
	e.sumStream(0, item, jobs, len(later), &e.headCosts[first], costs)
}

// insertionMakespans is Taillard's acceleration: all positions take O(nm).
func (e *Evaluator[T]) insertionMakespans(item, first int, costs []int64) int {
	later := len(e.order.Jobs) - first
	e.extendHeads(first + len(costs) - 1)
	e.extendTails(later)
	e.join(&e.heads[first], e.tail(0, later), e.row*size[T](), e.Machines, &e.Job(item)[0], int(e.ReleaseOf(item)),
		blocks[T](len(costs)), &e.costs[0])
	if e.Release != nil {
		for k := range costs {
			e.costs[k] = max(e.costs[k], e.tailCosts[later-k])
		}
	}
	return copy(costs, e.costs)
}

// broadcastReleases fills the stream of arrivals for a job and those after it.
func (e *Evaluator[T]) broadcastReleases(job int, later []int) {
	e.releases[0] = T(e.Release[job])
	e.listReleases(1, later)
	e.broadcast(&e.releases[0], size[T](), 1+len(later), &e.arrivals[0])
}
