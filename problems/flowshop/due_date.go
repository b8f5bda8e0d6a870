package flowshop

import (
	"errors"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

// EarliestDueDate declares the constructor "earliest_due_date". It sorts the jobs
// by due date, with those that have none last. Ties keep the order of the instance.
func EarliestDueDate() framework.Component {
	return framework.Component{
		Role:   framework.RoleConstructor,
		Name:   "earliest_due_date",
		Help:   "Sorts the jobs of a flowshop by due date.",
		Source: "Jackson (1955)",
		New: withModel(func(_ framework.Env, m *model.Model) (any, error) {
			if m.Due == nil {
				return nil, errors.New(`it needs due dates, and the instance has none; add a column named "due", and give --from if it holds dates`)
			}
			return fixedOrder(byPriority(m, model.Tardiness)), nil
		}),
	}
}

type fixedOrder framework.Order

func (f fixedOrder) Construct(order framework.Order) { copy(order, f) }
