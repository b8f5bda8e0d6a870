package portable

// taillard is the splicer for the makespan (Taillard, 1990). It also keeps the
// tails of every suffix, so it schedules only the jobs that changed.
type taillard struct {
	*heads
	mirror recurrence
	// Row k of tails is for the last k jobs, with the last machine first: the time from when those
	// jobs enter the machine to their end.
	tails table
	// suffixMakespans[k] is the makespan of the last k jobs alone, with their release times.
	suffixMakespans []int64
}

func newTaillard(h *heads, mirror recurrence) *taillard {
	return &taillard{h, mirror, newTable(h.Model), make([]int64, h.Jobs+1)}
}

func (t *taillard) splice(first int, middle []segment, end int) int64 {
	later := len(t.order.Jobs) - end
	if t.order.Tails < later {
		t.extendTails(later)
	}
	t.begin(first, middle)
	makespan, tails := t.suffixMakespans[later], t.tails.row(later)
	setups := t.recurrence.setup(t.previous, t.at(end))[:len(t.front)]
	for machine, free := range t.front {
		makespan = max(makespan, free+setups[machine]+tails[len(tails)-1-machine])
	}
	return makespan
}

// insertions is splice for one job at successive positions of a standard recurrence.
func (t *taillard) insertions(job, first int, costs []int64) {
	t.extend(first + len(costs) - 1)
	t.extendTails(len(t.order.Jobs) - first)
	for k := range costs {
		position, later := first+k, len(t.order.Jobs)-first-k
		setupsBefore, setupsAfter := t.recurrence.setup(t.at(position-1), job), t.recurrence.setup(job, t.at(position))
		through := join(t.fronts.row(position), setupsBefore, t.Job(job), setupsAfter, t.tails.row(later), t.ReleaseOf(job))
		costs[k] = max(through, t.suffixMakespans[later])
	}
}

// join returns the longest path through a job that lies between heads and tails.
func join(heads, setupsBefore, times, setupsAfter, tails []int64, clock int64) (longest int64) {
	heads, setupsBefore, setupsAfter = heads[:len(times)], setupsBefore[:len(times)], setupsAfter[:len(times)]
	for machine, time := range times {
		clock = max(clock, heads[machine]+setupsBefore[machine]) + time
		longest = max(longest, clock+setupsAfter[machine]+tails[len(tails)-1-machine])
	}
	return longest
}

// extendTails brings the tails of the last count jobs up to date.
func (t *taillard) extendTails(count int) {
	for ; t.order.Tails < count; t.order.Tails++ {
		k := t.order.Tails
		position := len(t.order.Jobs) - 1 - k
		job := t.order.Jobs[position]
		length := t.mirror.step(t.tails.row(k+1), t.tails.row(k), t.at(position+1), job)
		t.suffixMakespans[k+1] = max(t.suffixMakespans[k], t.ReleaseOf(job)+length)
	}
}
