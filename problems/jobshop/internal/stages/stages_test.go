package stages_test

import (
	"testing"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/shop"
	"example.com/mh/problems/jobshop/internal/shoptest"
	"example.com/mh/problems/jobshop/internal/stages"
)

// drawMachine returns one that is plain in most shops.
func drawMachine(r *framework.Rand, oddity int) (machine shop.Resource) {
	switch r.IntN(oddity) {
	case 0:
		machine.Changeovers, machine.FirstSetups = []int64{1, 5, 3, 0}, []int64{2, 4}
	case 1:
		machine.SetupTime, machine.Ready = 3, 7
	case 2:
		machine.Hours = calendar.NewHours([]calendar.Span{{From: 2, To: 9}}, 0, 12)
	}
	return machine
}

// drawFlow returns a shop with three stages, listed from the last to the first.
func drawFlow(r *framework.Rand) *shop.Shop {
	s, oddity := &shop.Shop{FamilyNames: []string{"red", "blue"}}, 3+r.IntN(40)
	machines := [][]int{[]int{7, 8, 9}[:2+r.IntN(2)], {4}, {0, 1, 2, 3}}
	for range 10 {
		s.Resources = append(s.Resources, drawMachine(r, oddity))
	}
	for range 12 {
		order := shop.Order{Family: r.IntN(2), Weight: 1, Release: int64(5 - min(5, r.IntN(4*oddity)))}
		for index, stage := range machines {
			time, modes := int64(1+r.IntN(9)), []shop.Mode{}
			for _, machine := range stage {
				modes = append(modes, shop.Mode{Machine: machine, Time: time})
			}
			if index == 1 || r.IntN(4*oddity) > 0 {
				order.Route = append(order.Route, shop.Operation{Modes: modes})
			}
		}
		s.Orders = append(s.Orders, order)
	}
	return s
}

func TestAValueIsThatOfTheSchedule(t *testing.T) {
	for seed := range int64(500) {
		r := framework.NewRand(seed, "stages")
		s, first := drawFlow(r), objective.Flowtime
		if s.Resources[0].HasChangeovers() {
			first = objective.SetupTime
		}
		m, err := model.New(s, []objective.Objective{first})
		if err != nil {
			t.Fatal(err)
		}
		line, sequence := stages.New(m), framework.Identity(len(s.Orders))
		r.Shuffle(sequence)
		if got, want := line.Value(sequence), m.Cost(m.Encode(line.Items(sequence), nil)); got != want {
			t.Fatalf("seed %d: the %s is %d, not %d", seed, first, got, want)
		}
	}
}

func TestRoutesThatCrossHaveNoStages(t *testing.T) {
	s := drawFlow(framework.NewRand(1, ""))
	s.Orders[0].Route = append(s.Orders[0].Route, s.Orders[0].Route[0])
	for _, s := range []*shop.Shop{s, shoptest.Book(20, 1)} {
		if m, err := model.New(s, nil); err != nil || stages.New(m) != nil {
			t.Errorf("the shop has stages, or is refused: %v", err)
		}
	}
}
