package portable

// taillard is the splicer for the makespan (Taillard, 1990). It also keeps the
// tails of every suffix, so it schedules only the jobs that changed.
type taillard struct {
	*heads
	mirror line
	// tails counts jobs and machines from the end.
	tails table
	// alone[k] is the makespan of the last k jobs alone, with their release times.
	alone []int64
}

func newTaillard(h *heads, mirror line) *taillard {
	return &taillard{h, mirror, newTable(h.Model), make([]int64, h.Jobs+1)}
}

func (t *taillard) splice(first int, middle []piece, end int) int64 {
	later := len(t.order.Jobs) - end
	if t.order.Tails < later {
		t.extendTails(later)
	}
	t.begin(first, middle)
	makespan, tails := t.alone[later], t.tails.row(later)
	setups := t.line.setup(t.previous, t.at(end))[:len(t.front)]
	for machine, free := range t.front {
		makespan = max(makespan, free+setups[machine]+tails[len(tails)-1-machine])
	}
	return makespan
}

// insertions is splice for one job at successive positions of a standard line.
func (t *taillard) insertions(job, first int, costs []int64) {
	t.extend(first + len(costs) - 1)
	t.extendTails(len(t.order.Jobs) - first)
	for k := range costs {
		position, later := first+k, len(t.order.Jobs)-first-k
		setupsBefore, setupsAfter := t.line.setup(t.at(position-1), job), t.line.setup(job, t.at(position))
		through := join(t.fronts.row(position), setupsBefore, t.Job(job), setupsAfter, t.tails.row(later), t.ReleaseOf(job))
		costs[k] = max(through, t.alone[later])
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
		t.alone[k+1] = max(t.alone[k], t.ReleaseOf(job)+length)
	}
}
