package tree

import (
	"errors"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"example.com/mh/framework"
)

// A team is a [framework.Team]: it runs searches on threads of their own. The
// members share nothing while they run. Their work and their best solutions reach
// the parent when all have paused, in the order of the members.
type team struct {
	env     *Env
	parent  *Thread
	members []member
	// shares holds the outermost scope of each member: its part of the parent's limits.
	shares []Scope
}

type member struct {
	framework.Runner
	thread *Thread
	// collected is how many of the member's evaluations have been added to the parent's count.
	collected int64
	// During the team's Advance, the member runs until its count of evaluations reaches until. unfinished
	// says that it has not got there and can go on. more is what its own Advance last returned.
	until            int64
	unfinished, more bool

	padding padding
	calls   int
}

// Team implements [framework.Env].
func (e *Env) Team(size int) (framework.Team, error) {
	blocks := e.blocks(framework.RoleSearch)
	switch slot, _ := e.slot(framework.RoleSearch); {
	case !slot.Parallel || e.team != nil:
		return nil, errors.New("a team needs a Parallel slot of searches, and is built once")
	case size < 1 || len(blocks) == 0:
		return nil, errors.New("a team needs at least one search")
	}
	t := &team{env: e, parent: e.thread, members: make([]member, size), shares: make([]Scope, size)}
	for k := range t.members {
		t.pad(k)
		thread := e.Tree().NewThread(max(1, e.thread.cores/size))
		value, err := thread.Build(blocks[k%len(blocks)], Place(e.Place, framework.RoleSearch, k))
		if err != nil {
			return nil, err
		}
		t.members[k].Runner, t.members[k].thread = value.(framework.Runner), thread
	}
	t.pad(size - 1)
	e.team = t
	return t, nil
}

func (t *team) Start(from framework.Solution) {
	if len(from.Order) < t.parent.size {
		t.env.Fail(errNeedsAllItems)
	}
	stall, _ := t.stall()
	for k := range t.shares {
		t.shares[k].Open(framework.Limits{})
		t.shares[k].Constructing = stall != framework.Unlimited
	}
	t.shareEvaluations()
	t.together(func(k int) { t.members[k].Start(from) })
}

// Advance pauses all members, between two steps, whenever their evaluations together may have
// reached a stall limit of the parent. The pause does not change what a member does next.
func (t *team) Advance(evaluations int64) bool {
	t.shareEvaluations()
	for k := range t.members {
		m := &t.members[k]
		m.until, m.unfinished = saturatingAdd(m.thread.spent, evaluations), true
	}
	for running := len(t.members); running > 0; {
		_, allowance := t.stall()
		if allowance != framework.Unlimited {
			allowance = 1 + (allowance-1)/int64(running)
		}
		t.together(func(k int) { t.members[k].advance(allowance) })
		running = 0
		for k := range t.members {
			if t.members[k].unfinished && !t.parent.Stopped() {
				running++
			}
		}
	}
	return slices.ContainsFunc(t.members, func(m member) bool { return m.more })
}

func (m *member) advance(allowance int64) {
	if m.unfinished {
		m.more = m.Advance(min(allowance, m.until-m.thread.spent))
		m.unfinished = m.more && m.thread.spent < m.until
	}
}

func (t *team) Adopt(k int, migrant framework.Solution) {
	t.inherit(k)
	t.within(k, time.Now(), func(k int) { t.members[k].Adopt(migrant) })
	t.collect(k, k+1)
}

func (t *team) Best(k int) framework.Solution { return t.shares[k].Best }

// stall returns the tightest of the parent's stall limits, and the fewest
// evaluations after which one of them could be met.
func (t *team) stall() (limit, left int64) {
	limit, left = framework.Unlimited, framework.Unlimited
	for _, s := range t.parent.scopes {
		s.Spent = t.parent.spent - s.base
		limit, left = min(limit, s.Stall), min(left, s.Stall, s.stallLeft())
	}
	return limit, left
}

