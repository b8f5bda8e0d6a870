package engine

import (
	"sync/atomic"
	"time"

	"example.com/mh/framework"
)

// A meter counts the work of one thread against the scopes that it is in, and
// keeps their best solutions. The hot questions, "stopped?" and "a new best?",
// each take one comparison, against ceiling and bar.
type meter struct {
	tree   *tree
	frames []frame
	spent  int64
	// ceiling is the count at which a limit is met, or 0 once one has been.
	ceiling int64
	// bar is the best cost of the innermost scope; no outer one is higher.
	bar    int64
	proved bool
	// bound is the highest lower bound that has been proved, or noTarget.
	bound int64

	// alarm is set by timer when a deadline may have passed.
	alarm atomic.Bool
	timer *time.Timer

	// onImprove hears of each new best of the scope at depth watched.
	onImprove func(scope *Scope)
	watched   int
}

// A frame is a scope that has been entered. The scope's Spent and Elapsed are
// current only after sync.
type frame struct {
	*Scope
	// base is the meter's count, and began the time, at which the scope would
	// have started had it never been left.
	base  int64
	began time.Time
}

func (m *meter) enter(scope *Scope) {
	entered := frame{Scope: scope, base: m.spent - scope.Spent}
	if scope.timed() {
		entered.began = time.Now().Add(-scope.Elapsed)
	}
	m.frames = append(m.frames, entered)
	m.retune(scope.timed())
}

func (m *meter) leave() {
	last := len(m.frames) - 1
	left := m.frames[last]
	left.sync(m.spent)
	m.frames = m.frames[:last]
	m.retune(left.timed())
}

func (f frame) sync(spent int64) {
	f.Spent = spent - f.base
	if f.timed() {
		f.Elapsed = time.Since(f.began)
	}
}

// retune derives ceiling and bar from the frames, and sets the timer if the
// deadlines have changed.
func (m *meter) retune(clock bool) {
	if clock {
		m.setTimer()
	}
	m.ceiling, m.bar = framework.Unlimited, framework.Unknown
	for _, f := range m.frames {
		f.Spent = m.spent - f.base
		left := min(f.Evaluations-f.Spent, f.Stall-(f.Spent-f.ImprovedAt))
		m.ceiling = min(m.ceiling, saturatingAdd(m.spent, max(left, 0)))
		if m.proved || f.limitMet() != "" {
			m.ceiling = 0
		}
		m.bar = f.Best.Cost
	}
}

func (m *meter) setTimer() {
	switch left, _ := m.remaining(); {
	case left != framework.Unlimited && m.timer == nil:
		m.timer = time.AfterFunc(left, func() { m.alarm.Store(true) })
	case left != framework.Unlimited:
		m.timer.Reset(left)
	case m.timer != nil:
		m.timer.Stop()
	}
}

func (m *meter) stopped() bool {
	if m.alarm.Load() {
		m.alarm.Store(false)
		m.retune(true)
	}
	return m.spent >= m.ceiling || m.tree.halt.raised.Load()
}

func (m *meter) remaining() (left time.Duration, evaluations int64) {
	left, evaluations = framework.Unlimited, framework.Unlimited
	for _, f := range m.frames {
		f.sync(m.spent)
		if f.timed() {
			left = min(left, max(f.Time-f.Elapsed, 0))
		}
		if f.Evaluations != framework.Unlimited {
			evaluations = min(evaluations, max(f.Evaluations-f.Spent, 0))
		}
	}
	return left, evaluations
}

func (m *meter) progress() (share float64, ok bool) {
	for k := len(m.frames) - 1; k >= 0 && !ok; k-- {
		f := m.frames[k]
		f.sync(m.spent)
		if f.timed() {
			share, ok = float64(f.Elapsed)/float64(max(f.Time, 1)), true
		}
		if f.Evaluations != framework.Unlimited {
			share, ok = max(share, float64(f.Spent)/float64(max(f.Evaluations, 1))), true
		}
	}
	return min(share, 1), ok
}

// note makes a solution the best of every scope in which it is.
func (m *meter) note(solution framework.Solution) {
	if solution.Cost >= m.bar {
		return
	}
	for k := len(m.frames) - 1; k >= 0 && solution.Cost < m.frames[k].Best.Cost; k-- {
		f := m.frames[k]
		f.Best.Set(solution)
		f.Spent = m.spent - f.base
		f.ImprovedAt = f.Spent
		if k == m.watched && m.onImprove != nil {
			m.onImprove(f.Scope)
		}
	}
	m.retune(false)
}

func (m *meter) prove() {
	m.proved = true
	m.retune(false)
}

// proveBound makes a lower bound the target of the outermost scope.
func (m *meter) proveBound(bound int64) {
	if bound <= m.bound {
		return
	}
	m.bound = bound
	if len(m.frames) > 0 {
		m.frames[0].Target = max(m.frames[0].Target, bound)
		m.retune(false)
	}
}
