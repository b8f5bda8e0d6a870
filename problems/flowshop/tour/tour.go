// Package tour declares the search for the makespan of a no-wait flowshop, which is
// an asymmetric travelling salesman's tour through the jobs and a depot.
package tour

import (
	"errors"
	"fmt"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

const (
	// maxJobs keeps the tables of arcs within 250 MB.
	maxJobs = 5000
	// growth is the factor from the size of one population to that of the next.
	growth = 3
	// maxMembers and maxArcs bound a population, and so a checkpoint.
	maxMembers = 1000
	maxArcs    = 500_000
	// patience is the number of generations without a replacement that end a population.
	patience = 3
)

// Component declares the search "tour". It first solves the assignment relaxation,
// which gives a lower bound, and for each job a few candidate successors: those of
// least reduced cost. It then evolves one population of tours after another, each
// larger than the last, by edge assembly crossover. A first member is the assignment,
// perturbed, patched into a tour, and improved by swaps of adjacent segments.
//
// Each member, each child and each exchange of arcs whose gain it computes for them is one
// evaluation. The assignment and the patching of first members are not counted.
func Component() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "tour",
		Help:   "Lowers the makespan of a no-wait flowshop as a travelling salesman's tour, by edge assembly crossover.",
		Source: "Wismer (1972); Karp (1979); Nagata and Soler (2012)",
		Params: []framework.Param{
			{Name: "populations", Type: framework.Rounds, Default: 3, Help: "How many populations it evolves; each is three times as large as the one before."},
			{Name: "size", Type: framework.Int, Default: 10, Range: framework.Between(2, maxMembers), Help: "The size of the first population."},
			{Name: "candidates", Type: framework.Int, Default: 10, Range: framework.Between(2, 200), Help: "The successors that it tries for each job."},
		},
		New: newSearch,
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
	*graph
	env       framework.Env
	descent   *descent
	crossover *crossover
	// counts is nil until the members are all there.
	counts *arcCounts
	order  framework.Order
	state  struct {
		// Start is the solution that the search was given.
		Start framework.Solution `json:"start"`
		// Ended counts the populations before this one, which is to have Size members.
		Ended   int          `json:"ended"`
		Size    int          `json:"size"`
		Members []successors `json:"members"`
		// Parent is the next member to be crossed with the one after it.
		Parent int `json:"parent"`
		// Idle counts the generations that have begun since the last replacement.
		Idle int `json:"idle"`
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
	g := newGraph(m, env.Int("candidates"))
	return &search{graph: g, env: env, descent: newDescent(g), crossover: newCrossover(newPatcher(g))}, nil
}

func (s *search) State() any { return &s.state }

// Adopt leaves a migrant out, since it would take over a population that is still poor.
func (s *search) Adopt(framework.Solution) {}

func (s *search) Report() []framework.Figure {
	members := s.state.Members
	if len(members) == 0 {
		return nil
	}
	var sum float64
	for _, member := range members {
		sum += float64(member.Cost)
	}
	return []framework.Figure{{Name: "mean_cost", Value: sum / float64(len(members)), IsCost: true}}
}

func (s *search) Start(from framework.Solution) {
	s.state.Start.Set(from)
	s.state.Ended = 0
	s.beginPopulation(s.env.Int("size"))
}

func (s *search) beginPopulation(size int) {
	at := &s.state
	at.Size, at.Members, at.Parent, at.Idle, s.counts = size, nil, 0, 0, nil
}

func (s *search) Step() bool {
	for s.prepare() {
		if s.env.Stopped() {
			return false
		}
	}
	switch at := &s.state; {
	case at.Ended >= s.env.Int("populations"):
		return false
	case len(at.Members) < at.Size:
		s.addMember()
	case at.Parent > 0 || at.Idle < patience:
		s.cross()
	default:
		at.Ended++
		s.beginPopulation(max(at.Size, min(growth*at.Size, maxMembers, maxArcs/s.nodes)))
	}
	return true
}

func (s *search) addMember() {
	member := s.firstTour()
	_, left := s.env.Remaining()
	s.env.Spend(min(1+s.descent.improve(&member, left-1), left))
	s.state.Members = append(s.state.Members, member)
	s.offer(&member)
	s.env.ProveBound(s.bound)
}

// firstTour returns the tour that the next member starts from. The first population
// begins with the assignment as it is, and the start. A larger population can hold
// more different arcs, so its tours lie further from the assignment.
func (s *search) firstTour() successors {
	at := &s.state
	exchanges := 1 + min(at.Size*s.nodes/200, 2*s.nodes)
	switch {
	case at.Ended == 0 && len(at.Members) == 0:
		exchanges = 0
	case at.Ended == 0 && len(at.Members) == 1:
		return tourOf(at.Start)
	}
	tour := successors{Next: slices.Clone(s.assigned)}
	s.crossover.perturb(&tour, s.env.Rand(), exchanges)
	s.crossover.patch(&tour)
	s.order = tour.order(s.order[:0])
	tour.Cost = s.model.Cost(s.order)
	return tour
}

// cross replaces the next parent by its best child, if it has one. Each generation
// takes the members in a new random order.
func (s *search) cross() {
	at, random := &s.state, s.env.Rand()
	if s.counts == nil {
		s.counts = newArcCounts(s.nodes, at.Members)
	}
	other := at.Parent + 1
	if other == at.Size {
		other = 0
	} else { // This is one step of Fisher and Yates' shuffle.
		drawn := other + random.IntN(at.Size-other)
		at.Members[other], at.Members[drawn] = at.Members[drawn], at.Members[other]
	}
	if at.Parent == 0 {
		at.Idle++
	}
	parent := &at.Members[at.Parent]
	child, looked := s.crossover.bestChild(parent, &at.Members[other], s.counts, random)
	_, left := s.env.Remaining()
	s.env.Spend(min(max(1, looked), left))
	if at.Parent = other; child != nil && looked <= left {
		s.counts.replace(parent, child)
		s.offer(parent)
		at.Idle = 0
	}
}

func (s *search) offer(tour *successors) {
	if tour.Cost < s.env.Best().Cost {
		s.order = tour.order(s.order[:0])
		s.env.Offer(framework.Solution{Order: s.order, Cost: tour.Cost})
	}
}
