package beam

import (
	"time"

	"example.com/mh/framework"
)

const (
	// memory is the share of its timings that a pacer keeps from level to level.
	memory = 0.9
	// timeShare is the share of the time left that a pass plans to use.
	timeShare = 0.97
)

// A pacer charges a pass's children to the budget, and narrows the pass as far
// as it must to reach a leaf within the limits. Without a time limit it never
// looks at the clock.
type pacer struct {
	budget  framework.Budget
	planner planner
	width   int
	// spare is what the pass leaves for later ones.
	spare limits
	// starved is set if too few evaluations were left for a level.
	starved bool

	recent, whole timing
	// left and work are the time left before the last level, and its work.
	left time.Duration
	work float64
}

type timing struct{ seconds, work float64 }

func (t timing) pace() float64 {
	if t.work == 0 {
		return 0
	}
	return t.seconds / t.work
}

// newPacer starts from the pace of the pass before, if there was a timed one.
func newPacer(budget framework.Budget, planner planner, width int, past state) *pacer {
	p := &pacer{budget: budget, planner: planner, width: width}
	left := remaining(budget)
	p.spare = limits{max(left.Time-past.Allowance.Time, 0), max(left.Evaluations-past.Allowance.Evaluations, 0)}
	if past.Pace > 0 {
		work := planner.work(0, width) / (1 - memory)
		p.recent = timing{seconds: past.Pace * work, work: work}
	}
	return p
}

func (p *pacer) Width(depth, nodes int, children int64) int {
	left, evaluations := p.budget.Remaining()
	if p.starved = children > evaluations; p.starved || p.budget.Stopped() {
		return 0
	}
	p.budget.Spend(children)
	width := p.planner.widthForCount(depth+1, evaluations-p.spare.Evaluations-children)
	if left != framework.Unlimited {
		p.time(left, p.planner.work(depth, nodes))
		pace := p.recent.pace()
		width = min(width, p.planner.widthForTime(depth+1, timeShare*(left-p.spare.Time).Seconds()-pace*p.work, pace))
	}
	if p.planner.fixed > 0 {
		return p.width
	}
	return int(max(min(width, float64(p.width)), 1))
}

// time closes the timing of the last level, and opens that of the next.
func (p *pacer) time(left time.Duration, work float64) {
	if p.work > 0 {
		seconds := (p.left - left).Seconds()
		p.recent = timing{memory*p.recent.seconds + seconds, memory*p.recent.work + p.work}
		p.whole = timing{p.whole.seconds + seconds, p.whole.work + p.work}
	}
	p.left, p.work = left, work
}
