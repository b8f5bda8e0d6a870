package beam

import (
	"slices"
	"testing"
	"time"

	"example.com/mh/framework"
)

var unlimited = limits{framework.Unlimited, framework.Unlimited}

func TestPlannedWidths(t *testing.T) {
	// A pass over 100 jobs has 5050 children, and 15050 units of work, for each node.
	p := planner{jobs: 100, widest: 5000}
	var widths []int
	for past := (state{Allowance: unlimited}); past.Passes < 9; past.Passes++ {
		past.Widest = p.next(past, unlimited)
		widths = append(widths, past.Widest)
	}
	if want := []int{1, 4, 16, 64, 256, 1024, 4096, 5000, 5000}; !slices.Equal(widths, want) {
		t.Errorf("without limits: got %v, want %v", widths, want)
	}
	past := state{Passes: 4, Widest: 64, Allowance: unlimited, UnitSeconds: 1.0 / (1 << 20)}
	if got := p.next(past, limits{framework.Unlimited, 2000 * 5050}); got != 2001 {
		t.Errorf("with evaluations for a width of 2000: got %d", got)
	}
	if got := p.next(past, limits{15050 * time.Second / 1024, framework.Unlimited}); got < 1535 || got > 1536 {
		t.Errorf("with time for a width of 1024: got %d", got)
	}
	left := limits{framework.Unlimited, 2000 * 5050}
	past.Allowance = left.share(0.25)
	if got := p.next(past, left); got != 501 {
		t.Errorf("with a quarter of the evaluations for a width of 2000: got %d", got)
	}
}

// manualClock is a budget whose time runs only when a test says so.
type manualClock struct {
	framework.Budget
	left time.Duration
}

func (c *manualClock) Remaining() (time.Duration, int64) { return c.left, framework.Unlimited }
func (c *manualClock) Stopped() bool                     { return c.left <= 0 }
func (c *manualClock) SpendPartial(int64)                {}

func TestPassEndsOnTimeWhenTheSpeedChanges(t *testing.T) {
	const limit, unitSeconds = 10 * time.Second, 2e-9
	p := planner{jobs: 200, widest: maxWidth}
	for _, slowdown := range []float64{0.8, 1, 3} {
		budget := &manualClock{left: limit}
		past := state{Passes: 8, Widest: 16384, Allowance: unlimited, UnitSeconds: unitSeconds}
		limiter, nodes := newLimiter(budget, p, p.next(past, remaining(budget)), past), 1
		for depth := range p.jobs {
			children := nodes * (p.jobs - depth)
			width := limiter.Width(depth, nodes, int64(children))
			budget.left -= time.Duration(1e9 * unitSeconds * slowdown * p.work(depth, nodes))
			nodes = min(width, children)
		}
		if nodes == 0 || budget.left <= 0 || budget.left > limit/20 {
			t.Errorf("%v times as slow: the pass ends with %d nodes and %v left", slowdown, nodes, budget.left)
		}
	}
}
