package tree

import (
	"cmp"
	"sync/atomic"
	"time"

	"example.com/mh/framework"
)

// A Thread is what the components that run on one goroutine share: an evaluator,
// and the stack of scopes that their work counts against.
type Thread struct {
	// Number tells the threads of a tree apart. The first is 0.
	Number int
	// OnImprove, unless it is nil, hears of each new best of the scope at
	// WatchedDepth in the stack, where 0 is the outermost.
	OnImprove    func(best framework.Solution)
	WatchedDepth int

	tree *Tree
	*evaluator
	// cores is the number of threads that these components may keep busy.
	cores  int
	scopes []enteredScope
	// spent counts the evaluations, with those collected from teams.
	spent int64

	// These three cache what every evaluation needs to know of the scopes. stopAt is the value of
	// spent at which a limit will be met, or 0 once one has been. bestCost is the best cost of the
	// innermost scope, which is the highest of all. constructing is set if any scope is Constructing.
	stopAt, bestCost int64
	constructing     bool
	// searched is the number of items in the orders of the innermost scope.
	searched int
	// runBestCost is the lowest cost of the whole run that this thread knows of.
	runBestCost int64

	proved bool
	// bound is the highest lower bound that has been proved, or noTarget.
	bound int64

	// checkClock is set by timer when a deadline may have passed.
	checkClock atomic.Bool
	timer      *time.Timer

	sampler
	stopwatch stopwatch
}

// An enteredScope is a scope on a thread's stack. Its Spent and Elapsed are
// current only after sync.
type enteredScope struct {
	*Scope
	// The scope's true Spent is the thread's count minus base, and its true Elapsed the time since began.
	base  int64
	began time.Time
	// items is the number of items in the scope's orders: all, unless its search began at a partial order.
	items int
}

func (s enteredScope) sync(spent int64) {
	s.Spent = spent - s.base
	if s.Timed() {
		s.Elapsed = time.Since(s.began)
	}
}

// NewThread adds a thread whose components may keep some cores busy.
func (t *Tree) NewThread(cores int) *Thread {
	thread := &Thread{
		Number: len(t.threads), tree: t, evaluator: newEvaluator(t.Problem, len(t.threads)), cores: cores,
		stopAt: framework.Unlimited, runBestCost: framework.Unknown, bound: noTarget,
	}
	if t.Recorder == nil {
		thread.sampleAt = framework.Unlimited
	}
	thread.searched = thread.size
	t.threads = append(t.threads, thread)
	return thread
}

// Busy reports whether any thread has called Stopped, as every evaluation does, since
// Busy was last called. Any goroutine may call it.
func (t *Tree) Busy() (busy bool) {
	for _, thread := range t.threads {
		// Stopped clears checkClock, so finding it clear means that Stopped has been called.
		busy = !thread.checkClock.Swap(true) || busy
	}
	return busy
}

// Within runs work inside scopes, given outermost first, and updates them. The
// thread must be in no other. A panic in work fails the run.
func (t *Thread) Within(scopes []*Scope, work func()) {
	for _, scope := range scopes {
		t.enter(scope)
		if t.searched == t.size {
			t.runBestCost = min(t.runBestCost, scope.Best.Cost)
		}
	}
	if t.tree.Profile {
		t.stopwatch.start()
		defer t.stopwatch.stop()
	}
	t.tree.Halt.protect(work)
	for len(t.scopes) > 0 {
		t.leave()
	}
}

func (t *Thread) enter(scope *Scope) {
	entered := enteredScope{Scope: scope, base: t.spent - scope.Spent, items: cmp.Or(len(scope.Best.Order), t.size)}
	if scope.Timed() {
		entered.began = time.Now().Add(-scope.Elapsed)
	}
	t.scopes = append(t.scopes, entered)
	t.refresh(scope.Timed())
}

func (t *Thread) leave() {
	last := len(t.scopes) - 1
	left := t.scopes[last]
	left.sync(t.spent)
	t.scopes = t.scopes[:last]
	t.refresh(left.Timed())
}

// Scopes returns copies of the scopes that the thread is in, outermost first.
// Their orders are valid until the next evaluation.
func (t *Thread) Scopes() []Scope {
	scopes := make([]Scope, len(t.scopes))
	for k, s := range t.scopes {
		s.sync(t.spent)
		scopes[k] = *s.Scope
	}
	return scopes
}

