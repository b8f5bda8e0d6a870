package graph

// This file estimates the makespan after each move of an operation of the critical path: the longest path
// through the operations that the move reorders, if all other heads and tails stay as they are (Balas and
// Vazacopoulos, 1998). Each estimate builds on the one before it, and so takes constant time.

// scan hands all moves to consider, but for those that are estimated above t.choice.score.
func (t *Tabu) scan() {
	path := t.graph.path
	for low := 0; low < len(path); {
		high := low
		for high+1 < len(path) && path[high].machine[before] == path[high+1] {
			high++
		}
		if high > low {
			t.scanBlock(path[high], path[low], low == 0)
		}
		low = high + 1
	}
	if t.graph.shop.Flexible() {
		t.scanMachines()
	}
}

// scanBlock scans the neighbourhood N7 of Zhang, Li, Guan and Rao (2007) in one block: a run of the
// critical path on one machine. Only a move that changes its first or last operation can shorten the
// path, and not even that at an end of the schedule.
func (t *Tabu) scanBlock(first, last *node, endsSchedule bool) {
	beginsSchedule := first.machine[before].isTerminal() && first.start() == first.machine[before].longest[before]
	if first.machine[after] == last {
		if !beginsSchedule || !endsSchedule {
			t.scanOutwards(last, first, after)
		}
		return
	}
	// No move is scanned twice: the swaps at the ends are outward moves, and so are
	// the moves from one end to the other, if that other end is scanned.
	firstLimit, lastLimit := last, first
	if !beginsSchedule && !endsSchedule {
		firstLimit, lastLimit = last.machine[before], first.machine[after]
	}
	if !endsSchedule {
		t.scanOutwards(last, first, after)
		t.scanInwards(last, lastLimit, before)
	}
	if !beginsSchedule {
		t.scanOutwards(first, last, before)
		t.scanInwards(first, firstLimit, after)
	}
}

// scanOutwards moves each operation, from the neighbour of end up to limit, past end. The
// names are those for a move towards later times; for the other side, time runs backwards.
func (t *Tabu) scanOutwards(end, limit *node, towards side) {
	ahead, behind := towards&1, towards.opposite()&1
	beyond := end.machine[ahead].longest[ahead]
	// These sum up the operations that are passed: their work; when they end, if only their routes hold them
	// up; the longest path from their start that leaves by a route; and the longest that also enters by one.
	var work, finish, leaving, through int64
	for passed := end; passed != limit && through <= t.choice.score; {
		head := passed.job[behind].longest[behind]
		work += passed.time
		finish = max(finish, head+work)
		leaving = max(leaving, passed.job[ahead].longest[ahead]) + passed.time
		through = max(through, head+leaving)

		n := passed.machine[behind]
		free := n.machine[behind].longest[behind]
		start := max(free+work, finish, n.job[behind].longest[behind])
		estimate := max(through, free+leaving, start+n.time+max(n.job[ahead].longest[ahead], beyond))
		if estimate <= t.choice.score {
			t.considerShift(n, end, towards, estimate)
		}
		passed = n
	}
}

// scanInwards moves n, an end of its block, past each operation from the second next up to limit.
func (t *Tabu) scanInwards(n, limit *node, towards side) {
	ahead, behind := towards&1, towards.opposite()&1
	head, tail := n.job[behind].longest[behind], n.job[ahead].longest[ahead]
	// finish is when the passed operations end, and through the longest path that leaves them by a route.
	finish, through := n.machine[behind].longest[behind], int64(0)
	for passed := n; passed != limit && through <= t.choice.score; {
		passed = passed.machine[ahead]
		finish = max(finish, passed.job[behind].longest[behind]) + passed.time
		through = max(through, finish+passed.job[ahead].longest[ahead])
		estimate := max(through, max(finish, head)+n.time+max(tail, passed.machine[ahead].longest[ahead]))
		if estimate <= t.choice.score && passed != n.machine[ahead] {
			t.considerShift(n, passed, towards, estimate)
		}
	}
}

// scanMachines moves each operation of the path to each of its other machines.
func (t *Tabu) scanMachines() {
	g := t.graph
	for machine := range t.cursors {
		t.cursors[machine] = g.machines[machine].machine[before]
	}
	for _, n := range g.path {
		operation := g.shop.Operations[n.operation]
		for mode := operation.First; mode < operation.End; mode++ {
			if mode != g.modes[n.operation] {
				t.scanMode(n, mode)
			}
		}
	}
}

// scanMode tries n in the places on another machine among which Mastrolilli and Gambardella (2000) show the
// best to be: behind all that ends before n can start, and ahead of all that has no longer a tail than n.
// The estimate is the longest path through n, or through the place that it leaves.
func (t *Tabu) scanMode(n *node, index int32) {
	mode := t.graph.shop.Modes[index]
	head, tail := n.job[before].longest[before], n.job[after].longest[after]
	penalty := int64(t.WorkWeight * float64(mode.Time-n.time))
	if head+mode.Time+tail+penalty > t.choice.score {
		return
	}
	leftBehind := n.machine[before].longest[before] + n.machine[after].longest[after]
	previous := t.cursors[mode.Machine]
	for previous.longest[before] > head && !previous.isTerminal() {
		previous = previous.machine[before]
	}
	for next := previous.machine[after]; next.longest[before] <= head && !next.isTerminal(); next = next.machine[after] {
		previous = next
	}
	t.cursors[mode.Machine] = previous
	for {
		next := previous.machine[after]
		estimate := max(leftBehind, max(head, previous.longest[before])+mode.Time+max(tail, next.longest[after]))
		if estimate+penalty <= t.choice.score {
			t.consider(n, index, previous, estimate+penalty, t.modes[index] > t.clock && estimate >= t.best)
		}
		if next.longest[after] <= tail {
			return
		}
		previous = next
	}
}
