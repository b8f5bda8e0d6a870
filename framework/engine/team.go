package engine

import (
	"errors"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"example.com/mh/framework"
)

// A team runs searches on threads of their own. The members share nothing while
// they run; their work and their finds reach the parent when all have paused, in
// the order of the members.
type team struct {
	parent  *thread
	members []member
	// shares holds each member's part of the parent's limits.
	shares []Scope
}

type member struct {
	framework.Runner
	thread *thread
	spacer spacer
	calls  int
}

// settlingCalls is how many calls it takes a search to grow its scratch space.
const settlingCalls = 2

func (e *env) Team(size int) (framework.Team, error) {
	blocks := e.blocks(framework.RoleSearch)
	switch slot, _ := e.slot(framework.RoleSearch); {
	case !slot.Parallel || e.part.Shares != nil:
		return nil, errors.New("a team needs a Parallel slot of searches, and is built once")
	case size < 1 || len(blocks) == 0:
		return nil, errors.New("a team needs at least one search")
	}
	t := &team{parent: e.thread, members: make([]member, size)}
	for k := range t.members {
		t.spaceOut(k)
		thread := e.tree.newThread(max(1, e.cores/size))
		value, err := e.tree.build(blocks[k%len(blocks)], placeOf(e.place, framework.RoleSearch, k), thread)
		if err != nil {
			return nil, err
		}
		t.members[k].Runner, t.members[k].thread = value.(framework.Runner), thread
	}
	t.spaceOut(size - 1)
	t.shares = make([]Scope, size)
	e.part.Shares = &t.shares
	return t, nil
}

func (t *team) Start(from framework.Solution) {
	left, evaluations := t.parent.remaining()
	size := int64(len(t.members))
	for k := range t.shares {
		share := &t.shares[k]
		share.open(framework.Limits{})
		share.Time = left
		if evaluations != framework.Unlimited {
			share.Evaluations = (evaluations + size - 1 - int64(k)) / size
		}
		for _, frame := range t.parent.frames {
			share.Target = max(share.Target, frame.Target)
		}
	}
	t.together(func(k int) { t.members[k].Start(from) })
}

func (t *team) Advance(evaluations int64) bool {
	more := make([]bool, len(t.members))
	t.together(func(k int) { more[k] = t.members[k].Advance(evaluations) })
	return slices.Contains(more, true)
}

func (t *team) Adopt(k int, migrant framework.Solution) {
	t.within(k, t.deadline(), func(k int) { t.members[k].Adopt(migrant) })
	t.collect(k)
}

func (t *team) Best(k int) framework.Solution { return t.shares[k].Best }

func (t *team) together(work func(k int)) {
	var group errgroup.Group
	group.SetLimit(t.parent.cores)
	deadline := t.deadline()
	for k := range t.members {
		group.Go(func() error {
			t.within(k, deadline, work)
			return nil
		})
	}
	_ = group.Wait() // Failures go to the halt.
	for k := range t.members {
		t.collect(k)
	}
}

// deadline means nothing if the parent has no time limit.
func (t *team) deadline() time.Time {
	left, _ := t.parent.remaining()
	return time.Now().Add(left)
}

// within does a member's work in its share, on the parent's clock.
func (t *team) within(k int, deadline time.Time, work func(k int)) {
	share, thread := &t.shares[k], t.members[k].thread
	if share.timed() {
		share.Elapsed = share.Time - time.Until(deadline)
	}
	if t.members[k].calls++; t.members[k].calls <= settlingCalls {
		t.spaceOut(k)
		defer t.spaceOut(k)
	}
	thread.enter(share)
	defer thread.leave()
	thread.tree.halt.protect(func() { work(k) })
}

// spaceOut spends memory on a few members a core only.
func (t *team) spaceOut(k int) {
	if t.parent.cores > 1 && k < 4*t.parent.cores {
		t.members[k].spacer.grow()
	}
}

func (t *team) collect(k int) {
	thread := t.members[k].thread
	t.parent.spent += thread.spent
	thread.spent = 0
	t.parent.note(t.shares[k].Best)
	t.parent.proveBound(thread.bound)
	if thread.proved {
		t.parent.prove()
	}
	t.parent.retune(true) // A member may have seen the deadline before the parent's timer.
}
