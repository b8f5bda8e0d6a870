// Package fusion is the multi-step walk that MSXF and MSMF share: a short local
// search whose moves are biased towards a guide, or away from it. It is figure 4
// of Yamada and Reeves (1998).
package fusion

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/steps"
)

// A Direction is the sign that the distance from the guide has in the ranking.
type Direction int64

// The directions of a walk.
const (
	Towards Direction = 1
	Away    Direction = -1
)

// Params declares the parameters of a walk.
func Params() []framework.Param {
	return []framework.Param{
		{Name: "steps", Type: framework.Int, Default: 1000, Range: framework.AtLeast(1), Help: "The length of the walk, the paper's L1."},
		steps.Param(),
	}
}

// Slots declares the children of a walk.
func Slots() []framework.Slot {
	return []framework.Slot{
		{Role: framework.RoleAcceptance, Default: []string{"adaptive_metropolis"}, Help: "Judges each neighbour that is drawn."},
		{Role: framework.RoleNeighbourhood, Default: []string{"shift"}, Help: "The moves to rank. Shifts by precedence are ranked far faster than any other pair."},
		{Role: framework.RoleDistance, Default: []string{"precedence"}, Help: "Ranks the neighbours by their distance from the second parent."},
	}
}

// A Walk keeps nothing from one run to the next but its scratch space.
type Walk struct {
	// Best and Farthest are the results of the last run.
	Best     framework.Solution
	Farthest framework.Order

	env        framework.Env
	acceptance framework.Acceptance
	ranking    ranking
	counter    steps.Counter
	current    framework.Solution
	walking    bool
	move       [1]framework.Move
	cost       [1]int64
}

// NewWalk reads what [Params] and [Slots] declare.
func NewWalk(env framework.Env, direction Direction) *Walk {
	return &Walk{
		env:        env,
		acceptance: framework.Child[framework.Acceptance](env, framework.RoleAcceptance),
		ranking:    newRanking(env, direction),
		counter:    steps.NewCounter(env),
	}
}

// Run walks from start, and reports whether it found a better solution.
func (w *Walk) Run(start, guide framework.Order) (improved bool) {
	startCost := w.env.Cost(start)
	current := &w.current
	current.Set(framework.Solution{Order: start, Cost: startCost})
	w.Best.Set(*current)
	w.Farthest = append(w.Farthest[:0], start...)
	if w.env.Stopped() {
		return false
	}
	w.walking = true
	defer func() { w.walking = false }()
	w.acceptance.Reset(startCost)
	w.ranking.reset(current.Order, guide)
	var distance, farthest int64 // Both are relative to the start's.
	w.counter.Reset()
	for w.counter.More() {
		move, change, ok := w.ranking.draw()
		if !ok {
			break
		}
		w.move[0] = move
		w.env.MoveCosts(*current, w.move[:], w.cost[:])
		candidate := w.cost[0]
		if candidate == framework.Unknown {
			break
		}
		if !w.judge(candidate) {
			w.ranking.reject()
			continue
		}
		move.Apply(current.Order)
		current.Cost = candidate
		w.ranking.moved(move)
		if candidate < w.Best.Cost {
			w.Best.Set(*current)
		}
		distance += change
		if distance > farthest {
			farthest = distance
			copy(w.Farthest, current.Order)
		}
	}
	return w.Best.Cost < startCost
}

// Report implements [framework.Reporter], during a run.
func (w *Walk) Report() []framework.Figure {
	if !w.walking {
		return nil
	}
	return []framework.Figure{{Name: "current", Value: float64(w.current.Cost), IsCost: true}}
}

func (w *Walk) judge(candidate int64) bool {
	best := min(w.Best.Cost, candidate)
	accepted := w.acceptance.Accept(best, w.current.Cost, candidate)
	w.acceptance.Learn(best, w.current.Cost, candidate, accepted)
	w.counter.Judged(accepted)
	return accepted
}
