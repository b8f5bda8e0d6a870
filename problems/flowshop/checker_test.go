package flowshop

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"example.com/mh/problems/flowshop/internal/model"
)

// A checker verifies schedules of a week from the rules in docs/flowshop.md alone.
// It walks the wall clock hour by hour.
type checker struct {
	*week
	// wall holds, as far as it was needed, the hours since monday in which any
	// machine is open, from the start of the plan on. Working time is an index of it.
	wall []int
}

func (h openHours) inShift(hour int) bool {
	since := hour - h.from + 100*7*24
	return since/24%7 < h.days && since%24 < h.length
}

// open reports whether a machine can work during an hour of the wall clock.
func (w *week) open(stage, number, hour int) bool {
	open := true
	levels := []openHours{w.shop, w.stages[stage].hours[0], w.stages[stage].hours[1+number]}
	for _, hours := range levels {
		if hours.days > 0 {
			open = hours.inShift(hour)
		}
	}
	for _, hours := range levels {
		open = open && !slices.ContainsFunc(hours.closed, func(span [2]int) bool { return span[0] <= hour && hour < span[1] })
	}
	return open
}

func (w *week) anyOpen(hour int) bool {
	for index, stage := range w.stages {
		for number := range stage.machines() {
			if w.open(index, number, hour) {
				return true
			}
		}
	}
	return false
}

// working returns the working time at an hour of the wall clock.
func (w *week) working(hour int) (count int) {
	for between := min(hour, w.from); between < max(hour, w.from); between++ {
		if w.anyOpen(between) {
			count += cmp.Compare(hour, w.from)
		}
	}
	return count
}

// hour returns the hour of the wall clock that follows a working time.
func (c *checker) hour(working int) int {
	for len(c.wall) <= working {
		hour := c.from
		if len(c.wall) > 0 {
			hour = c.wall[len(c.wall)-1] + 1
		}
		for !c.anyOpen(hour) {
			hour++
		}
		c.wall = append(c.wall, hour)
	}
	return c.wall[working]
}

// work returns when some hours of work start and end on a machine, in working time.
func (c *checker) work(stage, number, earliest, hours int) (start, end int) {
	for start = earliest; !c.open(stage, number, c.hour(start)); {
		start++
	}
	for end = start; hours > 0; end++ {
		if c.open(stage, number, c.hour(end)) {
			hours--
		}
	}
	return start, end
}

func (c *checker) releaseOf(job weekJob) int {
	if job.releaseIsAt {
		return max(0, c.working(job.release))
	}
	return job.release
}

// setup takes -1 for no job before.
func (c *checker) setup(stage, previous, next int) int {
	if previous < 0 && !c.firstSetups {
		return 0
	} else if previous < 0 {
		previous = next
	}
	from, to := c.jobs[previous].family, c.jobs[next].family
	if c.changeovers != nil {
		return c.changeovers[stage][from][to]
	} else if from == to {
		return 0
	}
	return c.stages[stage].setup
}

// A stay is an operation with what the checker has found out about it.
type stay struct {
	Operation
	position, job int
	// arrival is when the job could start, and ready when the machine could.
	arrival, ready int
}

// check returns the values of a schedule by every objective, or the first rule that it breaks.
func (c *checker) check(s Schedule) (map[string]string, error) {
	if err := c.checkJobs(s); err != nil {
		return nil, err
	}
	ends, byJob, setups := make([]int, len(s.Jobs)), make([][]stay, len(s.Jobs)), 0
	for position, job := range s.Jobs {
		ends[position] = c.releaseOf(c.jobs[job.Index])
	}
	for stage := range c.stages {
		queue := c.queue(s, stage, ends)
		sum, err := c.checkStage(s, stage, queue)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", stageName(stage), err)
		}
		setups += sum
		for _, stay := range queue {
			ends[stay.position], byJob[stay.position] = int(stay.End), append(byJob[stay.position], stay)
		}
	}
	for position, stays := range byJob {
		if err := c.checkRoute(stays); err != nil || s.Jobs[position].End() != int64(ends[position]) {
			return nil, fmt.Errorf("%s ends at %d: %w", s.Jobs[position].Name, s.Jobs[position].End(), err)
		}
	}
	return c.values(s, ends, setups), nil
}

func (c *checker) checkJobs(s Schedule) error {
	seen := map[int]bool{}
	for position, scheduled := range s.Jobs {
		job := c.jobs[scheduled.Index]
		seen[scheduled.Index] = true
		switch frozen := position < c.freeze; {
		case scheduled.Frozen != frozen, frozen && scheduled.Index != c.start[position]:
			return fmt.Errorf("%s is in place %d, but the frozen jobs are %v", scheduled.Name, position+1, c.start[:c.freeze])
		case job.hasDue != (scheduled.Due != nil), job.hasDue && (*scheduled.Due != int64(c.working(job.due)) || !scheduled.DueAt.Equal(at(job.due))):
			return fmt.Errorf("%s has the wrong due date", scheduled.Name)
		}
		for stage, operation := range scheduled.Operations {
			if operation.Skipped != (job.times[stage] < 0) {
				return fmt.Errorf("%s skips the wrong machines", scheduled.Name)
			}
		}
	}
	if len(seen) != len(c.jobs) || len(s.Jobs) != len(c.jobs) {
		return errors.New("some job is not there once")
	}
	return nil
}

// queue returns the operations of a stage in the sequence in which it must take them.
func (c *checker) queue(s Schedule, stage int, arrivals []int) []stay {
	var queue []stay
	for position, job := range s.Jobs {
		if c.jobs[job.Index].times[stage] >= 0 {
			queue = append(queue, stay{Operation: job.Operations[stage], position: position, job: job.Index, arrival: arrivals[position]})
		}
	}
	if stage > 0 && slices.ContainsFunc(c.stages, func(s weekStage) bool { return s.machines() > 1 }) {
		slices.SortStableFunc(queue, func(a, b stay) int { return a.arrival - b.arrival })
	}
	return queue
}

