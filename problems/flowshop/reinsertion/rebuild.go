package reinsertion

import (
	"slices"

	"example.com/mh/framework"
)

// Rebuild declares the mutation "batch_rebuild": the perturbation of iterated
// greedy, with the descent of [Descent] on the jobs that stay. Each removed job goes
// back where the makespan is least, and ties are drawn.
func Rebuild() framework.Component {
	return framework.Component{
		Role:   framework.RoleMutation,
		Name:   "batch_rebuild",
		Help:   "Removes a few jobs of a flowshop, lowers the makespan of the rest as batch_descent does, and puts each back where it costs least.",
		Source: "Ruiz and Stützle (2007); Dubois-Lacoste, Pagnozzi and Stützle (2017)",
		Params: append([]framework.Param{
			{Name: "removals", Type: framework.Int, Default: 2, Range: framework.AtLeast(1), Help: "How many jobs are removed; one always stays."},
		}, descenderParams()...),
		New: func(env framework.Env) (any, error) {
			d, err := newDescender(env, `mutation "destroy_rebuild"`)
			size := env.Instance().Size
			return &rebuild{descender: d, removals: min(env.Int("removals"), size-1), costs: make([]int64, size)}, err
		},
	}
}

type rebuild struct {
	*descender
	removals int
	removed  []int
	costs    []int64
}

func (r *rebuild) Mutate(order, _ framework.Order) {
	partial := order
	r.removed = r.removed[:0]
	for range r.removals {
		position := r.env.Rand().IntN(len(partial))
		r.removed = append(r.removed, partial[position])
		partial = slices.Delete(partial, position, position+1)
	}
	if r.env.Float("patience") > 0 {
		at := descent{Current: framework.Solution{Order: partial, Cost: r.shifter.Cost(partial)}}
		r.begin(&at)
		for r.round(&at) {
		}
	}
	for _, job := range r.removed {
		partial = slices.Insert(partial, r.bestPosition(partial, job), job)
	}
}

// makespans sets costs[k] to the makespan with job at position k. The Env would also cost any tie-breakers.
func (r *rebuild) makespans(partial framework.Order, job int, costs []int64) {
	if r.factor == 1 {
		r.env.InsertionCosts(partial, job, costs)
		return
	}
	for done := 0; done < len(costs); {
		done += r.shifter.InsertionCosts(partial, job, done, costs[done:])
	}
	_, left := r.env.Remaining()
	r.env.Spend(min(int64(len(costs)), left))
}

func (r *rebuild) bestPosition(partial framework.Order, job int) int {
	costs := r.costs[:len(partial)+1]
	r.makespans(partial, job, costs)
	least := slices.Min(costs)
	r.targets = r.targets[:0]
	for position, cost := range costs {
		if cost == least {
			r.targets = append(r.targets, position)
		}
	}
	return r.draw(r.targets)
}
