package anneal

import (
	"math"
	"slices"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/shoptest"
)

// loaded returns an annealer on a random order.
func loaded(m *model.Model, r *framework.Rand) *Annealer {
	order := framework.Identity(len(m.Items))
	r.Shuffle(order)
	a, goal := New(m, r), NewGoal(m, 0, m.Cost(order), 1, 1)
	a.load(a.Items(order, goal), goal)
	return a
}

func listed(g *graph) (items []int) {
	for _, operation := range g.at {
		if operation != model.None && operation != g.none {
			items = append(items, int(g.nodes[operation].item))
		}
	}
	return items
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6*(1+math.Abs(a)) }

// checkGraph compares what moves have left with a graph that is loaded afresh, and with the decoder.
func checkGraph(t *testing.T, g *graph) {
	t.Helper()
	m, fresh := g.model, newGraph(g.model)
	fresh.load(listed(g), g.goal)
	plan, missesPin := m.Decode(m.Encode(listed(g), nil)), false
	for index, o := range m.Operations {
		missesPin = missesPin || o.Pinned && g.nodes[index].start > m.PinnedStart(index)
	}
	for index, p := range plan.Placements {
		n := g.nodes[index]
		if !missesPin && (n.start != p.Start || n.leave != p.Leave) || n.end != fresh.nodes[index].end {
			t.Fatalf("operation %d is %+v, but is decoded as %+v in %+v", index, n, p, m.Shop)
		}
	}
	if !near(g.total, fresh.total) || g.changeovers != fresh.changeovers {
		t.Fatalf("the goal is %v, not %v", g.total, fresh.total)
	}
}

func TestMovesKeepTheTimesOfTheDecoder(t *testing.T) {
	for seed := range int64(400) {
		r := framework.NewRand(seed, "moves")
		objectives := objective.All()
		m, err := model.New(shoptest.Draw(r, 6), objectives[r.IntN(len(objectives)):][:1])
		if err != nil {
			continue
		}
		a := loaded(m, r)
		for range 40 {
			changeovers, rise := a.changeovers, refused
			if a.propose() {
				rise = a.evaluate(changeovers, 5, true)
			}
			if rise <= 5 {
				a.accept(rise)
			} else {
				a.undo()
			}
			checkGraph(t, a.graph)
		}
	}
}

func TestOnlyMovesBeyondTheLimitAreGivenUp(t *testing.T) {
	m, err := model.New(shoptest.Book(30, 1), nil)
	if err != nil {
		t.Fatal(err)
	}
	a, givenUp := loaded(m, framework.NewRand(1, "")), 0
	for range 5000 {
		var rises []float64
		random := *a.random
		for _, mayGiveUp := range []bool{true, false} {
			*a.random = random
			a.undo()
			if changeovers := a.changeovers; a.propose() {
				rises = append(rises, a.evaluate(changeovers, 0.5, mayGiveUp))
			}
		}
		switch {
		case rises == nil:
		case rises[0] == refused && rises[1] < 0.5-1e-6:
			t.Fatalf("a move was given up that raises the goal by only %v", rises[1])
		case rises[0] == refused:
			givenUp++
		case slices.Max(rises) <= 0.5:
			a.accept(rises[1])
		}
	}
	if givenUp < 1000 {
		t.Errorf("only %d moves were given up", givenUp)
	}
}
