// Package shoptest serves the job shop's tests and benchmarks. It makes random shops, and
// checks any schedule from the rules alone: on the wall clock, and with none of the model's code.
package shoptest

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"example.com/mh/problems/jobshop/internal/shop"
)

// An Entry is the place of one operation, in working time. Step is its index in the route.
type Entry struct {
	Order, Step, Machine int
	Needs                []int
	Start, End           int64
}

// A Verdict holds what the objectives of a valid schedule follow from.
type Verdict struct {
	// Completions is by order, and 0 for one that is complete.
	Completions []int64
	Changeovers int64
}

// Check returns the first rule that a schedule breaks. Entries that take no time, and
// share a machine and a start, count as done in the order in which they are listed.
func Check(s *shop.Shop, entries []Entry) error {
	_, err := Judge(s, entries)
	return err
}

// Judge is [Check], and measures a valid schedule.
func Judge(s *shop.Shop, entries []Entry) (Verdict, error) {
	c := checker{Shop: s, wall: newWall(s, entries), byStep: map[[2]int]Entry{}, leaves: map[int]time.Duration{}}
	c.Completions = make([]int64, len(s.Orders))
	for _, e := range entries {
		c.byStep[[2]int{e.Order, e.Step}] = e
	}
	for order := range s.Orders {
		if _, err := c.route(order); err != nil {
			return Verdict{}, err
		}
	}
	if c.checked != len(entries) {
		return Verdict{}, fmt.Errorf("%d operations are to be done, but there are %d entries", c.checked, len(entries))
	}
	return c.Verdict, c.resources(entries)
}

type checker struct {
	*shop.Shop
	Verdict
	wall   wall
	byStep map[[2]int]Entry
	// leaves holds when each order that has been checked is complete.
	leaves  map[int]time.Duration
	checked int
}

// route checks an order's steps, and returns when it is complete.
func (c *checker) route(index int) (time.Duration, error) {
	if leave, ok := c.leaves[index]; ok {
		return leave, nil
	}
	order := c.Orders[index]
	first := slices.IndexFunc(order.Route, func(o shop.Operation) bool { return o.Status != shop.Done })
	if first < 0 {
		return 0, nil
	}
	var ready time.Duration
	for _, part := range order.After {
		leave, err := c.route(part)
		if err != nil {
			return 0, err
		}
		ready = max(ready, leave)
	}
	for step := first; step < len(order.Route); step++ {
		e, ok := c.byStep[[2]int{index, step}]
		if !ok {
			return 0, fmt.Errorf("order %d, step %d is missing", index, step)
		}
		if order.Route[step].Status != shop.Running {
			ready = max(ready, c.wall.release(order))
		}
		end, err := c.operation(order.Route[step], e, ready)
		if err != nil {
			return 0, fmt.Errorf("%+v %w", e, err)
		}
		ready = end + c.wall.length(order.Route[step].Wait)
		c.checked++
	}
	c.leaves[index], c.Completions[index] = ready, c.wall.working(ready)
	return ready, nil
}

// operation checks one entry that may start at ready, and returns when its work ends.
func (c *checker) operation(o shop.Operation, e Entry, ready time.Duration) (time.Duration, error) {
	start, end := c.wall.period(e)
	isFixed := o.Status == shop.Fixed && o.FixedStart >= 0
	isOfMode := func(mode shop.Mode) bool {
		return mode.Machine == e.Machine && slices.Equal(slices.Sorted(slices.Values(mode.Needs)), slices.Sorted(slices.Values(e.Needs))) &&
			c.wall.open(held(e), start, end) == c.wall.length(mode.Time)
	}
	switch {
	case start < ready:
		return 0, errors.New("starts before its order arrives")
	case isFixed && e.Start != o.FixedStart:
		return 0, errors.New("misses its fixed start")
	case !slices.ContainsFunc(o.Modes, isOfMode):
		return 0, errors.New("has resources or a length that no mode has")
	case e.Machine == shop.None && isFixed:
		return start, nil
	case e.Machine == shop.None:
		return ready, nil
	case c.wall.open(held(e), start, start+1) == 0, end > start && c.wall.open(held(e), end-1, end) == 0:
		return 0, errors.New("starts or ends while one of its resources is closed")
	}
	var free time.Duration
	for _, resource := range held(e) {
		free = max(free, c.wall.start(c.Resources[resource].Ready))
	}
	if start < free || o.Status == shop.Running && c.wall.open(held(e), free, start) > 0 {
		return 0, errors.New("starts before its resources are ready or, if it is running, later than it could")
	}
	return end, nil
}

func held(e Entry) []int {
	if e.Machine == shop.None {
		return nil
	}
	return append([]int{e.Machine}, e.Needs...)
}

// resources checks that each does one thing at a time, and is changed over between them.
func (c *checker) resources(entries []Entry) error {
	isNeeded := map[int]bool{}
	for _, e := range entries {
		for _, mode := range c.Orders[e.Order].Route[e.Step].Modes {
			for _, need := range mode.Needs {
				isNeeded[need] = true
			}
		}
	}
	last := map[int]Entry{}
	byTime := func(a, b Entry) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)) }
	for _, e := range slices.SortedStableFunc(slices.Values(entries), byTime) {
		for _, resource := range held(e) {
			previous, hasPrevious := last[resource]
			if !hasPrevious {
				previous = Entry{Order: shop.None, End: c.Resources[resource].Ready}
			}
			if err := c.follows(resource, previous, e, !isNeeded[resource]); err != nil {
				return fmt.Errorf("on resource %d, %+v after %+v %w", resource, e, previous, err)
			}
			last[resource] = e
		}
	}
	return nil
}

func (c *checker) follows(resource int, previous, e Entry, isChangedOver bool) error {
	isRunning := c.Orders[e.Order].Route[e.Step].Status == shop.Running
	switch {
	case e.Start < previous.End:
		return errors.New("starts too early")
	case !isChangedOver:
		return nil
	case isRunning && previous.Order != shop.None:
		return errors.New("is running, but is not the first")
	case isRunning:
		return nil
	}
	changeover := c.changeover(c.Resources[resource], previous.Order, e.Order)
	c.Changeovers += changeover
	if c.wall.open([]int{resource}, c.wall.start(previous.End), c.wall.start(e.Start)) < c.wall.length(changeover) {
		return fmt.Errorf("leaves no room for a changeover of %d", changeover)
	}
	return nil
}

func (c *checker) changeover(r shop.Resource, previous, next int) int64 {
	left, isPrepared := r.Prepared[next]
	switch to := c.Orders[next].Family; {
	case previous == shop.None && isPrepared:
		return left
	case previous == shop.None && r.FirstSetups != nil:
		return r.FirstSetups[to]
	case previous == shop.None, previous == next:
		return 0
	case r.Changeovers != nil:
		return r.Changeovers[c.Orders[previous].Family*max(1, len(c.FamilyNames))+to]
	case c.Orders[previous].Family == to:
		return 0
	}
	return r.SetupTime
}
