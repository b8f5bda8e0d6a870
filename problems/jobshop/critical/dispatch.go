package critical

import (
	"example.com/mh/framework"
	"example.com/mh/problems/jobshop/internal/graph"
)

// MostWorkRemaining is the dispatching rule of that name, which [graph.Dispatch] describes.
func MostWorkRemaining() framework.Component {
	return framework.Component{
		Role:   framework.RoleConstructor,
		Name:   "most_work_remaining",
		Help:   "Lets each free machine of a job shop take the waiting operation whose job has the most work after it.",
		Source: "Conway, Maxwell and Miller (1967)",
		Params: []framework.Param{
			{Name: "noise", Type: framework.Float, Default: 0.0, Range: framework.Between(0, 1), Help: "Each job's work counts for up to this share less, by chance, so that the schedules differ."},
		},
		New: withShop(func(env framework.Env, shop *graph.Shop) any { return dispatch{env, shop} }),
	}
}

type dispatch struct {
	env  framework.Env
	shop *graph.Shop
}

func (d dispatch) Construct(order framework.Order) {
	d.shop.AppendOrder(order[:0], graph.Dispatch(d.shop, d.env.Float("noise"), d.env.Rand()))
}
