package mutation

import (
	"errors"

	"example.com/mh/framework"
	"example.com/mh/operators/internal/choice"
)

// RuinRecreate removes a random number of items by one of its removals, and puts them back by
// one of its insertions. It chooses each as [Adaptive] does. In an iterated local search,
// that is adaptive large neighbourhood search.
func RuinRecreate() framework.Component {
	return framework.Component{
		Role:   framework.RoleMutation,
		Name:   "ruin_recreate",
		Help:   "Removes some items and puts them back, and learns which removals and insertions pay.",
		Source: "Schrimpf, Schneider, Stamm-Wilbrandt and Dueck (2000); Ropke and Pisinger (2006)",
		Params: []framework.Param{
			{Name: "min_removals", Type: framework.Int, Range: framework.AtLeast(1), Help: "The fewest items removed; by default 2, or max_removals if that is less."},
			{Name: "max_removals", Type: framework.Int, Range: framework.AtLeast(1), Help: "The most items removed; by default 8, or min_removals if that is more."},
			choice.ReactionParam(),
		},
		Slots: []framework.Slot{
			{Role: framework.RoleRemoval, Many: true, Default: []string{"random", "worst", "related", "stretch"}, Help: "The removals to choose from."},
			{Role: framework.RoleInsertion, Many: true, Default: []string{"greedy", "regret"}, Help: "The insertions to choose from."},
			{Role: framework.RoleSearch, Name: "polish", Help: "Improves the partial order before the items are put back."},
		},
		New: newRuinRecreate,
	}
}

type ruinRecreate struct {
	env          framework.Env
	fewest, most int
	removals     *choice.Pool[framework.Removal]
	insertions   *choice.Pool[framework.Insertion]
	// polish may be nil.
	polish framework.Runner
	state  struct {
		Removals   *choice.Memory `json:"removals"`
		Insertions *choice.Memory `json:"insertions"`
	}
}

func newRuinRecreate(env framework.Env) (any, error) {
	r := &ruinRecreate{
		env: env, fewest: env.Int("min_removals"), most: env.Int("max_removals"),
		removals:   choice.New[framework.Removal](env, framework.RoleRemoval),
		insertions: choice.New[framework.Insertion](env, framework.RoleInsertion),
		polish:     framework.Child[framework.Runner](env, "polish"),
	}
	if !env.Has("max_removals") {
		r.most = max(8, r.fewest)
	}
	if !env.Has("min_removals") {
		r.fewest = min(2, r.most)
	}
	if r.most < r.fewest {
		return nil, errors.New("max_removals is below min_removals")
	}
	r.state.Removals, r.state.Insertions = &r.removals.Memory, &r.insertions.Memory
	return r, nil
}

func (r *ruinRecreate) State() any { return &r.state }

// Report gives the probabilities, as removal_share_1, insertion_share_1 and so on.
func (r *ruinRecreate) Report() []framework.Figure {
	return append(withPrefix("removal_", r.removals.Report()), withPrefix("insertion_", r.insertions.Report())...)
}

func withPrefix(prefix string, figures []framework.Figure) []framework.Figure {
	for k := range figures {
		figures[k].Name = prefix + figures[k].Name
	}
	return figures
}

func (r *ruinRecreate) Mutate(order, _ framework.Order) {
	fewest, most := min(r.fewest, len(order)), min(r.most, len(order))
	count := fewest + r.env.Rand().IntN(most-fewest+1)
	r.removals.Draw().Remove(order, count)
	if kept := order[:len(order)-count]; r.polish != nil && len(kept) > 1 {
		framework.Improve(r.polish, &framework.Solution{Order: kept, Cost: r.env.Cost(kept)}) // In place.
	}
	r.insertions.Draw().Insert(order, count)
}

func (r *ruinRecreate) Learn(best, current, candidate int64, accepted bool) {
	r.removals.Learn(best, current, candidate, accepted)
	r.insertions.Learn(best, current, candidate, accepted)
}

func (r *ruinRecreate) LearnOrder(candidate framework.Solution) {
	r.removals.LearnOrder(candidate)
	r.insertions.LearnOrder(candidate)
}
