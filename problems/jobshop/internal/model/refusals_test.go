package model_test

import (
	"slices"
	"testing"
	"time"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/calendar"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/shop"
)

// twoOrders returns a shop in which A and B each take 2 on the saw and then 3 on the drill.
func twoOrders() *shop.Shop {
	s := &shop.Shop{Resources: []shop.Resource{{Name: "Saw"}, {Name: "Drill", Centre: 1}, {Name: "Ann", Centre: 2}}, FamilyNames: []string{"red", "blue"}}
	for index, name := range []string{"A", "B"} {
		s.Orders = append(s.Orders, shop.Order{Name: name, Family: index, Due: shop.NoDue, Weight: 1, AfterCell: name + "0", Route: []shop.Operation{
			{Modes: []shop.Mode{{Machine: 0, Time: 2}}, Cell: name + "1"}, {Modes: []shop.Mode{{Machine: 1, Time: 3}}, Cell: name + "2"},
		}})
	}
	return s
}

func fix(s *shop.Shop, order, step int, start int64) {
	s.Orders[order].Route[step].Status, s.Orders[order].Route[step].FixedStart = shop.Fixed, start
}

func TestRefusalsNameTheCell(t *testing.T) {
	hours := func(from, to int64) *calendar.Hours {
		return calendar.NewHours([]calendar.Span{{From: from, To: to}}, 0, 24)
	}
	for want, spoil := range map[string]func(*shop.Shop){
		`A0: order "A" waits for itself`:              func(s *shop.Shop) { s.Orders[0].After = []int{0} },
		`A0: order "A" waits for itself, through "B"`: func(s *shop.Shop) { s.Orders[0].After, s.Orders[1].After = []int{1}, []int{0} },
		`A2: step 2 of order "A" is running, but step 1 of order "A" comes before it and is not done`: func(s *shop.Shop) {
			s.Orders[0].Route[1].Status = shop.Running
		},
		`A2: this step is done, but step 1 of order "A" comes before it and is not`: func(s *shop.Shop) { s.Orders[0].Route[1].Status = shop.Done },
		`B1: step 1 of order "B" cannot be running: on "Saw" it collides with step 1 of order "A" (A1)`: func(s *shop.Shop) {
			s.Orders[0].Route[0].Status, s.Orders[1].Route[0].Status = shop.Running, shop.Running
		},
		`B1: step 1 of order "B" cannot keep its fixed start: on "Saw" it collides with step 1 of order "A" (A1)`: func(s *shop.Shop) {
			fix(s, 0, 0, 4)
			fix(s, 1, 0, 5)
		},
		`B1: step 1 of order "B" cannot keep its fixed start: with the changeover before it, on "Saw" it collides with step 1 of order "A" (A1)`: func(s *shop.Shop) {
			fix(s, 0, 0, 4)
			fix(s, 1, 0, 6)
			s.Resources[0].SetupTime = 1
		},
		`A2: step 2 of order "A" cannot keep its fixed start: no way was found to do all that comes before it by then`: func(s *shop.Shop) { fix(s, 0, 1, 1) },
		`A1: step 1 of order "A" cannot keep its fixed start: "Saw" cannot work then`: func(s *shop.Shop) {
			fix(s, 0, 0, 9)
			s.Resources[0].Hours = hours(0, 8)
		},
		`A1: step 1 of order "A" needs "Saw", "Ann" at once, but their weekly hours never meet`: func(s *shop.Shop) {
			s.Orders[0].Route[0].Modes[0].Needs = []int{2}
			s.Resources[0].Hours, s.Resources[2].Hours = hours(0, 8), hours(8, 16)
		},
	} {
		s := twoOrders()
		spoil(s)
		if _, err := model.New(s, nil); err == nil || err.Error() != want {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

func starts(t *testing.T, s *shop.Shop, order ...int) (all []int64) {
	t.Helper()
	m, err := model.New(s, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range m.Decode(order).Placements {
		all = append(all, p.Start)
	}
	return all
}

func TestWorkGoesRoundAFixedStart(t *testing.T) {
	s := twoOrders()
	fix(s, 0, 1, 3)
	// B would drill from 4, but A does from 3 to 6.
	if got := starts(t, s, 0, 2, 3, 1); !slices.Equal(got, []int64{0, 3, 2, 6}) {
		t.Errorf("the starts are %v", got)
	}
	// With B on the saw first, A would miss its start, so A goes first after all.
	if got := starts(t, s, 2, 0, 3, 1); !slices.Equal(got, []int64{0, 3, 2, 6}) {
		t.Errorf("the starts are %v", got)
	}
}

func TestAChangeoverIsDoneBeforeTheOrderArrives(t *testing.T) {
	s := twoOrders()
	s.Resources[1].SetupTime, s.Orders[1].Release = 4, 10
	if got := starts(t, s, 0, 1, 2, 3); !slices.Equal(got, []int64{0, 2, 10, 12}) {
		t.Errorf("the starts are %v", got)
	}
}

func TestAWaitRunsThroughTheNight(t *testing.T) {
	rules, from := &calendar.Rules{}, time.Date(2027, 1, 4, 12, 0, 0, 0, time.UTC)
	for day := range int64(5) {
		rules.Shifts = append(rules.Shifts, calendar.Span{From: day*calendar.Day + 6*3600, To: day*calendar.Day + 14*3600})
	}
	c, err := calendar.New(from, []*calendar.Rules{rules})
	if err != nil {
		t.Fatal(err)
	}
	s := twoOrders()
	s.Clock, s.Orders[0].Route[0].Wait = c.Clock(calendar.Scale{Ticks: 1, Seconds: 3600}, [][]*calendar.Rules{{rules}, {rules}, {rules}}), 17
	// A leaves the saw at 14:00, and is dry at 07:00, after 3 working hours in all.
	if got := starts(t, s, 0, 1, 2, 3); got[1] != 3 {
		t.Errorf("the starts are %v", got)
	}
}

func TestAMissingOperationHoldsNoMachine(t *testing.T) {
	m, err := model.New(twoOrders(), []objective.Objective{objective.Flowtime})
	if err != nil {
		t.Fatal(err)
	}
	// A ends at 5 without queueing, and so does B, which has the machines to itself.
	if got := m.Cost(framework.Order{2, 3}); got != 10 {
		t.Errorf("the cost is %d", got)
	}
}
