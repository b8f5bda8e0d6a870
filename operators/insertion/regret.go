package insertion

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/operators/internal/rebuild"
)

// Regret places next the item that has most to lose by waiting. If c₁ ≤ c₂ ≤ … are an item's
// costs at all positions, its regret is (c₂ - c₁) + … + (cₖ - c₁). Of equal regrets the least c₁
// wins, so k = 1 is cheapest insertion. The item goes to the first position that costs c₁.
func Regret() framework.Component {
	return framework.Component{
		Role:   framework.RoleInsertion,
		Name:   "regret",
		Help:   "Places first the item whose best position is furthest ahead of its next best.",
		Source: "Potvin and Rousseau (1993); Ropke and Pisinger (2006)",
		Params: []framework.Param{{
			Name: "positions", Type: framework.Int, Default: 2, Range: framework.Between(1, 100),
			Help: "How many of an item's best positions are compared; with 1 the cheapest item goes first.",
		}},
		New: func(env framework.Env) (any, error) {
			return regret{env, rebuild.NewInserter(env), env.Int("positions")}, nil
		},
	}
}

type regret struct {
	env       framework.Env
	inserter  rebuild.Inserter
	positions int
}

// A placement is the move of an item to its best position.
type placement struct {
	move   framework.Move
	cost   int64
	regret float64
}

func (r regret) Insert(order framework.Order, count int) {
	for placed := len(order) - count; placed < len(order); placed++ {
		chosen := r.best(order, placed, placed)
		for from := placed + 1; from < len(order) && !r.env.Stopped(); from++ {
			other := r.best(order, placed, from)
			if other.regret > chosen.regret || other.regret == chosen.regret && other.cost < chosen.cost {
				chosen = other
			}
		}
		if chosen.cost == framework.Unknown {
			return
		}
		chosen.move.Apply(order)
	}
}

// best returns the placement of the item at a position among the first placed items.
func (r regret) best(order framework.Order, placed, from int) placement {
	costs := r.inserter.Costs(order[:placed], order[from])
	to := rebuild.Cheapest(costs)
	best := placement{move: framework.Move{From: from, To: to}, cost: costs[to]}
	for range min(r.positions, len(costs)) - 1 {
		costs = slices.Delete(costs, to, to+1)
		to = rebuild.Cheapest(costs)
		best.regret += float64(costs[to]) - float64(best.cost)
	}
	return best
}
