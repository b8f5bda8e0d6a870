package orderbook

import (
	"example.com/mh/framework"
	"example.com/mh/problems/jobshop/internal/anneal"
	"example.com/mh/problems/jobshop/internal/model"
)

// RouteAnnealing is simulated annealing on a job shop's schedule, by one objective of the list.
func RouteAnnealing() framework.Component {
	return framework.Component{
		Role: framework.RoleSearch,
		Name: "route_annealing",
		Help: "Anneals a job shop's schedule, with moves of operations, of runs of one family and of whole orders.",
		Params: append(coolingParams(1.5, 0.1), []framework.Param{
			{
				Name: "rank", Type: framework.Int, Default: 1, Range: framework.AtLeast(1),
				Help: "Which objective of the list to lower, while the earlier ones stay; in a replan the changes are the second. One that is 0 is passed over.",
			},
			{Name: "margin", Type: framework.Float, Default: 1.0, Range: framework.Between(0, 1e3), Help: "How far below its best value a maximum is aimed at, in mean times of an operation."},
			{Name: "change_cost", Type: framework.Float, Range: framework.Between(0, 1e6), Help: "What an operation costs that differs from the earlier plan, as a multiple of the usual temperature; without it, all are free to move."},
		}...),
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
		cooling
	}
}

func (a *annealing) State() any { return &a.state }

func (a *annealing) Report() []framework.Figure {
	return []framework.Figure{{Name: "current", Value: float64(a.state.Cost), IsCost: true}}
}

func (a *annealing) Start(from framework.Solution) {
	a.state.Items, a.state.Cost, a.state.Rank, a.state.cooling = nil, from.Cost, a.env.Int("rank")-1, newCooling(a.env)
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
	items, moves := a.annealer.Anneal(s.Items, a.goal, s.heat(a.env, 10_000*int64(len(s.Items))), s.left(a.env))
	a.env.Spend(moves)
	a.order = a.model.Encode(items, a.order)
	s.Items, s.Moves, s.Cost = items, s.Moves+moves, a.env.Cost(a.order)
	return !s.isOver(a.env)
}
