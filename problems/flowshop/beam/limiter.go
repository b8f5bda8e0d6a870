package beam

import (
	"time"

	"example.com/mh/framework"
)

const (
	// decay is the factor on the earlier levels in the moving average of the speed.
	decay = 0.9
	// timeShare is the share of the time left that a pass plans to use.
	timeShare = 0.97
)

// A limiter charges a pass's children to the budget, and narrows the pass as far
// as it must to reach a leaf within the limits. Without a time limit it never
// looks at the clock.
type limiter struct {
	budget  framework.Budget
	planner planner
	width   int
	// spare is what the pass must leave of the limits for later passes.
	spare limits
	// exhausted is set if too few evaluations were left for a level.
	exhausted bool

	// recent is the moving average of the levels' timings, and whole their sum.
	recent, whole timing
	// left is the time that remained when the current level began, and work that level's work.
	left time.Duration
	work float64
}

// A timing is the seconds that some work took; see [planner.work].
type timing struct{ seconds, work float64 }

// unitSeconds returns the seconds that one unit of work took, or 0 if none was timed.
func (t timing) unitSeconds() float64 {
	if t.work == 0 {
		return 0
	}
	return t.seconds / t.work
}

// newLimiter starts from the speed of the pass before, if there was a timed one.
func newLimiter(budget framework.Budget, planner planner, width int, past state) *limiter {
	l := &limiter{budget: budget, planner: planner, width: width}
	left := remaining(budget)
	l.spare = limits{max(left.Time-past.Allowance.Time, 0), max(left.Evaluations-past.Allowance.Evaluations, 0)}
	if past.UnitSeconds > 0 {
		work := planner.work(0, width) / (1 - decay)
		l.recent = timing{seconds: past.UnitSeconds * work, work: work}
	}
	return l
}

// Width implements [pass.Limiter].
func (l *limiter) Width(depth, nodes int, children int64) int {
	left, evaluations := l.budget.Remaining()
	l.exhausted = children > evaluations
	if l.exhausted || l.budget.Stopped() {
		return 0
	}
	l.budget.SpendPartial(children)
	width := l.planner.widthForCount(depth+1, evaluations-l.spare.Evaluations-children)
	if left != framework.Unlimited {
		l.time(left, l.planner.work(depth, nodes))
		unitSeconds := l.recent.unitSeconds()
		width = min(width, l.planner.widthForTime(depth+1, timeShare*(left-l.spare.Time).Seconds()-unitSeconds*l.work, unitSeconds))
	}
	if l.planner.fixed > 0 {
		return l.width
	}
	return int(max(min(width, float64(l.width)), 1))
}

// time records how long the last level took, and starts the clock for the next.
func (l *limiter) time(left time.Duration, work float64) {
	if l.work > 0 {
		seconds := (l.left - left).Seconds()
		l.recent = timing{decay*l.recent.seconds + seconds, decay*l.recent.work + l.work}
		l.whole = timing{l.whole.seconds + seconds, l.whole.work + l.work}
	}
	l.left, l.work = left, work
}
