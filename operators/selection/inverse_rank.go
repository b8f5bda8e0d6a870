package selection

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/harmonic"
)

// InverseRank picks the member of rank r with the weight 1/r; the best has rank 1.
func InverseRank() framework.Component {
	return framework.Component{
		Role:   framework.RoleSelection,
		Name:   "inverse_rank",
		Help:   "Picks a member with a probability inversely proportional to its rank.",
		Source: "Yamada and Reeves (1998), figure 3",
		New:    func(env framework.Env) (any, error) { return inverseRank{env.Rand()}, nil },
	}
}

type inverseRank struct{ rand *framework.Rand }

func (i inverseRank) Select(costs []int64) (first, second int) {
	first = harmonic.Draw(i.rand, len(costs))
	for second = first; second == first && len(costs) > 1; {
		second = harmonic.Draw(i.rand, len(costs))
	}
	return first, second
}
