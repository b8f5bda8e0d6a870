package anneal

import (
	"slices"

	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/shop"
)

// guardFactor is how many times more an earlier objective counts than the one that is
// lowered, each in its own temperatures.
const guardFactor = 1e4

// A Goal is what the annealing lowers in place of the cost: a sum over the orders and
// operations, in units of the temperature. It stands for one term of the cost, and charges
// heavily for worsening an earlier one. A maximum becomes the sum of the excesses over a
// target, which shows progress before the maximum itself falls.
type Goal struct {
	terms []term
	// changeover is the charge for each tick of changeovers, change that for a changed
	// operation, and miss that for each tick by which a pinned start is missed.
	changeover, change, miss float64
	// keeps is set if operations are to keep the places of an earlier plan where they can.
	keeps bool
}

// A term charges each order for ending after a time.
type term struct {
	due []int64
	// rates is the charge for each tick. Where late is not 0, an order pays that once, and at
	// most as much again for the ticks.
	rates []float64
	late  float64
}

// Value returns one term's value within a cost.
func Value(term model.Term, cost int64) int64 {
	return cost / term.Factor % (term.Limit + 1) * term.Divisor
}

// NewGoal returns the goal for the term of some rank, given the best cost so far. The target
// of a maximum lies margin mean times below its best value. A change from an earlier plan
// costs changeCost, unless the changes are this term or an earlier one.
func NewGoal(m *model.Model, rank int, best int64, margin, changeCost float64) Goal {
	g := Goal{miss: 10 * guardFactor / m.Temperature(objective.Makespan)}
	if m.IsReplan() {
		g.change = changeCost
	}
	for index, t := range m.Terms[:rank+1] {
		factor, target := guardFactor/m.Temperature(t.Objective), Value(t, best)
		if index == rank {
			factor, target = factor/guardFactor, target-1-int64(margin*m.MeanTime())
		}
		g.add(m, t.Objective, factor, target)
		if t.Objective == objective.LateJobs && index < rank {
			clear(g.terms[len(g.terms)-1].rates)
		}
	}
	g.keeps = g.change > 0
	return g
}

func (g *Goal) add(m *model.Model, o objective.Objective, factor float64, target int64) {
	t := term{due: make([]int64, len(m.Due)), rates: slices.Repeat([]float64{factor}, len(m.Due))}
	switch o {
	case model.Changes:
		g.change = factor
		return
	case objective.SetupTime:
		g.changeover = factor
		return
	case objective.LateJobs:
		t.late, t.rates = factor/2, slices.Repeat([]float64{0.2 / m.MeanTime()}, len(m.Due))
	}
	for order := range t.due {
		switch {
		case o == model.Promise && order != m.Shop.Promise.Order:
			t.due[order], t.rates[order] = m.Shop.Promise.Deadlines[order], g.miss
		case o == objective.Makespan:
			t.due[order] = target
		case o == objective.MaxTardiness && m.Due[order] != shop.NoDue:
			t.due[order] = m.Due[order] + max(0, target)
		case o.Tardy():
			t.due[order] = m.Due[order]
		}
		if o.Weighted() {
			t.rates[order] *= float64(m.Weights[order])
		}
	}
	g.terms = append(g.terms, t)
}

// charge returns what an order pays for ending at a time, and what one tick more would add.
func (g *Goal) charge(order int, end int64) (charge, slope float64) {
	for index := range g.terms {
		t := &g.terms[index]
		if end <= t.due[order] {
			continue
		}
		rate := t.rates[order]
		excess := float64(rate * float64(end-t.due[order]))
		if t.late > 0 {
			excess, rate = t.late+t.late*excess/(1+excess), t.late*rate/((1+excess)*(1+excess))
		}
		charge, slope = charge+excess, slope+rate
	}
	return charge, slope
}
