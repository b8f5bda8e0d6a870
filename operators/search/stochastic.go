package search

import (
	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
	"example.com/mh/operators/internal/steps"
)

// Stochastic is the local search of Yamada and Reeves (1998), figure 2: draw a neighbour, and move
// there if the acceptance rule agrees. With a memory it is the search of their section 5, and with
// other rules simulated annealing and its relatives.
//
// With a batch it draws several neighbours of the current solution and has them costed in one
// call, which saves a plugin most of its calls. It judges each, and moves to one of
// those accepted. The others are wasted, so a batch shrinks when it has several, and else grows.
//
// A neighbourhood that is a [framework.Learner] hears of every proposal, in order. The
// candidate is [framework.Unknown] if the proposal held no allowed move.
func Stochastic() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "stochastic",
		Help:   "Draws a neighbour at a time, and moves there if the acceptance rule agrees.",
		Source: "Yamada and Reeves (1998), figure 2",
		Params: []framework.Param{
			{Name: "steps", Type: framework.Rounds, Default: 10_000, Help: "The length of the search, the paper's L1."},
			steps.Param(),
			{Name: "batch", Type: framework.Int, Default: 1, Range: framework.Between(1, 256), Help: "The most neighbours that are drawn and costed together; fewer while many are accepted."},
			{Name: "first_objective_only", Type: framework.Bool, Help: "Compares candidates by the first objective of a list alone, where the problem can cost that faster."},
		},
		Slots: []framework.Slot{
			{
				Role: framework.RoleNeighbourhood, Default: []string{"shift"}, DefaultFact: problem.DrawnMovesFact,
				Help: "Proposes the moves. The fact drawn_moves replaces the default.",
			},
			{Role: framework.RoleAcceptance, Default: []string{"adaptive_metropolis"}, Help: "Judges each candidate."},
			{Role: framework.RoleMemory, Help: "Forbids moves."},
		},
		New: func(env framework.Env) (any, error) {
			if env.Bool("first_objective_only") {
				env = withoutTieBreakers(env)
			}
			s := &stochastic{moveSearch: newMoveSearch(env), acceptance: framework.Child[framework.Acceptance](env, framework.RoleAcceptance)}
			s.learner, _ = framework.As[framework.Learner](s.neighbourhood)
			s.batch = env.Int("batch")
			s.state.Counter = steps.NewCounter(env)
			return s, nil
		},
	}
}

type stochastic struct {
	moveSearch
	acceptance framework.Acceptance
	// learner is the neighbourhood, or nil if that learns nothing.
	learner framework.Learner
	batch   int
	// ends holds where each cluster of a batch ends in moves.
	ends  []int
	state struct {
		trajectory
		steps.Counter
		// Extra is how many neighbours beyond one the next batch has.
		Extra int `json:"extra,omitempty"`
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
	if s.batch > 1 {
		s.tryBatch()
	} else {
		s.tryOne()
	}
	return s.state.More()
}

func (s *stochastic) tryOne() {
	at := &s.state.trajectory
	s.moves = s.neighbourhood.Propose(at.Current.Order, s.moves[:0])
	index, cost := s.cheapest(at, s.moves, s.costMoves(at), framework.Unknown)
	accepted := s.judge(cost)
	if accepted {
		s.take(at, candidate{s.moves[index], cost})
	}
}

func (s *stochastic) tryBatch() {
	at := &s.state.trajectory
	s.moves, s.ends = s.moves[:0], s.ends[:0]
	for range min(1+s.state.Extra, s.state.Left()) {
		s.moves = s.neighbourhood.Propose(at.Current.Order, s.moves)
		s.ends = append(s.ends, len(s.moves))
	}
	costs, start := s.costMoves(at), 0
	chosen, accepted := candidate{cost: framework.Unknown}, 0
	for _, end := range s.ends {
		cluster := s.moves[start:end]
		index, cost := s.cheapest(at, cluster, costs[start:end], framework.Unknown)
		start = end
		if !s.judge(cost) {
			continue
		}
		accepted++
		if accepted == 1 || outranks(cost, chosen.cost, at.Current.Cost) {
			chosen = candidate{cluster[index], cost}
		}
	}
	if accepted > 0 {
		s.take(at, chosen)
	}
	s.state.Extra = min(s.state.Extra+1, s.batch-1)
	if accepted > 1 {
		s.state.Extra /= 4
	}
}

// outranks reports whether one accepted cost is preferred to another: the lower one, but a tie
// with the current cost last. Ties are many on a plateau, and would crowd out every step uphill.
func outranks(cost, other, current int64) bool {
	return cost != current && (cost < other || other == current)
}

// judge puts the cost of a proposal to the acceptance rule, and counts the step.
func (s *stochastic) judge(cost int64) (accepted bool) {
	best, current := min(s.state.Lowest, cost), s.state.Current.Cost
	if cost == framework.Unknown {
		s.state.Miss()
	} else {
		accepted = s.acceptance.Accept(best, current, cost)
		s.acceptance.Learn(best, current, cost, accepted)
		s.state.Judged(accepted)
	}
	if s.learner != nil {
		s.learner.Learn(best, current, cost, accepted)
	}
	return accepted
}
