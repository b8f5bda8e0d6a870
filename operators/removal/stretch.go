package removal

import "example.com/mh/framework"

// Stretch removes consecutive items, from a random position on. It shuffles them, since
// an insertion that took them in their old sequence would often rebuild the old order.
func Stretch() framework.Component {
	return framework.Component{
		Role:   framework.RoleRemoval,
		Name:   "stretch",
		Help:   "Removes a stretch of consecutive items.",
		Source: "Schrimpf, Schneider, Stamm-Wilbrandt and Dueck (2000), sequential ruin",
		New:    func(env framework.Env) (any, error) { return stretch{env.Rand()}, nil },
	}
}

type stretch struct{ rand *framework.Rand }

func (s stretch) Remove(order framework.Order, count int) {
	kept := len(order) - count
	framework.Move{From: s.rand.IntN(kept + 1), To: kept, Length: count}.Apply(order)
	s.rand.Shuffle(order[kept:])
}
