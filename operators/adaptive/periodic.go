package adaptive

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/choice"
)

// A periodic lets one child answer for a period. The others are told all that it is told,
// so that any of them can take over.
type periodic[T any] struct {
	pool   *choice.Pool[T]
	period int
}

func declarePeriodic[T any](role framework.Role, defaults []string, wrap func(periodic[T]) any) framework.Component {
	period := framework.Param{Name: "period", Type: framework.Int, Default: 100, Range: framework.AtLeast(1), Help: "For how many uses one block is chosen."}
	return choice.Declare(role, defaults, func(pool *choice.Pool[T]) any { return wrap(periodic[T]{pool, pool.Env.Int("period")}) }, period)
}

func (p periodic[T]) State() any                 { return p.pool.State() }
func (p periodic[T]) Report() []framework.Figure { return p.pool.Report() }

// use counts a use, and returns the child that is to answer. It draws that anew when a period is over.
func (p periodic[T]) use() T {
	uses := p.pool.Memory.Uses
	p.pool.Memory.Uses++
	if uses%p.period != 0 {
		return p.pool.Drawn()
	}
	if uses > 0 {
		p.pool.ScoreByBest()
	}
	return p.pool.Draw()
}

// reset begins a new search, whose best cannot be compared with that of the last. The weights stay.
func (p periodic[T]) reset() {
	p.pool.Memory.Uses = 0
	p.use()
}

type acceptance struct{ periodic[framework.Acceptance] }

func (a acceptance) Reset(start int64) {
	for _, child := range a.pool.Children {
		child.Reset(start)
	}
	a.reset()
}

func (a acceptance) Accept(best, current, candidate int64) bool {
	return a.pool.Drawn().Accept(best, current, candidate)
}

func (a acceptance) Learn(best, current, candidate int64, accepted bool) {
	for _, child := range a.pool.Children {
		child.Learn(best, current, candidate, accepted)
	}
	a.use()
}

type memory struct{ periodic[framework.Memory] }

func (m memory) Reset(start framework.Order) {
	for _, child := range m.pool.Children {
		child.Reset(start)
	}
	m.reset()
}

func (m memory) Forbids(best int64, current framework.Order, move framework.Move, candidate int64) bool {
	return m.pool.Drawn().Forbids(best, current, move, candidate)
}

func (m memory) Record(current framework.Order, move framework.Move) {
	for _, child := range m.pool.Children {
		child.Record(current, move)
	}
	m.use()
}

type selection struct{ periodic[framework.Selection] }

func (s selection) Select(costs []int64) (first, second int) { return s.use().Select(costs) }

type population struct{ periodic[framework.Population] }

func (p population) Reset(start framework.Solution) {
	for _, child := range p.pool.Children {
		child.Reset(start)
	}
	p.pool.Memory.Uses = 0
}

func (p population) Parents() (first, second framework.Solution) { return p.use().Parents() }

func (p population) Offer(child framework.Solution) (entered bool) {
	for k, population := range p.pool.Children {
		if population.Offer(child) && k == p.pool.Memory.Called {
			entered = true
		}
	}
	return entered
}