// refresh derives stopAt, bestCost, constructing and searched from the scopes. If clock is set,
// it also reads the time and sets the timer to the nearest deadline.
func (t *Thread) refresh(clock bool) {
	if clock {
		t.setTimer()
	}
	t.stopAt, t.bestCost, t.constructing = framework.Unlimited, framework.Unknown, false
	t.searched = t.size
	for _, s := range t.scopes {
		s.Spent = t.spent - s.base
		left := min(s.Evaluations-s.Spent, s.stallLeft())
		t.stopAt = min(t.stopAt, saturatingAdd(t.spent, max(left, 0)))
		if t.proved || s.LimitMet() != "" {
			t.stopAt = 0
		}
		t.bestCost, t.constructing = s.Best.Cost, t.constructing || s.Constructing
		t.searched = s.items
	}
}

func (t *Thread) setTimer() {
	switch left, _ := t.remaining(); {
	case left != framework.Unlimited && t.timer == nil:
		t.timer = time.AfterFunc(left, func() { t.checkClock.Store(true) })
	case left != framework.Unlimited:
		t.timer.Reset(left)
	case t.timer != nil:
		t.timer.Stop()
	}
}

// Stopped reports whether a limit of any scope has been met, or the run halted.
func (t *Thread) Stopped() bool {
	if t.checkClock.Load() {
		t.checkClock.Store(false)
		t.refresh(true)
	}
	if t.spent >= t.sampleAt {
		t.sample()
	}
	return t.spent >= t.stopAt || t.tree.Halt.Raised()
}

// Spent returns the evaluations that the thread has counted.
func (t *Thread) Spent() int64 { return t.spent }

func (t *Thread) remaining() (left time.Duration, evaluations int64) {
	left, evaluations = framework.Unlimited, framework.Unlimited
	for _, s := range t.scopes {
		s.sync(t.spent)
		if s.Timed() {
			left = min(left, max(s.Time-s.Elapsed, 0))
		}
		if s.Evaluations != framework.Unlimited {
			evaluations = min(evaluations, max(s.Evaluations-s.Spent, 0))
		}
	}
	return left, evaluations
}

func (t *Thread) progress() (share float64, ok bool) {
	for k := len(t.scopes) - 1; k >= 0 && !ok; k-- {
		t.scopes[k].sync(t.spent)
		share, ok = t.scopes[k].progress()
	}
	return share, ok
}

// ProgressAndTimeLeft gives what Progress and Remaining of an [Env] give, and reads
// the clock half as often.
func (t *Thread) ProgressAndTimeLeft() (share float64, ok bool, left time.Duration) {
	left, _ = t.remaining()
	for k := len(t.scopes) - 1; k >= 0 && !ok; k-- {
		share, ok = t.scopes[k].progress()
	}
	return share, ok, left
}

// Note makes a solution the best of each scope whose best it beats, and has as many items.
func (t *Thread) Note(solution framework.Solution) {
	if solution.Cost < t.bestCost {
		t.improve(solution, 0)
	}
}

// improve is Note for a solution that was found some evaluations ago.
func (t *Thread) improve(solution framework.Solution, ago int64) {
	for k := len(t.scopes) - 1; k >= 0 && solution.Cost < t.scopes[k].Best.Cost; k-- {
		s := t.scopes[k]
		if len(solution.Order) != s.items {
			break
		}
		s.Best.Set(solution)
		s.Spent = t.spent - s.base
		s.ImprovedAt = s.Spent - ago
		if k == 0 {
			t.runBestCost = min(t.runBestCost, solution.Cost)
			t.tree.KeepBest(solution)
		}
		if k == t.WatchedDepth && t.OnImprove != nil {
			t.OnImprove(s.Best)
		}
	}
	t.refresh(false)
}

// endConstruction records that a component has made a complete order. Stall limits count from here on.
func (t *Thread) endConstruction() {
	if !t.constructing {
		return
	}
	for _, s := range t.scopes {
		if s.Constructing {
			s.Constructing, s.ImprovedAt = false, t.spent-s.base
		}
	}
	t.refresh(false)
}

// Prove stops the thread for good: no order beats the best one seen.
func (t *Thread) Prove() {
	t.proved = true
	t.refresh(false)
}

// ProveBound notes a lower bound, and makes it a target of the outermost scope.
func (t *Thread) ProveBound(bound int64) {
	t.bound = max(t.bound, bound)
	if len(t.scopes) > 0 && bound > t.scopes[0].Target {
		t.scopes[0].Target = bound
		t.refresh(false)
	}
}

// Proofs returns whether Prove was called, and the highest bound or nil.
func (t *Thread) Proofs() (optimal bool, bound *int64) {
	if t.bound == noTarget {
		return t.proved, nil
	}
	return t.proved, new(t.bound)
}
