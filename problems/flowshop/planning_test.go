package flowshop

import (
	"maps"
	"slices"
	"strconv"
	"testing"

	"pgregory.net/rapid"

	"example.com/mh/examples"
	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv"
	"example.com/mh/problems/flowshop/internal/shoptest"
)

func openWith(settings map[string]string) (*Problem, error) {
	settings = maps.Clone(settings)
	if settings["variant"] == "" {
		settings["variant"] = "standard"
	}
	value, err := Component().New(params{values: settings})
	problem, _ := value.(*Problem)
	return problem, err
}

// checked returns the checker's values of an order, by the week's list of objectives.
func checked(t *rapid.T, c *checker, p *Problem, order framework.Order) []int {
	want, err := c.check(p.Schedule(order))
	if err != nil {
		t.Fatalf("%v\nin the order %v of %+v", err, order, *c.week)
	}
	got := map[string]string{}
	for _, value := range p.Values(order) {
		got[value.Objective] = value.Value
	}
	if first := p.Instance().Value(p.Cost(order)); !maps.Equal(got, want) || first != want[c.objectives[0]] {
		t.Fatalf("order %v of %+v has the value %s and %v, want %v", order, *c.week, first, got, want)
	}
	var list []int
	for _, objective := range c.objectives {
		value, _ := strconv.Atoi(want[objective])
		list = append(list, value)
	}
	return list
}

func TestSchedulesOfRandomWeeksKeepEveryRule(t *testing.T) {
	testenv.Property(t, func(property *rapid.T) {
		random := shoptest.Rand(property)
		for range 4 {
			w := drawWeek(random, 12)
			p, err := openWith(w.settings(t))
			if err != nil {
				property.Fatalf("%v\nin %+v", err, *w)
			}
			c, evaluator := &checker{week: w}, p.Evaluator()
			for range 3 {
				order := shuffled(random, p.Instance().Size)
				if checked(property, c, p, order); evaluator.Cost(order) != p.Cost(order) {
					property.Fatalf("order %v of %+v: the evaluator gives %d, not %d", order, *w, evaluator.Cost(order), p.Cost(order))
				}
			}
		}
	})
}

func TestTheCheckerNoticesEveryMovedOperation(t *testing.T) {
	testenv.Property(t, func(property *rapid.T) {
		random := shoptest.Rand(property)
		w := drawWeek(random, 6)
		p, err := openWith(w.settings(t))
		if err != nil {
			property.Fatal(err)
		}
		s := p.Schedule(framework.Identity(p.Instance().Size))
		operations := s.Jobs[random.IntN(len(s.Jobs))].Operations
		o := &operations[slices.IndexFunc(operations, func(o Operation) bool { return !o.Skipped })]
		step := int64(1)
		if o.Start > 0 && random.IntN(2) == 0 {
			step = -1
		}
		o.Start, o.End, o.Leave = o.Start+step, o.End+step, o.Leave+step
		if _, err := (&checker{week: w}).check(s); err == nil {
			property.Fatalf("%+v passed in %+v", *o, *w)
		}
	})
}

func TestSolveReachesTheOptimaOfTinyWeeks(t *testing.T) {
	source, _ := examples.Lookup("solve")
	testenv.Property(t, func(property *rapid.T) {
		w := drawWeek(shoptest.Rand(property), 4)
		request := engine.Request{Config: source, Problem: w.settings(t), Evaluations: 3000, Seed: 1}
		run, err := engine.Load(t.Context(), request, engine.Options{Registry: Builtins(), Verify: true, Threads: 1})
		if err != nil {
			property.Fatalf("%v\nin %+v", err, *w)
		}
		defer run.Close()
		result, err := run.Solve(t.Context())
		if err != nil {
			property.Fatalf("%v\nin %+v", err, *w)
		}
		c, p := &checker{week: w}, run.Problem().(*Problem)
		found := checked(property, c, p, result.Solution.Order)
		shoptest.EachOrder(p.Instance().Size, func(order []int) {
			if other := checked(property, c, p, order); slices.Compare(other, found) < 0 {
				property.Fatalf("%+v: got %v, but %v has %v", *w, found, order, other)
			}
		})
	})
}
