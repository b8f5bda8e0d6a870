package model_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/model"
	"example.com/mh/problems/flowshop/internal/shop"
	"example.com/mh/problems/flowshop/internal/shoptest"
	"example.com/mh/problems/internal/calendar"
)

func TestCostsWorkedOutByHand(t *testing.T) {
	s := &shop.Shop{
		Jobs: 3, Machines: 3,
		Times: []int64{
			1, 1, 5,
			1, 1, 1,
			1, 6, 1,
		},
		Due: []int64{9, 7, 7}, Weights: []int64{1, 2, 3},
	}
	// Completion times in the order of the rows:
	//   standard: 7, 8, 10.
	//   blocking: job 2 holds machine 2 until 7, so job 3 runs there from 7 to 13: 7, 8, 14.
	//   no_wait:  job 2 starts at 5 and job 3 at 6: 7, 8, 14.
	//   no_idle:  job 3 reaches machine 3 at 9, which must then start at 3: 8, 9, 10.
	// The costs are in the order of model.Objectives.
	for variant, want := range map[model.Variant][]int64{
		model.Standard: {25, 10, 53, 4, 11},
		model.Blocking: {29, 14, 65, 8, 23},
		model.NoWait:   {29, 14, 65, 8, 23},
		model.NoIdle:   {27, 10, 56, 5, 13},
	} {
		for index, objective := range model.Objectives() {
			m, err := model.New(s, objective, variant)
			if err != nil {
				t.Fatal(err)
			}
			if got := m.Cost([]int{0, 1, 2}); got != want[index] {
				t.Errorf("%s, %s: got %d, want %d", variant, objective, got, want[index])
			}
		}
	}
}

func TestEveryOrderCostsWhatTheRulesSayAndKeepsTheBounds(t *testing.T) {
	for _, variant := range model.Variants() {
		t.Run(string(variant), func(t *testing.T) {
			testenv.Property(t, func(t *rapid.T) {
				m := shoptest.Extend(t, shoptest.Draw(t, variant, 5, 5))
				makespan := *m
				makespan.Objective, makespan.BaseCost = model.Makespan, 0
				shoptest.EachOrder(m.Jobs, func(whole []int) {
					for _, order := range [][]int{whole, whole[1:]} {
						if got, want := m.Cost(order), shoptest.Cost(m, order); got != want || got-m.BaseCost > m.MaxCost {
							t.Fatalf("%s of %v is %d, want %d and at most %d", m.Objective, order, got, want, m.MaxCost)
						}
						if end := makespan.Cost(order); end > m.Horizon {
							t.Fatalf("%v ends at %d, after the horizon %d", order, end, m.Horizon)
						}
					}
				})
			})
		})
	}
}

func TestNewRefusesByName(t *testing.T) {
	one, huge := []int64{1}, slices.Repeat([]int64{1 << 61}, 3)
	for _, test := range []struct {
		shop      shop.Shop
		objective model.Objective
		variant   model.Variant
		want      string
	}{
		{shop.Shop{Times: one}, model.Tardiness, model.Standard, `"tardiness" needs due dates`},
		{shop.Shop{Times: one}, model.WeightedFlowtime, model.Standard, `"weighted_flowtime" needs weights`},
		{shop.Shop{Times: one, Due: one}, model.WeightedTardiness, model.Standard, `"weighted_tardiness" needs weights`},
		{shop.Shop{Times: one, Setups: one}, model.Makespan, model.NoIdle, `"no_idle" does not support setup times`},
		{shop.Shop{Times: one, Parallel: []int{2}}, model.Makespan, model.Blocking, `"blocking" does not support parallel machines`},
		{shop.Shop{Times: one, Hours: make([][]*calendar.Hours, 1)}, model.Makespan, model.NoIdle, `"no_idle" does not support machines with shifts`},
		{shop.Shop{Times: one, Hours: make([][]*calendar.Hours, 1)}, model.Makespan, model.NoWait, `"no_wait" does not support machines with shifts`},
		{shop.Shop{Times: one}, model.LateJobs, model.Standard, `"late_jobs" needs due dates`},
		{shop.Shop{Times: one}, model.SetupTime, model.Standard, `"setup_time" needs setup times`},
		{shop.Shop{Times: one, Due: []int64{math.MinInt64}}, model.MaxTardiness, model.Standard, "could overflow"},
		{shop.Shop{Times: one}, "lateness", model.Standard, `no objective "lateness"`},
		{shop.Shop{Times: one}, model.Makespan, "hybrid", `no variant "hybrid"`},
		{shop.Shop{Times: huge}, model.Flowtime, model.Standard, "the flowtime could overflow"},
		{shop.Shop{Times: huge, Release: huge}, model.Makespan, model.NoWait, "the makespan could overflow"},
		{shop.Shop{Times: huge[:1], Weights: []int64{8}}, model.WeightedFlowtime, model.Standard, "could overflow"},
	} {
		test.shop.Jobs, test.shop.Machines = len(test.shop.Times), 1
		if _, err := model.New(&test.shop, test.objective, test.variant); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got %v, want %s", err, test.want)
		}
	}
}

func TestAListOfObjectivesIsOneCost(t *testing.T) {
	// The jobs end at 40 and 90, and only the second is late. The makespan is below 100.
	s := &shop.Shop{Jobs: 2, Machines: 1, Times: []int64{40, 50}, Due: []int64{40, 80}}
	m, err := model.New(s, model.LateJobs, model.Standard, model.Makespan)
	if err != nil {
		t.Fatal(err)
	}
	if got := m.Cost([]int{0, 1}); got != 190 || m.TieDigits != 2 || m.CostDecimals() != 2 {
		t.Errorf("got the cost %d with %d tie digits", got, m.TieDigits)
	}
	s.Times = []int64{1 << 32, 1 << 32}
	for want, tieBreaker := range map[string]model.Objective{"twice": model.Flowtime, "list fewer": model.Makespan} {
		if _, err := model.New(s, model.Flowtime, model.Standard, tieBreaker); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("flowtime,%s: got %v, want %s", tieBreaker, err, want)
		}
	}
}
