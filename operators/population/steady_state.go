package population

import (
	"slices"

	"example.com/mh/framework"
)

// SteadyState lets a child replace the worst member if it is better, and if no
// member has its cost.
func SteadyState() framework.Component {
	return framework.Component{
		Role:   framework.RolePopulation,
		Name:   "steady_state",
		Help:   "A child replaces the worst member, unless it is no better or its cost is there already.",
		Source: "Yamada and Reeves (1998), figure 3",
		Params: []framework.Param{sizeParam()},
		Slots:  poolSlots(),
		New:    func(env framework.Env) (any, error) { return &steadyState{pool: newPool(env)}, nil },
	}
}

type steadyState struct {
	pool
	members ranked
}

func (s *steadyState) State() any                                  { return &s.members }
func (s *steadyState) Report() []framework.Figure                  { return s.report(s.members) }
func (s *steadyState) Reset(start framework.Solution)              { s.fill(&s.members, start) }
func (s *steadyState) Parents() (first, second framework.Solution) { return s.parents(s.members) }

func (s *steadyState) Offer(child framework.Solution) bool {
	worst := len(s.members) - 1
	sameCost := func(member framework.Solution) bool { return member.Cost == child.Cost }
	if child.Cost >= s.members[worst].Cost || slices.ContainsFunc(s.members, sameCost) {
		return false
	}
	s.members.replace(worst, child)
	return true
}
