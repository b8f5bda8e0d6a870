package vector

// extendHeads brings the heads of at least the first count jobs up to date.
func (e *Evaluator[T]) extendHeads(count int) {
	from := e.order.Heads
	if count <= from {
		return
	}
	steps := blocks[T](count - from)
	jobs := e.order.Jobs[from:min(from+steps*lanes[T](), len(e.order.Jobs))]
	e.listReleases(0, jobs)
	e.scanForward(&e.tiles[0], e.tileSize, e.Machines, &jobs[0], steps, &e.releases[0], &e.completions[0],
		&e.heads[from], e.row*size[T](), &e.work[0])
	e.recordHeads(e.completions[:len(jobs)])
}

// extendTails brings the tails of at least the last count jobs up to date.
func (e *Evaluator[T]) extendTails(count int) {
	from, jobs := e.order.Tails, e.order.Jobs
	if count <= from {
		return
	}
	steps := blocks[T](count - from)
	e.scanBackward(&e.mirrored[0], e.tileSize, e.Machines, &jobs[len(jobs)-1-from], steps, &e.zeros[0], &e.completions[0],
		e.tail(e.Machines-1, from), e.row*size[T](), &e.work[0])
	e.order.Tails = min(from+steps*lanes[T](), len(jobs))
	if e.Release == nil {
		return // No path through the last jobs alone is the longest.
	}
	for k := from + 1; k <= e.order.Tails; k++ {
		e.tailCosts[k] = max(e.tailCosts[k-1], e.Release[jobs[len(jobs)-k]]+int64(*e.tail(0, k)))
	}
}

// tail points at the time from when the last count jobs enter a machine to their end.
func (e *Evaluator[T]) tail(machine, count int) *T {
	return &e.tails[lanes[T]()+(e.Machines-1-machine)*e.row+count]
}

// listReleases writes the release times of jobs, from the given index on.
func (e *Evaluator[T]) listReleases(from int, jobs []int) {
	if e.Release == nil {
		return
	}
	for index, job := range jobs {
		e.releases[from+index] = T(e.Release[job])
	}
}
