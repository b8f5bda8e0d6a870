// Package tour declares the search for the makespan of a no-wait flowshop, which is
// an asymmetric travelling salesman's tour through the jobs and a depot.
package tour

import (
	"errors"
	"fmt"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

const (
	// maxJobs keeps the table of arcs within 200 MB.
	maxJobs = 5000
	// iterationsPerStep makes it cheap to ask what the limits leave.
	iterationsPerStep = 32
)

// Component declares the search "tour". It first solves the assignment relaxation,
// which gives a lower bound, a first tour, and for each job a few candidate successors:
// those of least reduced cost. It then repeats: swap some pairs of adjacent segments at
// random, swap others for as long as that gains, and ask the acceptance rule.
//
// Each swap whose gain it computes is one evaluation. The assignment is not counted,
// and is solved again after a checkpoint.
func Component() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "tour",
		Help:   "Lowers the makespan of a no-wait flowshop as a travelling salesman's tour, by swapping adjacent segments.",
		Source: "Wismer (1972); Karp (1979); Kanellakis and Papadimitriou (1980)",
		Params: []framework.Param{
			{Name: "iterations", Type: framework.Rounds, Default: 10_000, Help: "How many perturbations it makes."},
			{Name: "kicks", Type: framework.Int, Default: 2, Range: framework.Between(1, 100), Help: "The random swaps of segments in one perturbation."},
			{Name: "candidates", Type: framework.Int, Default: 16, Range: framework.Between(2, 200), Help: "The successors that it tries for each job."},
		},
		Slots: []framework.Slot{{Role: framework.RoleAcceptance, Default: []string{"annealing"}, Help: "Judges each improved tour."}},
		New:   newSearch,
	}
}

func supports(m *model.Model) error {
	switch {
	case m.Variant != model.NoWait || m.Objective != model.Makespan:
		return errors.New(`it needs the variant "no_wait" and the objective "makespan"`)
	case m.Release != nil:
		return errors.New("it does not support release times, and the instance has some")
	case m.Jobs > maxJobs:
		return fmt.Errorf("it takes at most %d jobs, and the instance has %d", maxJobs, m.Jobs)
	}
	return m.CheckSimple()
}

type search struct {
	*improver
	env               framework.Env
	acceptance        framework.Acceptance
	iterations, kicks int
	order             framework.Order
	state             struct {
		Current cycle `json:"current"`
		// Steps counts the first descent and the iterations.
		Steps int `json:"steps"`
	}
}

func newSearch(env framework.Env) (any, error) {
	m, err := model.Of(env.Problem())
	if err != nil {
		return nil, err
	}
	if err := supports(m); err != nil {
		return nil, fmt.Errorf(`%w; search "iterated_greedy" works on every flowshop`, err)
	}
	s := &search{
		env: env, acceptance: framework.Child[framework.Acceptance](env, framework.RoleAcceptance),
		iterations: env.Int("iterations"), kicks: env.Int("kicks"),
	}
	s.improver = newImprover(newGraph(m, env.Int("candidates")), &s.state.Current)
	return s, nil
}

func (s *search) State() any                       { return &s.state }
func (s *search) Adopt(migrant framework.Solution) { s.tour.set(migrant) }

func (s *search) Report() []framework.Figure {
	if s.tour.Nodes == nil {
		return nil
	}
	return []framework.Figure{{Name: "current", Value: float64(s.tour.Cost), IsCost: true}}
}

func (s *search) Start(from framework.Solution) {
	s.tour.set(from)
	s.state.Steps = 0
}

func (s *search) Step() bool {
	for s.prepare() {
		if s.env.Stopped() {
			return false
		}
	}
	_, left := s.env.Remaining()
	if s.state.Steps == 0 {
		s.begin(left)
		s.state.Steps++
		return s.iterations > 0
	}
	for range iterationsPerStep {
		if s.state.Steps > s.iterations || s.env.Stopped() {
			break
		}
		left -= s.iterate(left)
		s.state.Steps++
	}
	return s.state.Steps <= s.iterations
}

// begin descends from the better of the start and the patched assignment.
func (s *search) begin(left int64) {
	if patched := s.patch(); s.model.Cost(patched) < s.tour.Cost {
		s.tour.set(framework.Solution{Order: patched, Cost: s.model.Cost(patched)})
	}
	for node := range s.nodes {
		s.enqueue(node)
	}
	s.improve(left)
	s.keep()
	s.acceptance.Reset(s.tour.Cost)
	s.env.ProveBound(s.bound)
}

// iterate perturbs and improves the tour, and returns the evaluations that it spent.
func (s *search) iterate(left int64) int64 {
	current, random := s.tour.Cost, s.env.Rand()
	node := random.IntN(s.nodes)
	for range s.kicks {
		node = s.kick(random, node)
	}
	spent := s.improve(left)
	best, candidate := s.env.Best().Cost, s.tour.Cost
	accepted := s.acceptance.Accept(best, current, candidate)
	s.acceptance.Learn(best, current, candidate, accepted)
	if accepted {
		s.keep()
	} else {
		s.undo()
	}
	return spent
}

// improve descends, and offers the result. It returns the evaluations that it spent:
// one for the tour as it was and one for each exchange, but no more than are left.
func (s *search) improve(left int64) int64 {
	spent := min(1+s.descend(left-1), left)
	s.env.Spend(spent)
	if s.tour.Cost < s.env.Best().Cost {
		s.order = s.tour.order(s.order[:0])
		s.env.Offer(framework.Solution{Order: s.order, Cost: s.tour.Cost})
	}
	return spent
}
