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
// within each window runs the jobs of a family together. If a limit or max_share
// is met, it gives the best order so far.
func PriorityRules() framework.Component {
	return framework.Component{
		Role:   framework.RoleConstructor,
		Name:   "priority_rules",
		Help:   "Sorts the jobs of a flowshop by several rules, with and without batches of families, and keeps the best.",
		Source: "Jackson (1955); Palmer (1965); Moore (1968)",
		Params: []framework.Param{shareParam()},
		New: withModel(func(env framework.Env, m *model.Model) (any, error) {
			return &priorityRules{env, m}, nil
		}),
	}
}

type priorityRules struct {
	env   framework.Env
	model *model.Model
}

func (p *priorityRules) Construct(order framework.Order) {
	best, share := framework.Unknown, newShare(p.env)
	for candidate := range p.candidates {
		if cost := p.env.Cost(candidate); cost < best || best == framework.Unknown {
			best = cost
			copy(order, candidate)
		}
		if share.usedUp() {
			return
		}
	}
}

// candidates yields the order of each rule, and then those with batches.
func (p *priorityRules) candidates(yield func(framework.Order) bool) {
	m := p.model
	var orders []framework.Order
	for order := range p.sortedOrders {
		orders = append(orders, order)
		if !yield(order) {
			return
		}
	}
	if m.SetupClasses() == 1 {
		return
	}
	setups := summedSetups(m)
	for window := 4; window < 2*m.Jobs; window *= 2 {
		for _, order := range orders {
			if !yield(batched(m, setups, order, window)) {
				return
			}
		}
	}
}

func (p *priorityRules) sortedOrders(yield func(framework.Order) bool) {
	m := p.model
	more := yield(byPriority(m, m.Objective)) && yield(bySlope(m))
	if more && m.Due != nil && !m.Objective.Tardy() {
		more = yield(byPriority(m, model.Tardiness))
	}
	if !more || m.Objective != model.LateJobs {
		return
	}
	// Waiting and setups slow a shop down by a factor that is not known.
	rule := newMoore(m)
	for tenths := 10; tenths <= 20 && more; tenths++ {
		more = yield(rule.order(float64(tenths) / 10))
	}
}

// summedSetups returns the setup between two classes of jobs, summed over the machines.
// It returns nil where every change takes the same time.
func summedSetups(m *model.Model) func(from, to int) float64 {
	if m.SetupTimes != nil {
		return nil
	}
	classes := m.SetupClasses()
	sums := make([]float64, classes*classes)
	for machine := range m.Machines {
		for cell, setup := range m.ClassSetups(machine) {
			sums[cell] += float64(setup)
		}
	}
	return func(from, to int) float64 { return sums[from*classes+to] }
}

// batched groups each window of an order by setup class. The next class is always
// that with the shortest setups from the last one.
func batched(m *model.Model, setups func(from, to int) float64, order framework.Order, window int) framework.Order {
	result := make(framework.Order, 0, len(order))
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
			nearest := nearestClass(setups, last, waiting)
			last = waiting[nearest]
			result, waiting = append(result, byClass[last]...), slices.Delete(waiting, nearest, nearest+1)
		}
	}
	return result
}

// nearestClass returns the index of the first waiting class with the shortest
// setups from the last one.
func nearestClass(setups func(from, to int) float64, last int, waiting []int) (nearest int) {
	if setups == nil {
		return max(0, slices.Index(waiting, last))
	}
	for index, class := range waiting {
		if setups(last, class) < setups(last, waiting[nearest]) {
			nearest = index
		}
	}
	return nearest
}
