package search

import (
	"example.com/mh/framework"
	"example.com/mh/internal/run/problem"
	"example.com/mh/operators/internal/shake"
)

// VariableNeighbourhood shakes the current solution ever harder until a local
// search from there finds a better one, and then starts gently again. With k
// neighbourhoods, level l makes 1 + ⌊l/k⌋ random moves of neighbourhood l mod k.
func VariableNeighbourhood() framework.Component {
	return framework.Component{
		Role:   framework.RoleSearch,
		Name:   "variable_neighbourhood",
		Help:   "Shakes the best solution ever harder, until a local search from there beats it.",
		Source: "Mladenović and Hansen (1997)",
		Params: []framework.Param{
			iterationsParam(),
			{Name: "max_moves", Type: framework.Int, Default: 5, Range: framework.Between(1, 1e6), Help: "The moves in the hardest shake, after which it starts again."},
		},
		Slots: []framework.Slot{
			{
				Role: framework.RoleNeighbourhood, Many: true, Default: []string{"shift", "swap"}, DefaultFact: problem.DrawnMovesFact,
				Help: "The moves to shake with, in turn. The fact drawn_moves replaces the default.",
			},
			{Role: framework.RoleSearch, Default: []string{"descent"}, Help: "Improves each shaken solution."},
		},
		New: func(env framework.Env) (any, error) {
			return &variableNeighbourhood{
				env: env, shaker: shake.Shaker{Env: env}, iterations: env.Int("iterations"), maxMoves: env.Int("max_moves"),
				neighbourhoods: framework.Children[framework.Neighbourhood](env, framework.RoleNeighbourhood),
				search:         framework.Child[framework.Runner](env, framework.RoleSearch),
			}, nil
		},
	}
}

type variableNeighbourhood struct {
	env                  framework.Env
	shaker               shake.Shaker
	iterations, maxMoves int
	neighbourhoods       []framework.Neighbourhood
	search               framework.Runner
	candidate            framework.Solution
	state                struct {
		Level      int `json:"level"`
		Iterations int `json:"iterations"`
	}
}

func (v *variableNeighbourhood) State() any               { return &v.state }
func (v *variableNeighbourhood) Start(framework.Solution) { v.state.Level, v.state.Iterations = 0, 0 }
func (v *variableNeighbourhood) Adopt(framework.Solution) { v.state.Level = 0 }

func (v *variableNeighbourhood) Report() []framework.Figure {
	return []framework.Figure{{Name: "shake_level", Value: float64(v.state.Level)}}
}

func (v *variableNeighbourhood) Step() bool {
	candidate, level, k := &v.candidate, v.state.Level, len(v.neighbourhoods)
	candidate.Set(v.env.Best())
	current := candidate.Cost
	v.shaker.Shake(candidate.Order, v.neighbourhoods[level%k], 1+level/k)
	candidate.Cost = v.env.Cost(candidate.Order)
	framework.Improve(v.search, candidate)
	v.state.Level = (level + 1) % (k * v.maxMoves)
	if candidate.Cost < current {
		v.state.Level = 0
	}
	v.state.Iterations++
	return v.state.Iterations < v.iterations
}
