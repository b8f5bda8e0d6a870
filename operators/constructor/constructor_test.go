package constructor_test

import (
	"fmt"
	"math"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

// wantShare checks how often a constructor makes an order.
func wantShare(t *testing.T, constructor framework.Constructor, order framework.Order, want float64) {
	t.Helper()
	const draws = 4000
	got, made := 0.0, make(framework.Order, len(order))
	for range draws {
		constructor.Construct(made)
		if err := made.Check(len(order)); err != nil {
			t.Fatal(err)
		}
		if fmt.Sprint(made) == fmt.Sprint(order) {
			got += 1.0 / draws
		}
	}
	if math.Abs(got-want) > 0.025 {
		t.Errorf("%v has the share %.3f, want %.3f", order, got, want)
	}
}

// The points 1, 2 and 4 cost 4 in ascending order. Of two points that order is the cheapest, and
// the third then costs 4, 6 and 7 at the three positions (point 1), or 6, 4 and 6 (point 2), or
// 8, 6 and 4 (point 4). With alpha 0.5 the list has two positions for point 4 only, so the
// ascending order comes out in (1 + 1 + ½)/3 of the calls.
func TestRandomisedGreedyDrawsFromTheRestrictedList(t *testing.T) {
	for alpha, want := range map[string]float64{"0": 1, "0.5": 2.5 / 3, "1": 1. / 6} {
		testrun.UseOn(t, testrun.Line(1, 2, 4), `constructor "randomised_greedy" { alpha = `+alpha+` }`, func(c framework.Constructor, _ framework.Env) {
			wantShare(t, c, framework.Identity(3), want)
		})
	}
}

func teach(ant framework.Constructor, cost int64, order ...int) {
	framework.Teach(ant, cost, cost, framework.Solution{Order: order, Cost: cost}, true)
}

// Of three items every trail starts at 1/3. An update with evaporation ½ leaves 1/6, and 2/3 on
// the trails of the better ant. Its order then has the probability (2/3)/1 · (2/3)/(5/6) = 8/15.
func TestPheromoneFollowsTheBestOfItsAnts(t *testing.T) {
	for _, trail := range []string{"position", "successor"} {
		block := fmt.Sprintf("constructor \"pheromone\" {\ntrail = %q\nants = 2\nevaporation = 0.5\nelitism = 0\nexploration = 0\n}", trail)
		testrun.Use(t, 3, block, func(ant framework.Constructor, _ framework.Env) {
			teach(ant, 2, 1, 2, 0)
			wantShare(t, ant, framework.Order{1, 2, 0}, 1./6)
			teach(ant, 5, 0, 1, 2)
			wantShare(t, ant, framework.Order{1, 2, 0}, 8./15)
		})
	}
}

// Of two items, with exploration 1, a trail keeps ½ of its start ½. The best order so far is
// laid down at 1, so it has the probability (1 + ¼)/(1 + ½).
func TestPheromoneKeepsAMinimumAndLaysTheBestSoFar(t *testing.T) {
	block := "constructor \"pheromone\" {\nants = 1\nevaporation = 1\nelitism = 1\nexploration = 1\n}"
	testrun.Use(t, 2, block, func(ant framework.Constructor, env framework.Env) {
		env.Cost(framework.Order{1, 0})
		teach(ant, 1, 0, 1)
		wantShare(t, ant, framework.Order{1, 0}, 5./6)
	})
}

// Item 0 is first in a third of the orders. Its near items 2 and 1 have the trails 1/2 and 1/6.
func TestPheromoneStartsFromNearItems(t *testing.T) {
	testrun.UseOn(t, testrun.WithNear([][]int{{2, 1}, {0}, {0}}), `constructor "pheromone" {}`, func(ant framework.Constructor, _ framework.Env) {
		wantShare(t, ant, framework.Order{0, 2, 1}, 1./3*3/4)
		wantShare(t, ant, framework.Order{1, 2, 0}, 0)
	})
}
