package graph

import (
	"cmp"
	"context"
	"fmt"
	"slices"
)

// maxGroupWork bounds the modes that are looked at for all groups of machines together.
const maxGroupWork = 20_000_000

// LowerBound returns a makespan that no schedule of the shop is below. It is the highest of the bounds of each
// route, of each machine, and of each group of machines. If ctx ends, it leaves out the remaining groups.
func LowerBound(ctx context.Context, s *Shop) int64 {
	heads, tails := s.leastHeadsAndTails()
	var bound int64
	tied := make([][]task, len(s.Ready)) // The operations that have one mode, by machine.
	tasks := make([]task, len(s.Operations))
	for operation := range int32(len(tasks)) {
		t := task{heads[operation], s.leastTime(operation), tails[operation]}
		tasks[operation] = t
		bound = max(bound, t.head+t.time+t.tail)
		if modes := s.modesOf(operation); len(modes) == 1 {
			tied[modes[0].Machine] = append(tied[modes[0].Machine], t)
		}
	}
	for _, machine := range tied {
		bound = max(bound, oneMachineBound(machine))
	}
	for _, group := range s.groups() {
		if ctx.Err() != nil {
			break
		}
		bound = max(bound, loadBound(s.confinedTo(group, tasks), len(group)))
	}
	return bound
}

// A task is an operation at its fastest, with the least time that passes before and after it.
type task struct {
	head, time, tail int64
}

// oneMachineBound is the makespan of Jackson's schedule, which always works on the released task with the
// longest tail, and may interrupt another for it. No schedule without interruptions is shorter (Carlier, 1982).
func oneMachineBound(tasks []task) (bound int64) {
	slices.SortFunc(tasks, func(a, b task) int { return cmp.Compare(a.head, b.head) })
	var (
		released queue
		now      int64
	)
	for next := 0; next < len(tasks) || len(released) > 0; {
		if len(released) == 0 {
			now = max(now, tasks[next].head)
		}
		for ; next < len(tasks) && tasks[next].head <= now; next++ {
			released.add(-tasks[next].tail, int32(next))
		}
		running := &tasks[released[0].id]
		if next < len(tasks) && now+running.time > tasks[next].head {
			running.time -= tasks[next].head - now
			now = tasks[next].head
			continue
		}
		now += running.time
		bound = max(bound, now+running.tail)
		released.take()
	}
	return bound
}

// loadBound bounds the makespan of tasks that share some machines. If k of those are used, each waits for the
// head of its first task, works, and is followed by the tail of its last. So k makespans are at least all the
// work, the k least heads and the k least tails (Carlier, 1987).
func loadBound(tasks []task, machines int) (bound int64) {
	heads, tails := make([]int64, len(tasks)), make([]int64, len(tasks))
	var sum int64
	for k, t := range tasks {
		heads[k], tails[k] = t.head, t.tail
		sum += t.time
	}
	slices.Sort(heads)
	slices.Sort(tails)
	// Sharing the work among more machines lowers the bound, until their heads and tails outweigh that.
	for used := int64(1); used <= int64(min(machines, len(tasks))); used++ {
		idle := heads[used-1] + tails[used-1]
		if used > 1 && idle >= bound {
			break
		}
		sum += idle
		bound = (sum + used - 1) / used
	}
	return bound
}

// groups returns all machines, and then the sets of machines among which some operation can choose, as far
// as maxGroupWork allows. It returns none if the shop is not flexible.
func (s *Shop) groups() [][]int32 {
	if !s.Flexible() {
		return nil
	}
	all := make([]int32, len(s.Ready))
	for machine := range all {
		all[machine] = int32(machine)
	}
	groups, seen := [][]int32{all}, map[string]bool{}
	for operation := int32(0); int(operation) < len(s.Operations) && len(groups)*len(s.Modes) < maxGroupWork; operation++ {
		var group []int32
		for _, mode := range s.modesOf(operation) {
			group = append(group, mode.Machine)
		}
		slices.Sort(group)
		if key := fmt.Sprint(group); len(group) > 1 && !seen[key] {
			seen[key] = true
			groups = append(groups, group)
		}
	}
	return groups
}

// confinedTo returns the tasks of those operations that have no machine outside the group.
func (s *Shop) confinedTo(group []int32, tasks []task) (confined []task) {
	inside := make([]bool, len(s.Ready))
	for _, machine := range group {
		inside[machine] = true
	}
	for operation, t := range tasks {
		if !slices.ContainsFunc(s.modesOf(int32(operation)), func(mode Mode) bool { return !inside[mode.Machine] }) {
			confined = append(confined, t)
		}
	}
	return confined
}
