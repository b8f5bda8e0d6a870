package search

import "example.com/mh/framework"

// IteratedLocalSearch improves its start, and then repeats: perturb the current
// solution, improve the result, and ask the acceptance rule whether that becomes
// the current solution.
func IteratedLocalSearch() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "iterated_local_search",
		Help:   "Perturbs the current solution, improves it again, and keeps the result or not.",
		Source: "Lourenço, Martin and Stützle (2003)",
		Params: []framework.Param{iterationsParam()},
		Slots: append(iteratedSlots(),
			framework.Slot{Role: framework.RoleMutation, Default: []string{"random_moves"}, Help: "Perturbs the current solution; its second is the best so far."}),
		New: func(env framework.Env) (any, error) {
			return newIterated(env, framework.Child[framework.Mutation](env, framework.RoleMutation)), nil
		},
	}
}

func iterationsParam() framework.Param {
	return framework.Param{Name: "iterations", Type: framework.Rounds, Default: 1000, Help: "How many perturbations it makes."}
}

func iteratedSlots() []framework.Slot {
	return []framework.Slot{
		{Role: framework.RoleSearch, Default: []string{"descent"}, Help: "Improves each perturbed solution."},
		{Role: framework.RoleAcceptance, Default: []string{"metropolis"}, Help: "Judges each improved solution."},
	}
}

type iterated struct {
	env        framework.Env
	iterations int
	mutation   framework.Mutation
	search     framework.Runner
	acceptance framework.Acceptance

	candidate, best framework.Solution
	state           struct {
		Current framework.Solution `json:"current"`
		// Steps counts the first local search too.
		Steps int `json:"steps"`
	}
}

func newIterated(env framework.Env, mutation framework.Mutation) *iterated {
	return &iterated{
		env: env, iterations: env.Int("iterations"), mutation: mutation,
		search:     framework.Child[framework.Runner](env, framework.RoleSearch),
		acceptance: framework.Child[framework.Acceptance](env, framework.RoleAcceptance),
	}
}

func (i *iterated) State() any                       { return &i.state }
func (i *iterated) Adopt(migrant framework.Solution) { i.state.Current.Set(migrant) }

func (i *iterated) Report() []framework.Figure { return reportCurrent(i.state.Current) }

func (i *iterated) Start(from framework.Solution) {
	i.state.Current.Set(from)
	i.state.Steps = 0
}

func (i *iterated) Step() bool {
	if current := &i.state.Current; i.state.Steps == 0 {
		framework.Improve(i.search, current)
		i.acceptance.Reset(current.Cost)
	} else {
		i.iterate(current)
	}
	i.state.Steps++
	return i.state.Steps <= i.iterations
}

func (i *iterated) iterate(current *framework.Solution) {
	candidate := &i.candidate
	candidate.Set(*current)
	i.best.Set(i.env.Best())
	i.mutation.Mutate(candidate.Order, i.best.Order)
	candidate.Cost = i.env.Cost(candidate.Order)
	if candidate.Cost == framework.Unknown {
		return
	}
	framework.Improve(i.search, candidate)

	best := i.env.Best().Cost
	accepted := i.acceptance.Accept(best, current.Cost, candidate.Cost)
	i.acceptance.Learn(best, current.Cost, candidate.Cost, accepted)
	framework.Teach(i.mutation, best, current.Cost, *candidate, accepted)
	if accepted {
		current.Set(*candidate)
	}
}