// shareEvaluations divides the parent's remaining evaluations evenly among the members, unless
// their shares already add up to that. So it acts at the start, and after a resumed run has
// been given new limits. A member that had used up its old share starts again from its best.
func (t *team) shareEvaluations() {
	_, left := t.parent.remaining()
	var shared int64
	for _, share := range t.shares {
		if share.Evaluations == framework.Unlimited {
			shared = framework.Unlimited
			break
		}
		shared += share.Evaluations - share.Spent
	}
	if shared == left {
		return
	}
	size, ended := int64(len(t.shares)), make([]bool, len(t.shares))
	for k := range t.shares {
		share := &t.shares[k]
		ended[k] = share.Spent >= share.Evaluations && share.Best.Cost != framework.Unknown
		share.Evaluations = framework.Unlimited
		if left != framework.Unlimited {
			share.Evaluations = share.Spent + (left+size-1-int64(k))/size
		}
	}
	if slices.Contains(ended, true) {
		t.together(func(k int) {
			if ended[k] {
				t.members[k].Start(t.shares[k].Best)
			}
		})
	}
}

// inherit gives member k the parent's current deadline, target and stall limit. The member's
// count towards that stall limit restarts at each call. So the parent decides when the team has
// stalled, and the member's copy only cuts short a single step that is longer than the limit.
func (t *team) inherit(k int) {
	share, thread := &t.shares[k], t.members[k].thread
	if left, _ := t.parent.remaining(); left == framework.Unlimited || !share.Timed() {
		share.Time, share.Elapsed = left, 0
	} else {
		share.Time = max(share.Time, saturatingAdd(share.Elapsed, left))
		share.Elapsed = share.Time - left
	}
	share.Target = noTarget
	for _, s := range t.parent.scopes {
		share.Target = max(share.Target, s.Target)
	}
	share.Stall, _ = t.stall()
	share.ImprovedAt = share.Spent
	thread.runBestCost = t.parent.runBestCost
}

func (t *team) together(work func(k int)) {
	for k := range t.members {
		t.inherit(k)
	}
	var group errgroup.Group
	group.SetLimit(t.parent.cores)
	now := time.Now()
	if t.parent.tree.Profile { // The time is the members', not that of their waiting parent.
		t.parent.stopwatch.stop()
	}
	for k := range t.members {
		group.Go(func() error {
			t.within(k, now, work)
			return nil
		})
	}
	_ = group.Wait() // Failures go to the halt.
	if t.parent.tree.Profile {
		t.parent.stopwatch.start()
	}
	t.collect(0, len(t.members))
}

// within runs work on member k's thread, under its share of the limits. The share is first charged
// with the time that has passed since the given moment, while the member waited for a core.
func (t *team) within(k int, since time.Time, work func(k int)) {
	share, m := &t.shares[k], &t.members[k]
	if share.Timed() {
		share.Elapsed += time.Since(since)
	}
	m.calls++
	if m.calls <= callsThatAllocate {
		t.pad(k)
		defer t.pad(k)
	}
	m.thread.Within([]*Scope{share}, func() { work(k) })
}

// collect gives the parent the work and the results of the members from first
// to before end.
func (t *team) collect(first, end int) {
	parent := t.parent
	for k := first; k < end; k++ {
		m := &t.members[k]
		parent.spent += m.thread.spent - m.collected
		parent.sampled += m.thread.spent - m.collected // The member tells the recorder itself.
		m.collected = m.thread.spent
	}
	for k := first; k < end; k++ {
		share, thread := &t.shares[k], t.members[k].thread
		if !share.Constructing {
			parent.endConstruction()
		}
		parent.improve(share.Best, share.Spent-share.ImprovedAt)
		parent.ProveBound(thread.bound)
		if thread.proved {
			parent.Prove()
		}
	}
	parent.refresh(true) // A member may have seen the deadline before the parent's timer.
}
