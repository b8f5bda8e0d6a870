package beam

import (
	"time"

	"example.com/mh/framework"
)

const (
	// growth is the ratio of the widths of two passes.
	growth = 4
	// A pass is the last, and is sized to use up the limits, if they leave room for
	// fewer than lastPassRatio passes of its regular width.
	lastPassRatio = 10
	// Guides are compared in the first pass of at least trialWidth. Under tight limits an earlier pass
	// serves: the last one that could be run trialRatio times within them.
	trialWidth, trialRatio = 256, 25
	// widening lets the last pass widen if it runs faster than the one before.
	widening = 1.5
	// nodeWork is the work of keeping a node, where scoring an open job is 1.
	nodeWork = 100
)

// limits holds amounts that are [framework.Unlimited] where there is no limit.
type limits struct {
	Time        time.Duration `json:"time"`
	Evaluations int64         `json:"evaluations"`
}

func remaining(budget framework.Budget) (left limits) {
	left.Time, left.Evaluations = budget.Remaining()
	return left
}

func (l limits) share(share float64) limits {
	if l.Time != framework.Unlimited && share < 1 {
		l.Time = time.Duration(share * float64(l.Time))
	}
	if l.Evaluations != framework.Unlimited && share < 1 {
		l.Evaluations = int64(share * float64(l.Evaluations))
	}
	return l
}

// A planner chooses the widths of passes.
type planner struct {
	jobs int
	// fixed is the user's width, or 0. widest is the most that the memory holds.
	fixed, widest int
}

// next returns the greatest width of the next pass.
func (p planner) next(past state, left limits) int {
	if p.fixed > 0 {
		return p.fixed
	}
	width := float64(max(growth*past.Widest, 1))
	byCount := p.widthForCount(0, min(left.Evaluations, past.Allowance.Evaluations))
	byTime := p.widthForTime(0, min(left.Time, past.Allowance.Time).Seconds(), past.UnitSeconds)
	if past.Passes > 0 && min(byCount, byTime) < lastPassRatio*width {
		width = min(byCount+1, widening*byTime)
	}
	return int(max(min(width, float64(p.widest)), 1))
}

// isTrial reports whether a pass of the width is to be repeated with each other guide, to compare
// them.
func (p planner) isTrial(width int, past state, left limits) bool {
	passes := min(p.widthForCount(0, left.Evaluations), p.widthForTime(0, left.Time.Seconds(), past.UnitSeconds)) / float64(width)
	return p.fixed == 0 && passes >= trialRatio && (width >= min(trialWidth, p.widest) || passes < growth*trialRatio)
}

// widthForCount returns the width at which the levels from a depth on use up
// the evaluations.
func (p planner) widthForCount(depth int, evaluations int64) float64 {
	open := p.jobs - depth
	return float64(evaluations) / float64(max(open*(open+1)/2, 1))
}

// widthForTime returns the width at which the levels from a depth on use up the
// time. It is unlimited while the speed is unknown.
func (p planner) widthForTime(depth int, seconds, unitSeconds float64) float64 {
	open := p.jobs - depth
	if unitSeconds == 0 || open == 0 {
		return framework.Unlimited
	}
	return seconds / unitSeconds / float64(open*nodeWork+open*(open+1)/2)
}

// work returns the work of a level, in units of scoring one child.
func (p planner) work(depth, nodes int) float64 {
	return float64(nodes * (nodeWork + p.jobs - depth))
}
