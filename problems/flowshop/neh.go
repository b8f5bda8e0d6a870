package flowshop

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

// NEH declares the constructor "neh". It takes the jobs by priority and inserts
// each where the partial order costs least, at the first such position. For the
// makespan that takes O(n²m), by Taillard's acceleration. If a limit or max_share
// is met, the jobs that are left follow by priority.
func NEH() framework.Component {
	return framework.Component{
		Role:   framework.RoleConstructor,
		Name:   "neh",
		Help:   "Inserts the jobs of a flowshop one by one, each at its best position.",
		Source: "Nawaz, Enscore and Ham (1983); Taillard (1990)",
		Params: []framework.Param{shareParam()},
		New: withModel(func(env framework.Env, m *model.Model) (any, error) {
			return &neh{env: env, priority: byPriority(m, m.Objective), costs: make([]int64, m.Jobs)}, nil
		}),
	}
}

type neh struct {
	env      framework.Env
	priority framework.Order
	costs    []int64
}

func (n *neh) Construct(order framework.Order) {
	copy(order, n.priority)
	share := newShare(n.env)
	for placed := 1; placed < len(order) && !share.usedUp(); placed++ {
		job, costs := order[placed], n.costs[:placed+1]
		n.env.InsertionCosts(order[:placed], job, costs)
		if slices.Contains(costs, framework.Unknown) {
			return
		}
		best := slices.Index(costs, slices.Min(costs))
		copy(order[best+1:], order[best:placed])
		order[best] = job
	}
}
