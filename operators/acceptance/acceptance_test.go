package acceptance_test

import (
	"math"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

func use(t *testing.T, rule string, test func(rule framework.Acceptance)) {
	t.Helper()
	testrun.Use(t, 8, "acceptance "+rule, func(rule framework.Acceptance, _ framework.Env) {
		rule.Reset(100)
		test(rule)
	})
}

// share returns how often a rule takes a candidate that is worse by some amount.
func share(rule framework.Acceptance, worse int64) float64 {
	const trials = 20_000
	taken := 0
	for range trials {
		if rule.Accept(100, 100, 100+worse) {
			taken++
		}
	}
	return float64(taken) / trials
}

func TestTheWorstCandidateThatEachRuleTakes(t *testing.T) {
	// The search started at 100, its best is 90, and it stands at 95.
	for rule, worst := range map[string]int64{
		`"improving" {}`:                        95,
		`"improving" { strict = true }`:         94,
		`"metropolis" { temperature = 0 }`:      95,
		`"annealing" { temperature = 0 }`:       95,
		`"threshold" { threshold = 7 }`:         95 + 7,
		`"record_to_record" { deviation = 20 }`: 90 + 20,
		`"record_to_record" { deviation = 0 }`:  95,
		`"great_deluge" { margin = 3 }`:         100 + 3,
		`"late_acceptance" {}`:                  100,
	} {
		use(t, rule, func(r framework.Acceptance) {
			if !r.Accept(90, 95, worst) || r.Accept(90, 95, worst+1) {
				t.Errorf("%s does not draw its line at %d", rule, worst)
			}
		})
	}
}

func TestRulesThatAreOneInTheLimit(t *testing.T) {
	search := func(rule string) string { return "search \"stochastic\" {\nsteps = 3000\nacceptance " + rule + "\n}" }
	for rule, twin := range map[string]string{
		`"late_acceptance" { length = 1 }`:                  `"improving" {}`,
		`"metropolis" { temperature = 0 }`:                  `"improving" {}`,
		`"threshold" { threshold = 0 }`:                     `"improving" {}`,
		`"record_to_record" { deviation = 0 }`:              `"improving" {}`,
		`"threshold" { threshold = 1e15 }`:                  `"always" {}`,
		"\"annealing\" {\ntemperature = 40\ncooling = 1\n}": `"metropolis" { temperature = 40 }`,
	} {
		if got, want := testrun.Text(t, search(rule)), testrun.Text(t, search(twin)); !testrun.Same(got, want) {
			t.Errorf("%s gives %+v, but %s gives %+v", rule, got, twin, want)
		}
	}
}

func TestMetropolisFollowsItsFormula(t *testing.T) {
	use(t, `"metropolis" { temperature = 10 }`, func(rule framework.Acceptance) {
		for _, worse := range []int64{0, 5, 10, 30} {
			if got, want := share(rule, worse), math.Exp(-float64(worse)/10); math.Abs(got-want) > 0.01 {
				t.Errorf("worse by %d: took %.3f, want %.3f", worse, got, want)
			}
		}
	})
}

func TestCoolingToZeroEndsInPlainDescent(t *testing.T) {
	use(t, "\"annealing\" {\ntemperature = 20\ncooling = 0.5\n}", func(rule framework.Acceptance) {
		rule.Learn(100, 100, 110, false)
		if got := share(rule, 10); math.Abs(got-1/math.E) > 0.01 {
			t.Errorf("took %.3f at a temperature of 10", got)
		}
		for range 2000 {
			rule.Learn(100, 100, 110, false)
		}
		if share(rule, 1) != 0 || share(rule, 0) != 1 {
			t.Error("it is no descent when cold")
		}
		rule.Reset(100)
		if share(rule, 1) < 0.9 {
			t.Error("a new search does not start hot")
		}
	})
}

func TestAFittedScheduleEndsWithTheLimit(t *testing.T) {
	block := "acceptance \"threshold\" {\nthreshold = 1000\nfinal_threshold = 10\n}\nstop { evaluations = 3201 }"
	testrun.Use(t, 8, block, func(rule framework.Acceptance, env framework.Env) {
		rule.Reset(0)
		for _, level := range []int64{100, 10} { // Half way, a geometric fall is at √(1000·10).
			for range 1600 {
				env.Spend(1)
				rule.Learn(0, 0, 1, false)
			}
			if !rule.Accept(0, 0, level-1) || rule.Accept(0, 0, level+1) {
				t.Errorf("the threshold is not at %d", level)
			}
		}
	})
}

func TestTheDelugeFallsTowardsTheBest(t *testing.T) {
	use(t, "\"great_deluge\" {\nmargin = 20\nrain = 0.25\n}", func(rule framework.Acceptance) {
		rule.Learn(80, 90, 90, true) // 120 - 0.25·(120 - 80) = 110
		if !rule.Accept(80, 90, 110) || rule.Accept(80, 90, 111) {
			t.Error("the level is not at 110")
		}
	})
}

func TestLateAcceptanceLooksBackItsLength(t *testing.T) {
	use(t, `"late_acceptance" { length = 3 }`, func(rule framework.Acceptance) {
		current := int64(100)
		for step, late := range []int64{100, 100, 100, 90, 80, 70} {
			if !rule.Accept(current, current, late) || rule.Accept(current, current, late+1) {
				t.Errorf("step %d does not compare with %d", step, late)
			}
			rule.Learn(current-10, current, current-10, true)
			current -= 10
		}
	})
}

func TestAdaptiveMetropolisFindsItsRatioFromAnyTemperature(t *testing.T) {
	for _, first := range []string{"0.5", "5000"} {
		use(t, "\"adaptive_metropolis\" {\nuphill_ratio = 0.25\ntemperature = "+first+"\n}", func(rule framework.Acceptance) {
			taken := 0
			for step := range 30_000 {
				accepted := rule.Accept(100, 100, 150)
				rule.Learn(100, 100, 150, accepted)
				if accepted && step >= 10_000 {
					taken++
				}
			}
			if got := float64(taken) / 20_000; math.Abs(got-0.25) > 0.02 {
				t.Errorf("from %s it settles at %.3f", first, got)
			}
		})
	}
}

func TestThePrintedRatioCoolsWhenTooManyAcceptedMovesGoUphill(t *testing.T) {
	rule := "\"adaptive_metropolis\" {\nratio_of = \"accepted\"\nuphill_ratio = 0.4\nwindow = 2\ntemperature = 10\n}"
	use(t, rule, func(rule framework.Acceptance) {
		rule.Learn(100, 100, 150, false) // Not accepted, so not counted.
		rule.Learn(100, 100, 101, true)
		rule.Learn(100, 100, 99, true) // T = 10 · 0.4/0.5
		if got := share(rule, 8); math.Abs(got-1/math.E) > 0.01 {
			t.Errorf("took %.3f, so the temperature is not 8", got)
		}
	})
}

// Every candidate is worse by one amount, so the share taken is exp(-worse / T).
func TestAdaptiveAnnealingFindsTheTemperatureOfItsShare(t *testing.T) {
	const rule = "\"adaptive_annealing\" {\nuphill_ratio = 0.2\nfinal_uphill_ratio = 0.2\n}"
	for _, test := range []struct {
		first, worse int64
		ties         int
		want         float64
	}{
		{first: 1, worse: 1e12, want: 0.2},
		{first: 1e12, worse: 1, want: 0.2},
		{first: 5, worse: 5, ties: 9, want: 0.2 * 0.2}, // On a plateau.
	} {
		use(t, rule, func(rule framework.Acceptance) {
			rule.Learn(100, 100, 100+test.first, false)
			for range 30_000 {
				for range test.ties {
					rule.Learn(100, 100, 100, true)
				}
				rule.Learn(100, 100, 100+test.worse, rule.Accept(100, 100, 100+test.worse))
			}
			if got := share(rule, test.worse); got < test.want/1.5 || got > test.want*1.5 {
				t.Errorf("%+v: it takes %.4f", test, got)
			}
		})
	}
}
