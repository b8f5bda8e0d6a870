package anneal

import (
	"fmt"

	"example.com/mh/framework"
	"example.com/mh/problems/jobshop/internal/dispatch"
	"example.com/mh/problems/jobshop/internal/model"
)

// An Annealer anneals the schedules of one shop. It serves one goroutine.
type Annealer struct {
	*graph
	random   *framework.Rand
	meanTime float64
	// unkept holds [model.Model.Unkept] of each item.
	unkept []int32
	// peers holds, for each order, all those whose steps have the same first machines.
	peers          [][]int
	hasChangeovers []bool
	// limits holds equally likely values of the rise that is accepted at a temperature of 1.
	limits [1024]float64
	// run is the operations that a shift moves together.
	run []int32
}

// New returns an annealer that draws from a stream.
func New(m *model.Model, random *framework.Rand) *Annealer {
	a := &Annealer{graph: newGraph(m), random: random, meanTime: m.MeanTime(), peers: peersOf(m)}
	for item := range m.Items {
		a.unkept = append(a.unkept, int32(m.Unkept(item)))
	}
	for _, r := range m.Shop.Resources {
		a.hasChangeovers = append(a.hasChangeovers, r.HasChangeovers())
	}
	for index := range a.limits {
		a.limits[index] = -dispatch.Log((float64(index) + 0.5) / float64(len(a.limits)))
	}
	return a
}

func peersOf(m *model.Model) [][]int {
	keys, byKey := make([]string, len(m.Routes)), map[string][]int{}
	for order, route := range m.Routes {
		for _, o := range m.Operations[route.First:route.End] {
			keys[order] += fmt.Sprint(o.Modes[0].Machine, " ")
		}
		byKey[keys[order]] = append(byKey[keys[order]], order)
	}
	peers := make([][]int, len(keys))
	for order, key := range keys {
		peers[order] = byKey[key]
	}
	return peers
}

// Items returns the item that an order uses for each operation, by their starts. Unless the
// goal keeps an earlier plan, none of them waits for its start in that plan.
func (a *Annealer) Items(order framework.Order, goal Goal) []int {
	plan := a.model.Decode(order)
	items := make([]int, len(plan.Sequence))
	for place, operation := range plan.Sequence {
		items[place] = plan.Placements[operation].Item
		if !goal.keeps {
			items[place] = int(a.unkept[items[place]])
		}
	}
	a.load(items, goal)
	return a.sequence(items)
}

// Anneal tries moves at one temperature, on a schedule as [Annealer.Items] gives it. It ends
// after so many moves, or after work worth some dozens of plain evaluations, or once the goal is 0.
// It returns the schedule that it has reached, in the storage of items, and the moves tried.
func (a *Annealer) Anneal(items []int, goal Goal, temperature float64, most int64) (reached []int, moves int64) {
	a.load(items, goal)
	a.work = 0
	for moves < most && a.work < min(300*len(items), 100_000+30*len(items)) {
		moves++
		a.work++
		changeovers, limit := a.changeovers, temperature*a.limits[a.random.IntN(len(a.limits))]
		rise := refused
		if a.propose() {
			rise = a.evaluate(changeovers, limit, true)
		}
		if rise > limit {
			a.undo()
			continue
		}
		a.accept(rise)
		if rise < 0 && a.total < 1e-6 && goal.changeover == 0 {
			break
		}
	}
	return a.sequence(items), moves
}
