package search

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/steps"
)

// Stochastic is the local search of Yamada and Reeves (1998), figure 2: draw a neighbour, and move
// there if the acceptance rule agrees. With a memory it is the search of their section 5, and with
// other rules simulated annealing and its relatives.
func Stochastic() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "stochastic",
		Help:   "Draws a neighbour at a time, and moves there if the acceptance rule agrees.",
		Source: "Yamada and Reeves (1998), figure 2",
		Params: []framework.Param{
			{Name: "steps", Type: framework.Rounds, Default: 10_000, Help: "The length of the search, the paper's L1."},
			steps.Param(),
			{Name: "first_objective_only", Type: framework.Bool, Help: "Compares candidates by the first objective of a list alone, where the problem can cost that faster."},
		},
		Slots: []framework.Slot{
			{Role: framework.RoleNeighbourhood, Default: []string{"shift"}, Help: "Proposes the moves."},
			{Role: framework.RoleAcceptance, Default: []string{"adaptive_metropolis"}, Help: "Judges each candidate."},
			{Role: framework.RoleMemory, Help: "Forbids moves."},
		},
		New: func(env framework.Env) (any, error) {
			if env.Bool("first_objective_only") {
				env = withoutTieBreakers(env)
			}
			s := &stochastic{moveSearch: newMoveSearch(env), acceptance: framework.Child[framework.Acceptance](env, framework.RoleAcceptance)}
			s.state.Counter = steps.NewCounter(env)
			return s, nil
		},
	}
}

type stochastic struct {
	moveSearch
	acceptance framework.Acceptance
	state      struct {
		trajectory
		steps.Counter
	}
}

func (s *stochastic) State() any { return &s.state }

func (s *stochastic) Report() []framework.Figure { return reportCurrent(s.state.Current) }

func (s *stochastic) Start(from framework.Solution) {
	s.begin(&s.state.trajectory, from)
	s.acceptance.Reset(from.Cost)
	s.state.Reset()
}

func (s *stochastic) Adopt(migrant framework.Solution) { s.begin(&s.state.trajectory, migrant) }

func (s *stochastic) Step() bool {
	at := &s.state.trajectory
	candidate := s.propose(at)
	if candidate.cost == framework.Unknown {
		s.state.Miss()
		return s.state.More()
	}
	best, current := min(at.Lowest, candidate.cost), at.Current.Cost
	accepted := s.acceptance.Accept(best, current, candidate.cost)
	s.acceptance.Learn(best, current, candidate.cost, accepted)
	if accepted {
		s.take(at, candidate)
	}
	s.state.Judged(accepted)
	return s.state.More()
}
