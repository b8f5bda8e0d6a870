// Package tour finds short travelling salesman's tours, for any problem whose cost is the sum of
// the arcs of a tour.
package tour

import (
	"slices"

	"example.com/mh/framework"
)

const (
	// MaxItems is the most items that a caller should allow. Their tables of arcs take 250 MB.
	MaxItems = 5000
	// growth is the factor from the size of one population to that of the next.
	growth = 3
	// maxMembers and maxArcs bound a population, and so a checkpoint.
	maxMembers = 1000
	maxArcs    = 500_000
	// patience is the number of generations without a replacement that end a population.
	patience = 3
)

// A Matrix gives the distances between the nodes. Node k is the problem's item k, and the
// problem's cost of an order must be the length of the closed tour through it.
type Matrix struct {
	// Depot adds a last node, which is no item. The tour of an order starts and ends there.
	Depot bool
	// Symmetric promises that each distance is the same both ways. The search then also reverses segments.
	Symmetric bool
	// Factor is for a problem that breaks ties: its cost is then Factor·length, plus less than Factor.
	// The search lowers only the length. 0 stands for 1.
	Factor int64
	// AppendRow appends the distances from one node to all nodes. None may be negative, and
	// that to the node itself is ignored. A search asks once for each row, on the run's clock.
	AppendRow func(costs []int64, from int) []int64
}

// A Problem is one whose cost is the length of a tour.
type Problem interface {
	// TourMatrix returns its distances, or why the search cannot take them.
	TourMatrix() (Matrix, error)
}

// Params declares the parameters that [NewSearch] reads.
func Params() []framework.Param {
	return []framework.Param{
		{Name: "populations", Type: framework.Rounds, Default: 3, Help: "How many populations it evolves; each is three times as large as the one before."},
		{Name: "size", Type: framework.Int, Default: 10, Range: framework.Between(2, maxMembers), Help: "The size of the first population."},
		{Name: "candidates", Type: framework.Int, Default: 10, Range: framework.Between(2, 200), Help: "The successors that it tries for each item."},
	}
}

// NewSearch returns a search that first solves the assignment relaxation. That gives a lower bound,
// and for each node a few candidate successors: those of least reduced cost. It then evolves one
// population of tours after another, each larger than the last, by edge assembly crossover. A first
// member is the assignment, perturbed, patched into a tour, and improved by swaps of adjacent segments.
//
// For symmetric distances the assignment says little. The candidates are then the nearest nodes,
// and a first member is a random tour that is improved by reversals too.
//
// Each member, each child and each exchange of arcs whose gain it computes for them is one
// evaluation. The assignment and the patching of first members are not counted.
func NewSearch(env framework.Env, matrix Matrix) framework.Search {
	matrix.Factor = max(matrix.Factor, 1)
	g := newGraph(matrix, env.Instance().Size, env.Int("candidates"))
	return &search{graph: g, env: env, descent: newDescent(g), crossover: newCrossover(newPatcher(g))}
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
		sum += float64(member.Cost * s.matrix.Factor)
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
	if s.nodes < 2 { // There is one tour, and it has no arc to change.
		return false
	}
	for s.prepare() {
		if s.env.Stopped() {
			return false
		}
	}
	switch at := &s.state; {
	case at.Ended >= s.env.Int("populations"), len(at.Members) > 0 && s.env.Best().Cost/s.matrix.Factor <= s.bound:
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
	var member successors
	if s.matrix.Symmetric {
		member = s.firstSymmetricTour()
	} else {
		member = s.firstTour()
	}
	_, left := s.env.Remaining()
	s.env.Spend(min(1+s.descent.improve(&member, left-1), left))
	s.state.Members = append(s.state.Members, member)
	s.offer(&member)
	if s.solved {
		s.env.ProveBound(s.bound * s.matrix.Factor)
	}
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
		return s.tourOf(at.Start)
	}
	tour := successors{Next: slices.Clone(s.assigned)}
	s.crossover.perturb(&tour, s.env.Rand(), exchanges)
	s.crossover.patch(&tour)
	s.order = s.appendOrder(s.order[:0], &tour)
	tour.Cost = s.env.Problem().Cost(s.order) / s.matrix.Factor
	return tour
}

// firstSymmetricTour returns the start for the first member of all, and else a random tour.
func (s *search) firstSymmetricTour() successors {
	start := s.state.Start.Clone()
	if s.state.Ended > 0 || len(s.state.Members) > 0 {
		s.env.Rand().Shuffle(start.Order)
		start.Cost = s.env.Problem().Cost(start.Order)
	}
	return s.tourOf(start)
}

// cross replaces the next parent by its best child, if it has one. Each generation
// takes the members in a new random order.
func (s *search) cross() {
	at, random := &s.state, s.env.Rand()
	if s.counts == nil {
		s.counts = newArcCounts(s.graph, at.Members)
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
	at.Parent = other
	if child != nil && looked <= left {
		s.counts.replace(parent, child)
		s.offer(parent)
		at.Idle = 0
	}
}

func (s *search) offer(tour *successors) {
	if tour.Cost < s.env.Best().Cost/s.matrix.Factor {
		s.order = s.appendOrder(s.order[:0], tour)
		s.env.Offer(framework.Solution{Order: s.order, Cost: s.env.Problem().Cost(s.order)})
	}
}
