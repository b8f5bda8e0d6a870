package orderbook

import (
	"example.com/mh/framework"
	"example.com/mh/problems/jobshop/internal/anneal"
	"example.com/mh/problems/jobshop/internal/dispatch"
	"example.com/mh/problems/jobshop/internal/model"
)

// RouteAnnealing is simulated annealing on a job shop's schedule, by one objective of the list.
// The temperature falls geometrically, over the moves or else over the search's limit.
func RouteAnnealing() framework.Component {
	return framework.Component{
		Role: framework.RoleSearch,
		Name: "route_annealing",
		Help: "Anneals a job shop's schedule, with moves of operations, of runs of one family and of whole orders.",
		Params: []framework.Param{
			{Name: "moves", Type: framework.Rounds, Default: 100_000, Help: "The length of the search."},
			{Name: "heat", Type: framework.Float, Default: 1.5, Range: framework.Between(1e-6, 1e6), Help: "The first temperature, as a multiple of the objective's usual one."},
			{Name: "final_heat", Type: framework.Float, Default: 0.1, Range: framework.Between(1e-6, 1e6), Help: "The last temperature, likewise."},
			{
				Name: "rank", Type: framework.Int, Default: 1, Range: framework.AtLeast(1),
				Help: "Which objective of the list to lower, while the earlier ones stay; in a replan the changes are the second. One that is 0 is passed over.",
			},
			{Name: "margin", Type: framework.Float, Default: 1.0, Range: framework.Between(0, 1e3), Help: "How far below its best value a maximum is aimed at, in mean times of an operation."},
			{Name: "change_cost", Type: framework.Float, Range: framework.Between(0, 1e6), Help: "What an operation costs that differs from the earlier plan, as a multiple of the usual temperature; without it, all are free to move."},
		},
		New: func(env framework.Env) (any, error) {
			m, err := model.Of(env.Problem())
			if err != nil {
				return nil, err
			}
			return &annealing{env: env, model: m}, nil
		},
	}
}

type annealing struct {
	env   framework.Env
	model *model.Model
	// annealer is made at the first step, since a large one takes memory.
	annealer *anneal.Annealer
	order    framework.Order
	// goal was made for the best cost goalCost.
	goal     anneal.Goal
	goalCost int64
	state    struct {
		// Items is the current schedule. It is nil until it has been taken from the best solution.
		Items []int `json:"items"`
		Cost  int64 `json:"cost"`
		Rank  int   `json:"rank"`
		Moves int64 `json:"moves"`
	}
}

func (a *annealing) State() any { return &a.state }

func (a *annealing) Report() []framework.Figure {
	return []framework.Figure{{Name: "current", Value: float64(a.state.Cost), IsCost: true}}
}

func (a *annealing) Start(from framework.Solution) {
	a.state.Items, a.state.Cost, a.state.Rank, a.state.Moves = nil, from.Cost, a.env.Int("rank")-1, 0
}

func (a *annealing) Adopt(framework.Solution) { a.state.Items = nil }

func (a *annealing) Step() bool {
	s, best := &a.state, a.env.Best()
	for s.Rank < len(a.model.Terms) && anneal.Value(a.model.Terms[s.Rank], best.Cost) == 0 {
		s.Rank, s.Items = s.Rank+1, nil
	}
	if s.Rank >= len(a.model.Terms) || len(best.Order) < len(a.model.Items) {
		return false
	}
	if a.annealer == nil {
		a.annealer = anneal.New(a.model, a.env.Rand())
	}
	if s.Items == nil || best.Cost != a.goalCost {
		a.goal, a.goalCost = anneal.NewGoal(a.model, s.Rank, best.Cost, a.env.Float("margin"), a.env.Float("change_cost")), best.Cost
	}
	if s.Items == nil {
		s.Items = a.annealer.Items(best.Order, a.goal)
	}
	_, left := a.env.Remaining()
	length := int64(a.env.Int("moves"))
	items, moves := a.annealer.Anneal(s.Items, a.goal, a.temperature(), min(left-1, length-s.Moves))
	a.env.Spend(moves)
	a.order = a.model.Encode(items, a.order)
	s.Items, s.Moves, s.Cost = items, s.Moves+moves, a.env.Cost(a.order)
	return s.Moves < length
}

// temperature follows the moves if their number is given, and else the limit. Without
// either, it falls anew over every so many moves for each operation.
func (a *annealing) temperature() float64 {
	share, ok := a.env.Progress()
	length := int64(a.env.Int("moves"))
	if length == framework.Unlimited {
		length = 10_000 * int64(len(a.model.Operations))
	} else {
		ok = false
	}
	if !ok {
		share = float64(a.state.Moves%length) / float64(length)
	}
	first := a.env.Float("heat")
	return first * framework.Exp(share*dispatch.Log(a.env.Float("final_heat")/first))
}
