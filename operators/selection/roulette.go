package selection

import "example.com/mh/framework"

// Roulette picks a member with the weight (worst - cost) / (worst - best) + 1/n.
// The last term gives the worst member a chance, and equal members the same one.
func Roulette() framework.Component {
	return framework.Component{
		Role:   framework.RoleSelection,
		Name:   "roulette",
		Help:   "Picks a member with a probability that grows with its lead over the worst.",
		Source: "Holland (1975)",
		New:    func(env framework.Env) (any, error) { return roulette{env.Rand()}, nil },
	}
}

type roulette struct{ rand *framework.Rand }

func (r roulette) Select(costs []int64) (first, second int) {
	first = r.spin(costs, -1)
	return first, r.spin(costs, first)
}

// spin picks an index other than except, if there is one.
func (r roulette) spin(costs []int64, except int) int {
	worst := float64(costs[len(costs)-1])
	spread := max(worst-float64(costs[0]), 1)
	// A weighted draw in one pass: each member replaces the winner so far with the probability of its
	// weight over the sum of the weights so far.
	winner, total := 0, 0.0
	for k, cost := range costs {
		if k == except {
			continue
		}
		weight := (worst-float64(cost))/spread + 1/float64(len(costs))
		total += weight
		if r.rand.Float64()*total <= weight {
			winner = k
		}
	}
	return winner
}
