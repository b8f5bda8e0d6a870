package mutation

import (
	"example.com/mh/framework"
	"example.com/mh/operators/internal/choice"
)

// Adaptive calls one of its children, and learns which of them pay; package choice has the formula.
func Adaptive() framework.Component {
	return choice.Declare(framework.RoleMutation, []string{"random_moves", "destroy_rebuild"},
		func(pool *choice.Pool[framework.Mutation]) any { return adaptive{pool} })
}

type adaptive struct {
	*choice.Pool[framework.Mutation]
}

func (a adaptive) Mutate(order, other framework.Order) { a.Draw().Mutate(order, other) }
