package mutation

import (
	"slices"
	"strconv"

	"example.com/mh/framework"
)

// Adaptive calls one of its children, drawn in proportion to their weights.
// When the search has judged what came of it, that child's weight becomes
// (1 - reaction) · weight + reaction · score. The score is 1 for a new best,
// 0.4 for a better solution, 0.1 for an accepted worse one, and else 0.01, which
// keeps every child in use.
func Adaptive() framework.Component {
	return framework.Component{
		Role:   framework.RoleMutation,
		Name:   "adaptive",
		Help:   "Calls one of several mutations, and learns which of them pay.",
		Source: "Ropke and Pisinger (2006)",
		Params: []framework.Param{
			{Name: "reaction", Type: framework.Float, Default: 0.05, Range: framework.Between(0, 1), Help: "How fast the weights follow the latest outcomes."},
		},
		Slots: []framework.Slot{
			{Role: framework.RoleMutation, Many: true, Default: []string{"random_moves", "destroy_rebuild"}, Help: "The mutations to choose from."},
		},
		New: func(env framework.Env) (any, error) {
			a := &adaptive{env: env, reaction: env.Float("reaction")}
			a.children = framework.Children[framework.Mutation](env, framework.RoleMutation)
			a.state.Weights = slices.Repeat([]float64{scoreBetter}, len(a.children))
			return a, nil
		},
	}
}

const (
	scoreBest     = 1
	scoreBetter   = 0.4
	scoreAccepted = 0.1
	scoreOther    = 0.01
)

type adaptive struct {
	env      framework.Env
	reaction float64
	children []framework.Mutation
	state    struct {
		Weights []float64 `json:"weights"`
		// Called is the child of the last call, and Best the best cost before it.
		Called int   `json:"called"`
		Best   int64 `json:"best"`
	}
}

func (a *adaptive) State() any { return &a.state }

// Report gives each child's probability, as share_1, share_2 and so on.
func (a *adaptive) Report() []framework.Figure {
	total := 0.0
	for _, weight := range a.state.Weights {
		total += weight
	}
	figures := make([]framework.Figure, len(a.children))
	for child, weight := range a.state.Weights {
		figures[child] = framework.Figure{Name: "share_" + strconv.Itoa(child+1), Value: weight / total}
	}
	return figures
}

func (a *adaptive) Mutate(order, other framework.Order) {
	total := 0.0
	for child, weight := range a.state.Weights {
		total += weight
		if a.env.Rand().Float64()*total <= weight {
			a.state.Called = child
		}
	}
	a.state.Best = a.env.Best().Cost
	a.children[a.state.Called].Mutate(order, other)
}

func (a *adaptive) Learn(best, current, candidate int64, accepted bool) {
	score := scoreOther
	switch {
	case candidate < a.state.Best:
		score = scoreBest
	case candidate < current:
		score = scoreBetter
	case candidate > current && accepted:
		score = scoreAccepted
	}
	weight := &a.state.Weights[a.state.Called]
	*weight += float64(a.reaction * (score - *weight))
	if learner, ok := a.children[a.state.Called].(framework.Learner); ok {
		learner.Learn(best, current, candidate, accepted)
	}
}
