package adaptive

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/choice"
)

// stride is how many evaluations a child makes in one step.
const stride = 1 << 14

func roundsParam() framework.Param {
	return framework.Param{Name: "rounds", Type: framework.Rounds, Default: 1, Help: "How many times it draws a search, and runs that from the best so far."}
}

// A search runs one child to its end in each round.
type search struct {
	*choice.Pool[framework.Runner]
	rounds int
}

func newSearch(pool *choice.Pool[framework.Runner]) any { return search{pool, pool.Env.Int("rounds")} }

func (s search) Adopt(migrant framework.Solution) { s.Drawn().Adopt(migrant) }

func (s search) Start(from framework.Solution) {
	s.Memory.Uses = 1
	s.Draw().Start(from)
}

func (s search) Step() bool {
	if s.Drawn().Advance(stride) {
		return true
	}
	s.ScoreByBest()
	if s.Memory.Uses == s.rounds || s.Env.Stopped() {
		return false
	}
	s.Memory.Uses++
	s.Draw().Start(s.Env.Best())
	return true
}
