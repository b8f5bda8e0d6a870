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
		p.constructor.Construct(p.order)
		members.insert(framework.Solution{Order: p.order, Cost: p.env.Cost(p.order)})
	}
}

func (p *pool) parents(members ranked) (first, second framework.Solution) {
	p.costs = p.costs[:0]
	for _, member := range members {
		p.costs = append(p.costs, member.Cost)
	}
	a, b := p.selection.Select(p.costs)
	return members[a], members[b]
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
