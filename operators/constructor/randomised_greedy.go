package constructor

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/operators/internal/rebuild"
)

// RandomisedGreedy is the construction of GRASP. It takes the items in a random sequence, and
// inserts each at a random position of the restricted candidate list: those that cost at most
// least + alpha · (most - least). That takes n²/2 evaluations. If a limit is met, the items that
// are left follow in their random sequence.
func RandomisedGreedy() framework.Component {
	return framework.Component{
		Role:   framework.RoleConstructor,
		Name:   "randomised_greedy",
		Help:   "Inserts the items in a random sequence, each at one of its cheapest positions.",
		Source: "Feo and Resende (1995)",
		Params: []framework.Param{{
			Name: "alpha", Type: framework.Float, Default: 0.01, Range: framework.Between(0, 1),
			Help: "How much dearer a position may be than the cheapest, as a share of the way to the dearest; 1 gives a random order.",
		}},
		New: func(env framework.Env) (any, error) {
			return &randomisedGreedy{env: env, inserter: rebuild.NewInserter(env), alpha: env.Float("alpha")}, nil
		},
	}
}

type randomisedGreedy struct {
	env        framework.Env
	inserter   rebuild.Inserter
	alpha      float64
	candidates []int
}

func (g *randomisedGreedy) Construct(order framework.Order) {
	random{g.env.Rand()}.Construct(order)
	for placed := 1; placed < len(order); placed++ {
		costs := g.inserter.Costs(order[:placed], order[placed])
		if slices.Contains(costs, framework.Unknown) {
			return
		}
		framework.Move{From: placed, To: g.drawPosition(costs)}.Apply(order)
	}
}

func (g *randomisedGreedy) drawPosition(costs []int64) int {
	least := float64(slices.Min(costs))
	margin := g.alpha * (float64(slices.Max(costs)) - least)
	g.candidates = g.candidates[:0]
	for position, cost := range costs {
		if float64(cost)-least <= margin {
			g.candidates = append(g.candidates, position)
		}
	}
	return g.candidates[g.env.Rand().IntN(len(g.candidates))]
}
