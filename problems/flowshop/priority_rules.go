package flowshop

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/model"
)

// PriorityRules declares the constructor "priority_rules", which is quick at any
// size. It sorts the jobs by each of these rules, and keeps the cheapest order:
//
//   - The priority that [NEH] uses for the objective.
//   - Earliest due date, if there are due dates.
//   - Palmer's slope: jobs first whose work lies on the later machines.
//   - For late_jobs, Moore's rule, which puts last the jobs that it gives up.
//
// With setups it also cuts each order into windows of 4, 8, 16, ... jobs, and
// within each window runs the jobs of a family together. If a limit is met, it
// gives the best order so far.
func PriorityRules() framework.Component {
	return framework.Component{
		Role:   framework.RoleConstructor,
		Name:   "priority_rules",
		Help:   "Sorts the jobs of a flowshop by several rules, with and without batches of families, and keeps the best.",
		Source: "Jackson (1955); Palmer (1965); Moore (1968)",
		New: func(env framework.Env) (any, error) {
			m, err := model.Of(env.Problem())
			if err != nil {
				return nil, err
			}
			return &priorityRules{env, m}, nil
		},
	}
}

type priorityRules struct {
	env   framework.Env
	model *model.Model
}

func (p *priorityRules) Construct(order framework.Order) {
	m, best, orders := p.model, framework.Unknown, p.sortedOrders()
	try := func(candidate framework.Order) {
		if cost := p.env.Cost(candidate); cost < best {
			best = cost
			copy(order, candidate)
		}
	}
	copy(order, orders[0])
	for _, sorted := range orders {
		try(sorted)
	}
	if m.SetupClasses() == 1 || p.env.Stopped() {
		return
	}
	setups := summedSetups(m)
	for window := 4; window < 2*m.Jobs; window *= 2 {
		for _, sorted := range orders {
			if p.env.Stopped() {
				return
			}
			try(batched(m, setups, sorted, window))
		}
	}
}

func (p *priorityRules) sortedOrders() []framework.Order {
	m := p.model
	orders := []framework.Order{byPriority(m, m.Objective), bySlope(m)}
	if m.Due != nil && !m.Objective.Tardy() {
		orders = append(orders, byPriority(m, model.Tardiness))
	}
	if m.Objective == model.LateJobs {
		// Waiting and setups slow a shop down by a factor that is not known.
		for percent := int64(100); percent <= 200; percent += 10 {
			orders = append(orders, byMoore(m, orders[0], percent))
		}
	}
	return orders
}

// summedSetups returns the setups between classes of jobs, summed over the machines.
func summedSetups(m *model.Model) []float64 {
	sums := make([]float64, m.SetupClasses()*m.SetupClasses())
	for machine := range m.Machines {
		for cell, setup := range m.ClassSetups(machine) {
			sums[cell] += float64(setup)
		}
	}
	return sums
}

// batched groups each window of an order by setup class. The next class is always
// that with the shortest setups from the last one.
func batched(m *model.Model, setups []float64, order framework.Order, window int) framework.Order {
	result, classes := make(framework.Order, 0, len(order)), m.SetupClasses()
	last := m.SetupClass(order[0])
	for jobs := range slices.Chunk(order, window) {
		var waiting []int
		byClass := map[int][]int{}
		for _, job := range jobs {
			class := m.SetupClass(job)
			if byClass[class] == nil {
				waiting = append(waiting, class)
			}
			byClass[class] = append(byClass[class], job)
		}
		for len(waiting) > 0 {
			row, nearest := setups[last*classes:], 0
			for index, class := range waiting {
				if row[class] < row[waiting[nearest]] {
					nearest = index
				}
			}
			last = waiting[nearest]
			result, waiting = append(result, byClass[last]...), slices.Delete(waiting, nearest, nearest+1)
		}
	}
	return result
}
