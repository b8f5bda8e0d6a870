package selection

import "example.com/mh/framework"

// Tournament picks the best of some members drawn with replacement, so it may
// be larger than the population. With a size of 1 it is [Uniform].
func Tournament() framework.Component {
	return framework.Component{
		Role:   framework.RoleSelection,
		Name:   "tournament",
		Help:   "Picks the best of a few members drawn at random.",
		Source: "Goldberg and Deb (1991)",
		Params: []framework.Param{
			{Name: "size", Type: framework.Int, Default: 2, Range: framework.Between(1, 10_000), Help: "How many are drawn, with replacement."},
		},
		New: func(env framework.Env) (any, error) { return tournament{env.Rand(), env.Int("size")}, nil },
	}
}

type tournament struct {
	rand *framework.Rand
	size int
}

func (t tournament) Select(costs []int64) (first, second int) {
	return pair(len(costs), func(n int) int {
		winner := n
		for range t.size {
			winner = min(winner, t.rand.IntN(n))
		}
		return winner
	})
}
