package bound

import (
	"cmp"
	"math"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

// A machine is the relaxation in which one machine takes one job at a time, and all others take any
// number at once.
type machine struct {
	index int
	jobs  []operation
	// The jobs in the orders that the objective needs.
	sorted, byDue []int
}

// An operation is one job on a machine.
type operation struct {
	// before and after are the job's work on the earlier and the later machines.
	before, after int64
	// time is the processing time plus the least setup that the job can have. The first job of each
	// class counts the least setup from another class, since some job of the class must have one.
	time int64
	// setup is what to take off a sum of those times if this job comes first, and so needs no setup.
	setup int64
}

// chooseMachines returns the last machine and the busiest others, count in all, busiest first.
func chooseMachines(m *model.Model, count int) []*machine {
	loads := make([]int64, m.Machines)
	for job := range m.Jobs {
		for index, time := range m.Job(job) {
			loads[index] += time
		}
	}
	chosen := sortedBy(m.Machines, func(a, b int) int { return cmp.Compare(loads[b], loads[a]) })[:max(1, min(count, m.Machines))]
	if !slices.Contains(chosen, m.Machines-1) {
		chosen[len(chosen)-1] = m.Machines - 1
	}
	machines := make([]*machine, len(chosen))
	for k, index := range chosen {
		machines[k] = &machine{index: index, jobs: make([]operation, m.Jobs)}
	}
	work := make([]int64, m.Machines+1)
	for job := range m.Jobs {
		for index, time := range m.Job(job) {
			work[index+1] = work[index] + time
		}
		for _, c := range machines {
			c.jobs[job] = operation{before: work[c.index], after: work[m.Machines] - work[c.index+1], time: m.Job(job)[c.index]}
		}
	}
	for _, c := range machines {
		c.addSetups(m)
		c.sort(m)
	}
	return machines
}

func sortedBy(count int, compare func(a, b int) int) []int {
	indices := framework.Identity(count)
	slices.SortFunc(indices, func(a, b int) int { return cmp.Or(compare(a, b), a-b) })
	return indices
}

// addSetups adds to each job the least setup after any other job.
func (c *machine) addSetups(m *model.Model) {
	setups, classes := m.ClassSetups(c.index), m.SetupClasses()
	if setups == nil && m.SetupTimes == nil || m.Jobs == 1 {
		return
	}
	members := make([]int, classes)
	for job := range m.Jobs {
		members[m.SetupClass(job)]++
	}
	// change[to] is the least setup from another class, if there is one.
	change := slices.Repeat([]int64{math.MaxInt64}, classes)
	if m.SetupTimes != nil {
		change = slices.Repeat([]int64{m.SetupTimes[c.index]}, classes)
	}
	for from := range len(setups) / classes {
		for to, setup := range setups[from*classes:][:classes] {
			if members[from] > 0 && to != from {
				change[to] = min(change[to], setup)
			}
		}
	}
	carried := make([]bool, classes)
	for job := range c.jobs {
		class, o := m.SetupClass(job), &c.jobs[job]
		least, within := change[class], m.ClassSetup(c.index, class, class)
		o.setup = least
		if members[class] == m.Jobs {
			least, o.setup = within, within
		} else if carried[class] {
			least = min(least, within)
		}
		o.time, carried[class] = o.time+least, true
	}
}

// head returns the job's earliest start on the machine, less the setup that its time includes.
func (c *machine) head(m *model.Model, job int) int64 {
	return m.ReleaseOf(job) + c.jobs[job].before - c.jobs[job].setup
}

func (c *machine) sort(m *model.Model) {
	switch {
	case m.Objective == model.Makespan:
		c.sorted = sortedBy(m.Jobs, func(a, b int) int { return cmp.Compare(c.head(m, b), c.head(m, a)) })
	case m.Objective.Tardy():
		c.sorted = sortedBy(m.Jobs, func(a, b int) int { return cmp.Compare(c.jobs[a].time, c.jobs[b].time) })
		c.byDue = sortedBy(m.Jobs, func(a, b int) int { return cmp.Compare(c.due(m, a), c.due(m, b)) })
	default:
		c.sorted = sortedBy(m.Jobs, func(a, b int) int {
			weightA, weightB := m.WeightOf(a), m.WeightOf(b)
			if weightA == 0 || weightB == 0 {
				return cmp.Compare(weightB, weightA)
			}
			return cmp.Compare(c.jobs[a].time*weightB, c.jobs[b].time*weightA)
		})
	}
}

// due returns when a job must leave the machine to be on time.
func (c *machine) due(m *model.Model, job int) int64 { return m.DueOf(job) - c.jobs[job].after }

// makespan bounds the makespan if the machine is free for the open jobs from start on. For each
// head h, it is at least h, plus the times of the jobs whose head is h or later, plus the least
// work that one of those has on the later machines.
func (c *machine) makespan(m *model.Model, placed []bool, start int64) (bound int64) {
	work, after := int64(0), int64(math.MaxInt64)
	for _, job := range c.sorted {
		if !placed[job] {
			work, after = work+c.jobs[job].time, min(after, c.jobs[job].after)
			bound = max(bound, c.head(m, job)+work+after)
		}
	}
	return max(bound, start+work+after)
}

// flowtime bounds the open jobs' flowtime by Smith's rule: least time per weight first.
func (c *machine) flowtime(m *model.Model, placed []bool, start int64) (bound int64) {
	for _, job := range c.sorted {
		if !placed[job] {
			start += c.jobs[job].time
			bound += m.WeightOf(job) * max(0, start+c.jobs[job].after)
		}
	}
	return bound
}

// tardiness bounds the open jobs' tardiness without weights. The k-th job cannot end
// before the k shortest, and it is best to give that end the k-th due date (Kim, 1995).
func (c *machine) tardiness(m *model.Model, placed []bool, start int64) (bound int64) {
	byDue := c.byDue
	for _, job := range c.sorted {
		if placed[job] {
			continue
		}
		for placed[byDue[0]] {
			byDue = byDue[1:]
		}
		start += c.jobs[job].time
		bound += max(0, start-c.due(m, byDue[0]))
		byDue = byDue[1:]
	}
	return bound
}
