package adaptive_test

import (
	"fmt"
	"slices"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

func shares(component any) string {
	reporter, _ := framework.As[framework.Reporter](component)
	var values []float64
	for _, figure := range reporter.Report() {
		values = append(values, figure.Value)
	}
	return fmt.Sprintf("%.3f", slices.Sorted(slices.Values(values)))
}

func TestEveryRoleButTheProblemHasOne(t *testing.T) {
	registry := testrun.Options(t).Registry
	for _, role := range framework.Roles() {
		if _, ok := registry.Lookup(role, "adaptive"); ok == (role == framework.RoleProblem) {
			t.Errorf("%s: got %v", role, ok)
		}
	}
}

// With reaction 0.5, a new best takes a weight from 0.4 to 0.7, and a refusal to 0.205.
func TestAMakerOfOrdersIsScoredByItsOutcome(t *testing.T) {
	for candidate, want := range map[int64]string{-1: "[0.364 0.636]", 99: "[0.339 0.661]"} {
		testrun.Use(t, 4, `constructor "adaptive" { reaction = 0.5 }`, func(constructor framework.Constructor, _ framework.Env) {
			order := framework.Identity(4)
			constructor.Construct(order)
			framework.Teach(constructor, 0, 50, framework.Solution{Order: order, Cost: candidate}, false)
			if got := shares(constructor); got != want {
				t.Errorf("after %d: got %s, want %s", candidate, got, want)
			}
		})
	}
}

func TestARuleAnswersForAPeriodAndIsScoredByTheBest(t *testing.T) {
	block := "acceptance \"adaptive\" {\nperiod = 3\nreaction = 0.5\nacceptance \"always\" {}\nacceptance \"improving\" {}\n}"
	testrun.Use(t, 9, block, func(rule framework.Acceptance, env framework.Env) {
		rule.Reset(5)
		first, optimum := rule.Accept(5, 5, 6), framework.Identity(9)
		slices.Reverse(optimum)
		env.Cost(optimum)
		for range 3 {
			if rule.Accept(5, 5, 6) != first || shares(rule) != "[0.500 0.500]" {
				t.Errorf("the choice changed within a period, to %s", shares(rule))
			}
			rule.Learn(5, 5, 6, first)
		}
		if got := shares(rule); got != "[0.364 0.636]" {
			t.Errorf("got %s", got)
		}
	})
}

func TestADistanceChangesItsChildOnlyBetweenPairs(t *testing.T) {
	testrun.Use(t, 9, `distance "adaptive" { period = 1 }`, func(distance framework.Distance, env framework.Env) {
		seen := map[int64]bool{}
		for range 50 {
			a := framework.Identity(9)
			env.Rand().Shuffle(a)
			b := slices.Clone(a)
			slices.Reverse(b)
			there, back := distance.Distance(a, b), distance.Distance(b, a)
			if there != back {
				t.Errorf("got %d one way, and %d the other", there, back)
			}
			seen[there] = true
		}
		if len(seen) != 2 { // Each child puts all orders equally far from their reverses.
			t.Errorf("got the distances %v", seen)
		}
	})
}

func TestASearchDrawsAChildInEachRound(t *testing.T) {
	var runs [2]int
	counting := func(name string, child int) framework.Component {
		return testrun.Search(name, nil, func(env framework.Env) {
			runs[child]++
			if child == 1 { // Only this one finds new bests.
				env.Offer(framework.Solution{Order: env.Best().Order, Cost: env.Best().Cost - 1})
			}
		})
	}
	parent := testrun.Search("parent", []framework.Slot{{Role: framework.RoleSearch}}, func(env framework.Env) {
		framework.Improve(framework.Child[framework.Runner](env, framework.RoleSearch), new(env.Best().Clone()))
	})
	text := "search \"parent\" {\nsearch \"adaptive\" {\nrounds = 500\nsearch \"idle\" {}\nsearch \"paying\" {}\n}\n}"
	_, _ = testrun.Try(t, testrun.Request(text), testrun.Options(t, parent, counting("idle", 0), counting("paying", 1))) // The made-up costs fail the final check.
	if runs[0]+runs[1] != 500 || runs[0] == 0 || runs[0] > 100 {
		t.Errorf("got the runs %v", runs)
	}
}
