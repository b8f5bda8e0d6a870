package population

import (
	"slices"

	"example.com/mh/framework"
)

func sizeParam() framework.Param {
	return framework.Param{Name: "size", Type: framework.Int, Default: 20, Range: framework.Between(1, 10_000), Help: "The number of members."}
}

func poolSlots() []framework.Slot {
	return []framework.Slot{
		{Role: framework.RoleConstructor, Default: []string{"random"}, Help: "Makes the first members, apart from the search's start."},
		{Role: framework.RoleSelection, Default: []string{"inverse_rank"}, Help: "Picks the parents."},
	}
}

// A pool is what the population models share: filling, and picking parents.
type pool struct {
	env         framework.Env
	size        int
	constructor framework.Constructor
	selection   framework.Selection
	order       framework.Order
	costs       []int64
	positions   []int
}

func newPool(env framework.Env) pool {
	return pool{
		env: env, size: env.Int("size"), order: make(framework.Order, env.Instance().Size),
		constructor: framework.Child[framework.Constructor](env, framework.RoleConstructor),
		selection:   framework.Child[framework.Selection](env, framework.RoleSelection),
	}
}

// fill allows duplicates, since there may be fewer orders than members.
func (p *pool) fill(members *ranked, start framework.Solution) {
	members.keep(0)
	members.insert(start)
	for len(*members) < p.size && !p.env.Stopped() {
		members.insert(p.construct())
	}
}

// construct returns a new solution, which is valid until the next call.
func (p *pool) construct() framework.Solution {
	bestBefore := p.env.Best().Cost
	p.constructor.Construct(p.order)
	solution := framework.Solution{Order: p.order, Cost: p.env.Cost(p.order)}
	if solution.Cost != framework.Unknown {
		framework.Teach(p.constructor, p.env.Best().Cost, bestBefore, solution, true)
	}
	return solution
}

func (p *pool) parents(members ranked) (first, second framework.Solution) {
	p.costs = p.costs[:0]
	for _, member := range members {
		p.costs = append(p.costs, member.Cost)
	}
	a, b := p.selection.Select(p.costs)
	return members[a], members[b]
}

// reportedMembers bounds the members that a report looks at, evenly spaced by rank.
const reportedMembers = 32

// report gives the members' mean cost, and their diversity: how far an item is, on
// average, from its position in the best member. That is scaled to 0 for equal
// orders, and about 1 for random ones.
func (p *pool) report(members ranked) []framework.Figure {
	n := len(p.order)
	if len(members) < 2 || n < 2 || members[len(members)-1].Cost == framework.Unknown {
		return nil
	}
	p.positions = slices.Grow(p.positions[:0], n)[:n]
	members[0].Order.Positions(p.positions)
	var cost float64
	for _, member := range members {
		cost += float64(member.Cost)
	}
	distance, compared := 0, 0
	for k := 1; k < len(members); k += 1 + len(members)/reportedMembers {
		for position, item := range members[k].Order {
			distance += max(position-p.positions[item], p.positions[item]-position)
		}
		compared++
	}
	return []framework.Figure{
		{Name: "diversity", Value: 3 * float64(distance) / float64(compared) / float64(n*n-1)},
		{Name: "mean_cost", Value: cost / float64(len(members)), IsCost: true},
	}
}

// ranked holds solutions from best to worst, and of equals the oldest first. The
// storage of those that leave stays beyond its length, for those that come.
type ranked []framework.Solution

func (r *ranked) insert(solution framework.Solution) {
	last := len(*r)
	members := slices.Grow(*r, 1)[:last+1]
	members[last].Set(solution)
	for k := last; k > 0 && members[k].Cost < members[k-1].Cost; k-- {
		members[k], members[k-1] = members[k-1], members[k]
	}
	*r = members
}

func (r *ranked) replace(member int, solution framework.Solution) {
	members := *r
	for k := member + 1; k < len(members); k++ {
		members[k], members[k-1] = members[k-1], members[k]
	}
	r.keep(len(members) - 1)
	r.insert(solution)
}

func (r *ranked) keep(best int) { *r = (*r)[:best] }
