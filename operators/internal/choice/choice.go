// Package choice is the adaptive choice among the components of a slot, after Ropke and
// Pisinger (2006).
//
// A child is drawn in proportion to its weight. When the search has judged what came of
// it, its weight becomes (1 - reaction) · weight + reaction · score. The score is 1 for a
// new best, 0.4 for a better solution, 0.1 for an accepted worse one, and else 0.01, which
// keeps every child in use.
package choice

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/roulette"
)

const (
	scoreBest     = 1
	scoreBetter   = 0.4
	scoreAccepted = 0.1
	scoreOther    = 0.01
)

// ReactionParam declares the parameter that [New] reads.
func ReactionParam() framework.Param {
	return framework.Param{
		Name: "reaction", Type: framework.Float, Default: 0.05, Range: framework.Between(0, 1),
		Help: "How fast the weights follow the latest outcomes; with 0 all stay equal.",
	}
}

// Declare declares the component "adaptive" of a role, with the default children. wrap
// makes a pool play that role.
func Declare[T any](role framework.Role, defaults []string, wrap func(pool *Pool[T]) any, params ...framework.Param) framework.Component {
	return framework.Component{
		Role:   role,
		Name:   "adaptive",
		Help:   "Chooses among several " + string(role) + " blocks, and learns which of them pay.",
		Source: "Ropke and Pisinger (2006)",
		Params: append([]framework.Param{ReactionParam()}, params...),
		Slots:  []framework.Slot{{Role: role, Many: true, Default: defaults, Help: "The blocks to choose from."}},
		New:    func(env framework.Env) (any, error) { return wrap(New[T](env, role)), nil },
	}
}

// A Pool holds the children of a slot with their weights. It is [framework.Stateful], a
// [framework.Reporter], and a learner that passes on what it learns to the child last drawn.
type Pool[T any] struct {
	Env      framework.Env
	Children []T
	Memory   Memory
	reaction float64
}

// A Memory is the state of a [Pool].
type Memory struct {
	roulette.Wheel
	// Called is the child last drawn, and Best the best cost before that.
	Called int   `json:"called"`
	Best   int64 `json:"best"`
	// Uses counts the calls or rounds of a component that needs such a count.
	Uses int `json:"uses,omitempty"`
}

// New returns the pool of a slot, which must not be empty.
func New[T any](env framework.Env, slot framework.Role) *Pool[T] {
	children := framework.Children[T](env, slot)
	return &Pool[T]{Env: env, Children: children, Memory: Memory{Wheel: roulette.New(len(children), scoreBetter)}, reaction: env.Float("reaction")}
}

// Draw chooses the child that is to work next.
func (p *Pool[T]) Draw() T {
	p.Memory.Called, p.Memory.Best = p.Memory.Spin(p.Env.Rand()), p.Env.Best().Cost
	return p.Drawn()
}

// Drawn returns the child last drawn, or the first one.
func (p *Pool[T]) Drawn() T { return p.Children[p.Memory.Called] }

// Score weighs the child last drawn by what came of it.
func (p *Pool[T]) Score(current, candidate int64, accepted bool) {
	score := scoreOther
	switch {
	case candidate < p.Memory.Best:
		score = scoreBest
	case candidate < current:
		score = scoreBetter
	case candidate > current && accepted:
		score = scoreAccepted
	}
	p.Memory.Reward(p.Memory.Called, score, p.reaction)
}

// ScoreByBest is Score for a child that makes no candidate of its own: all that counts
// is whether the search has found a new best since the child was drawn.
func (p *Pool[T]) ScoreByBest() { p.Score(p.Memory.Best, p.Env.Best().Cost, false) }

// Learn implements [framework.Learner].
func (p *Pool[T]) Learn(best, current, candidate int64, accepted bool) {
	p.Score(current, candidate, accepted)
	if learner, ok := framework.As[framework.Learner](p.Drawn()); ok {
		learner.Learn(best, current, candidate, accepted)
	}
}

// LearnOrder implements [framework.OrderLearner].
func (p *Pool[T]) LearnOrder(candidate framework.Solution) {
	if learner, ok := framework.As[framework.OrderLearner](p.Drawn()); ok {
		learner.LearnOrder(candidate)
	}
}

// State implements [framework.Stateful].
func (p *Pool[T]) State() any { return &p.Memory }

// Report gives each child's probability.
func (p *Pool[T]) Report() []framework.Figure { return p.Memory.Shares() }
