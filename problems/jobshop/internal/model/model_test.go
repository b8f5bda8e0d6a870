package model_test

import (
	"cmp"
	"slices"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/jobshop/internal/model"
	"example.com/mh/problems/jobshop/internal/shop"
	"example.com/mh/problems/jobshop/internal/shoptest"
)

// drawModels yields the random shops, of so many, that are not refused. Most must be.
func drawModels(t *testing.T, count, orders int) func(func(*model.Model, *framework.Rand) bool) {
	t.Helper()
	return func(yield func(*model.Model, *framework.Rand) bool) {
		refused := 0
		for seed := range count {
			r := framework.NewRand(int64(seed), t.Name())
			m, err := model.New(shoptest.Draw(r, orders), nil)
			if err != nil {
				refused++
			} else if !yield(m, r) {
				return
			}
		}
		if refused > count/2 {
			t.Errorf("%d of %d shops were refused", refused, count)
		}
	}
}

func shuffled(m *model.Model, r *framework.Rand) framework.Order {
	order := framework.Identity(len(m.Items))
	r.Shuffle(order)
	return order
}

func judge(t *testing.T, m *model.Model, plan *model.Plan) shoptest.Verdict {
	t.Helper()
	verdict, err := shoptest.Judge(m.Shop, shoptest.Entries(m, plan))
	if err != nil {
		t.Fatalf("%v\nshop: %+v\nplan: %+v", err, m.Shop, plan)
	}
	return verdict
}

func TestEveryOrderIsAValidSchedule(t *testing.T) {
	for m, r := range drawModels(t, 1200, 6) {
		builder := m.NewBuilder()
		for range 4 {
			plan := builder.Decode(shuffled(m, r))
			verdict := judge(t, m, plan)
			if !slices.Equal(verdict.Completions, plan.Completions) || verdict.Changeovers != m.Value(plan, objective.SetupTime) {
				t.Fatalf("the checker measures %+v in the plan %+v of %+v", verdict, plan, m.Shop)
			}
			if end := m.Value(plan, objective.Makespan); end > m.Horizon {
				t.Fatalf("the plan ends at %d, after the horizon %d", end, m.Horizon)
			}
		}
	}
}

// follow returns the shop with a plan as its earlier one, and holds what starts before a time.
func follow(m *model.Model, plan *model.Plan, hold int64) *shop.Shop {
	s := *m.Shop
	s.Orders = slices.Clone(s.Orders)
	for index := range s.Orders {
		s.Orders[index].Route = slices.Clone(s.Orders[index].Route)
	}
	for index, p := range plan.Placements {
		o, item := m.Operations[index], m.Items[p.Item]
		s.Orders[o.Order].Route[o.Step].Earlier = &shop.Earlier{Machine: item.Machine, Needs: item.Needs, Start: p.Start, Held: p.Start < hold}
	}
	return &s
}

// takesTime reports whether no work on a machine is instant, so that starts alone give its sequence.
func takesTime(m *model.Model) bool {
	return !slices.ContainsFunc(m.Items, func(i model.Item) bool { return i.Machine != model.None && i.Time == 0 })
}

func TestAReplanStartsFromTheEarlierPlan(t *testing.T) {
	for m, r := range drawModels(t, 1200, 4) {
		earlier := m.Decode(shuffled(m, r))
		next, err := model.New(follow(m, earlier, int64(r.IntN(8))), nil)
		if err != nil {
			t.Fatal(err)
		}
		judge(t, next, next.Decode(shuffled(next, r)))
		plan := next.Decode(next.Start())
		judge(t, next, plan)
		if changes := next.Value(plan, model.Changes); changes > 0 && takesTime(m) {
			t.Fatalf("%d operations changed from %+v to %+v in %+v", changes, earlier, plan, m.Shop)
		}
	}
}

// bestSchedule tries every mode and every start up to a time, and asks the checker.
func bestSchedule(m *model.Model, entries []shoptest.Entry, until int64, value func(shoptest.Verdict) int64) int64 {
	if len(entries) == len(m.Operations) {
		verdict, err := shoptest.Judge(m.Shop, entries)
		if err != nil {
			return framework.Unknown
		}
		return value(verdict)
	}
	o, best := m.Operations[len(entries)], framework.Unknown
	for _, item := range m.Items[o.Items.First:o.Items.End] {
		for start := range until + 1 {
			_, end := item.Hours.Work(start, item.Time)
			entry := shoptest.Entry{Order: o.Order, Step: o.Step, Machine: item.Machine, Needs: item.Needs, Start: start, End: end}
			best = min(best, bestSchedule(m, append(entries, entry), until, value))
		}
	}
	return best
}

// bestOrder tries every sequence of the operations, with every item of each.
func bestOrder(m *model.Model, items []int, value func(*model.Plan) int64) int64 {
	if len(items) == len(m.Operations) {
		return value(m.Decode(m.Encode(items, nil)))
	}
	best := framework.Unknown
	for index, item := range m.Items {
		if !slices.ContainsFunc(items, func(other int) bool { return m.Items[other].Operation == item.Operation }) {
			best = min(best, bestOrder(m, append(items, index), value))
		}
	}
	return best
}

func TestSomeOrderIsTheBestSchedule(t *testing.T) {
	checked := 0
	for m := range drawModels(t, 150, 2) {
		last := slices.MaxFunc(m.Decode(framework.Identity(len(m.Items))).Placements, func(a, b model.Placement) int { return cmp.Compare(a.Start, b.Start) })
		if len(m.Operations) > 3 || len(m.Items) > 6 || last.Start > 11 {
			continue
		}
		checked++
		want := bestSchedule(m, nil, 12, func(v shoptest.Verdict) int64 {
			return objective.WeightedFlowtime.Value(nil, m.Weights, framework.Identity(len(m.Routes)), v.Completions, 0)
		})
		if got := bestOrder(m, nil, func(plan *model.Plan) int64 { return m.Value(plan, objective.WeightedFlowtime) }); got > want {
			t.Fatalf("the best order has the value %d, and the best schedule %d, in %+v", got, want, m.Shop)
		}
	}
	if checked < 60 {
		t.Errorf("only %d shops were small enough", checked)
	}
}

func TestNoListIsRefusedAtFiveThousandOrders(t *testing.T) {
	m, err := model.New(shoptest.FullBook(5000, 1), objective.All()[2:])
	if err != nil {
		t.Fatal(err)
	}
	order := shuffled(m, framework.NewRand(1, ""))
	plan := m.Decode(order)
	judge(t, m, plan)
	if got, want := m.Cost(order)/m.Terms[0].Factor, m.Value(plan, objective.WeightedFlowtime); got != want || len(m.Notes) == 0 {
		t.Errorf("the cost leads with %d, not %d; notes: %q", got, want, m.Notes)
	}
}