// checkStage fills in when each operation's machine was ready, and sums the setups.
func (c *checker) checkStage(s Schedule, stage int, queue []stay) (setups int, err error) {
	machines := c.stages[stage].machines()
	free, last := slices.Repeat([]int{c.stages[stage].ready}, machines), slices.Repeat([]int{-1}, machines)
	for index := range queue {
		o, hours := &queue[index], c.jobs[queue[index].job].times[stage]
		readyAt, finishes := slices.Clone(free), make([]int, machines)
		for number := range machines {
			if setup := c.setup(stage, last[number], o.job); setup > 0 {
				_, readyAt[number] = c.work(stage, number, free[number], setup)
			}
			_, finishes[number] = c.work(stage, number, max(o.arrival, readyAt[number]), hours)
		}
		if o.Number != slices.Index(finishes, slices.Min(finishes)) {
			return 0, fmt.Errorf("%+v is not on the first machine that would finish it first, by %v", *o, finishes)
		}
		o.ready = readyAt[o.Number]
		setup := c.setup(stage, last[o.Number], o.job)
		if err := errors.Join(c.checkStay(stage, *o, free[o.Number], setup), c.checkClock(s.Times(o.position, stage), *o)); err != nil {
			return 0, fmt.Errorf("%+v: %w", *o, err)
		}
		if c.variant == model.NoIdle && index > 0 && o.Start != queue[index-1].End {
			return 0, fmt.Errorf("the machine idles before %+v", *o)
		}
		free[o.Number], last[o.Number], setups = int(o.Leave), o.job, setups+setup
	}
	if c.variant == model.NoIdle && len(queue) > 0 && int(queue[0].Start) > c.stages[stage].ready &&
		!slices.ContainsFunc(queue, func(o stay) bool { return int(o.Start) == o.arrival }) {
		return 0, errors.New("the machine could start earlier")
	}
	return setups, nil
}

func (c *checker) checkStay(stage int, o stay, free, setup int) error {
	start, end := c.work(stage, o.Number, int(o.Start), c.jobs[o.job].times[stage])
	earliest, _ := c.work(stage, o.Number, max(o.arrival, o.ready), 0)
	setupStart, setupEnd := c.work(stage, o.Number, free, setup)
	switch {
	case int(o.Start) < o.arrival:
		return errors.New("it starts before its release, or on two machines at once")
	case int(o.Start) < o.ready:
		return errors.New("it overlaps the job before, its setup, or the time before the machine is ready")
	case int(o.Start) != start:
		return errors.New("it starts while the machine is closed")
	case int(o.End) != end:
		return errors.New("its open hours are not its processing time")
	case setup == 0 && o.SetupStart != o.SetupEnd, setup > 0 && (int(o.SetupStart) != setupStart || int(o.SetupEnd) != setupEnd):
		return errors.New("its changeover is wrong")
	case (c.variant == model.Standard || c.variant == model.Blocking) && start != earliest:
		return errors.New("it could start earlier")
	}
	return nil
}

// checkClock checks an operation's times on the wall clock.
func (c *checker) checkClock(times Times, o stay) error {
	for _, span := range []struct {
		from, to     int64
		fromAt, toAt time.Time
	}{{o.Start, o.End, times.Start, times.End}, {o.SetupStart, o.SetupEnd, times.SetupStart, times.SetupEnd}} {
		if span.to > span.from && (!span.fromAt.Equal(at(c.hour(int(span.from)))) || !span.toAt.Equal(at(c.hour(int(span.to)-1)+1))) {
			return fmt.Errorf("on the wall clock it is %v", times)
		}
	}
	if o.Start == o.End && (times.Start != times.End || c.working(int(times.End.Sub(monday).Hours())) != int(o.End)) {
		return fmt.Errorf("it takes no time, but on the wall clock it is %v", times)
	}
	return nil
}

// checkRoute checks the operations of one job against each other.
func (c *checker) checkRoute(stays []stay) error {
	tight := int(stays[0].Start) == stays[0].arrival
	for index, o := range stays {
		next := o.End
		if index+1 < len(stays) {
			next = stays[index+1].Start
		}
		switch tight = tight || int(o.Start) == o.ready; {
		case c.variant == model.NoWait && next != o.End:
			return errors.New("it waits")
		case c.variant == model.Blocking && o.Leave != next, c.variant != model.Blocking && o.Leave != o.End:
			return errors.New("it leaves a machine at the wrong time")
		}
	}
	if c.variant == model.NoWait && !tight {
		return errors.New("it could start earlier")
	}
	return nil
}

func (c *checker) values(s Schedule, ends []int, setups int) map[string]string {
	values := map[string]int{}
	if c.changeovers != nil || c.stages[0].setup > 0 {
		values["setup_time"] = setups
	}
	for position, end := range ends {
		job, late := c.jobs[s.Jobs[position].Index], 0
		if job.hasDue {
			late = max(0, end-c.working(job.due))
		}
		values["flowtime"] += end
		values["weighted_flowtime"] += job.weight * end
		values["makespan"] = max(values["makespan"], end)
		values["tardiness"] += late
		values["weighted_tardiness"] += job.weight * late
		values["max_tardiness"] = max(values["max_tardiness"], late)
		values["late_jobs"] += min(late, 1)
	}
	texts := map[string]string{}
	for name, value := range values {
		texts[name] = strconv.Itoa(value)
	}
	return texts
}
