package orderbook

import (
	"example.com/mh/framework"
	"example.com/mh/problems/jobshop/internal/dispatch"
)

// coolingParams declares the length of an annealing, and how its temperature falls.
func coolingParams(heat, finalHeat float64) []framework.Param {
	return []framework.Param{
		{Name: "moves", Type: framework.Rounds, Default: 100_000, Help: "The length of the search."},
		{Name: "heat", Type: framework.Float, Default: heat, Range: framework.Between(1e-6, 1e6), Help: "The first temperature, as a multiple of the objective's usual one."},
		{Name: "final_heat", Type: framework.Float, Default: finalHeat, Range: framework.Between(1e-6, 1e6), Help: "The last temperature, likewise."},
	}
}

// A cooling is how far an annealing has come.
type cooling struct {
	Moves int64 `json:"moves"`
	// Origin is the share of the limit that was used when it began.
	Origin float64 `json:"origin"`
}

func newCooling(env framework.Env) cooling {
	origin, _ := env.Progress()
	return cooling{Origin: min(origin, 0.999)}
}

// heat falls geometrically: over the moves if their number is given, and else over the limit.
// Without either, it falls anew every so many moves.
func (c cooling) heat(env framework.Env, period int64) float64 {
	share, isLimited := env.Progress()
	switch length := int64(env.Int("moves")); {
	case length != framework.Unlimited:
		share = float64(c.Moves) / float64(length)
	case isLimited:
		share = (share - c.Origin) / (1 - c.Origin)
	default:
		share = float64(c.Moves%period) / float64(period)
	}
	first := env.Float("heat")
	return first * framework.Exp(share*dispatch.Log(env.Float("final_heat")/first))
}

// left returns the most moves that a step may make. It keeps one evaluation for their result.
func (c cooling) left(env framework.Env) int64 {
	_, evaluations := env.Remaining()
	return min(evaluations-1, int64(env.Int("moves"))-c.Moves)
}

func (c cooling) isOver(env framework.Env) bool { return c.Moves >= int64(env.Int("moves")) }
