package engine_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
)

func TestEachLimitEndsTheRun(t *testing.T) {
	for limit, want := range map[string]engine.Reason{
		`time = 0.01`: engine.ByTime, `evaluations = 777`: engine.ByEvaluations, `stall = 500`: engine.ByStall,
		"target = 15000\nevaluations = 1e9": engine.ByTarget,
	} {
		for _, search := range []string{"iterated_greedy", "islands"} {
			stop := "stop {\n" + limit + "\n}\n"
			for outside, text := range []string{stop + `search "` + search + `" {}`, `search "` + search + "\" {\n" + stop + "}"} {
				// The run's first order is costed outside a search's own limit.
				result := testrun.Text(t, text)
				if result.StoppedBy != want || want == engine.ByEvaluations && result.Evaluations != int64(777+outside) ||
					want == engine.ByTarget && result.Solution.Cost > 15000 {
					t.Errorf("%s: got %+v", text, result)
				}
			}
		}
	}
}

func TestANestedLimitHoldsForEachStart(t *testing.T) {
	result := testrun.Text(t, `
search "restart" {
  starts = 3
  search "tabu_search" {
    stop { evaluations = 100 }
  }
}`)
	// The run's first start, then three times a constructed order and its search.
	if result.Evaluations != 1+3*(1+100) || result.StoppedBy != engine.ByFinishing {
		t.Errorf("got %+v", result)
	}
}

func TestStallCountsFromTheLastNewBest(t *testing.T) {
	var last engine.Event
	options := testrun.Options(t)
	options.OnImprove = func(event engine.Event) { last = event }
	result := testrun.Solve(t, testrun.Request("stop { stall = 3000 }\nsearch \"iterated_greedy\" {}"), options)
	if result.Evaluations != last.Evaluations+3000 || result.Solution.Cost != last.Cost {
		t.Errorf("got %+v after %+v", result, last)
	}
}

func TestEachStageStartsFromTheBestSoFar(t *testing.T) {
	var seen framework.Solution
	spy := testrun.Search("spy", nil, func(env framework.Env) { seen = env.Best().Clone() })
	result := testrun.Solve(t, testrun.Request("search \"descent\" {}\nsearch \"spy\" {}"), testrun.Options(t, spy))
	if !slices.Equal(seen.Order, result.Solution.Order) || seen.Cost >= result.FileOrderCost {
		t.Errorf("the second stage saw %v of %v", seen, result.Solution)
	}

	request := testrun.Request(`search "spy" {}`)
	request.Start = result.Solution.Order
	slices.Reverse(request.Start)
	if testrun.Solve(t, request, testrun.Options(t, spy)); !slices.Equal(seen.Order, request.Start) {
		t.Errorf("the first stage saw %v, not the start", seen)
	}
}

func TestARunThatIsInterruptedAtOnceHasAnAnswer(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	run, err := engine.Load(ctx, testrun.Request(`search "stochastic" {}`), testrun.Options(t))
	if err != nil {
		t.Fatal(err)
	}
	defer run.Close()
	if result, err := run.Solve(ctx); err != nil || result.StoppedBy != engine.ByInterrupt || result.Solution.Cost != 18286 {
		t.Errorf("got %+v, %v", result, err)
	}
}

func TestAConstructorThatIsCutShortStillCounts(t *testing.T) {
	const limit = "stop { evaluations = 150 }\n" // neh needs 1 + 2 + ... + 20.
	for _, text := range []string{`constructor "neh" {}`, "search \"descent\" {\nconstructor \"neh\" {}\n}"} {
		if got := testrun.Text(t, limit+text); got.Evaluations != 150 || got.Solution.Cost > 15_000 {
			t.Errorf("%s: got %+v", text, got)
		}
	}
}

func TestARefusalShowsItsBlock(t *testing.T) {
	_, err := testrun.Try(t, testrun.Request("search \"islands\" {\n search \"stochastic\" {\n  memory \"tabu\" { max_length = 1 }\n }\n}"), testrun.Options(t))
	if err == nil || !strings.HasPrefix(err.Error(), "test.hcl:3: memory \"tabu\": max_length is below length\n  3 |") {
		t.Errorf("got %v", err)
	}
}

func TestIslandsMeetAStallLimitSoonOnAnyThreads(t *testing.T) {
	const stall, islands = 1000, 4
	for _, member := range []string{"iterated_greedy", "genetic_local_search", "islands"} {
		request := testrun.Request("search \"islands\" {\nsearch \"" + member + "\" {}\n}")
		request.Stall = stall
		var last engine.Event
		options := testrun.Options(t)
		options.Threads, options.OnImprove = 1, func(event engine.Event) { last = event }
		want := testrun.Solve(t, request, options)
		if want.StoppedBy != engine.ByStall || want.Evaluations > 40*stall || want.Evaluations-last.Evaluations > 2*islands*stall {
			t.Errorf("%s: got %+v after %+v", member, want, last)
		}
		options.Threads = 3
		if got := testrun.Solve(t, request, options); !testrun.Same(got, want) {
			t.Errorf("%s: got %+v, and on one thread %+v", member, got, want)
		}
	}
}

// An interval far above the limit must not look like a stall.
func TestIslandsGoOnWhileTheyImprove(t *testing.T) {
	request := testrun.Request("problem \"flowshop\" { instance = \"ta071\" }\nsearch \"islands\" {\nsearch \"stochastic\" {\nacceptance \"improving\" {}\n}\n}")
	request.Stall = 500
	if got := testrun.Solve(t, request, testrun.Options(t)); got.StoppedBy != engine.ByStall || got.Evaluations < 10*request.Stall {
		t.Errorf("got %+v", got)
	}
}

func TestStallWaitsForTheFirstCompleteOrder(t *testing.T) {
	const problem, stop = "problem \"flowshop\" { instance = \"ta031\" }\n", "stop { stall = 10 }\n"
	for _, first := range []string{`constructor "neh" {}`, `constructor "liu_reeves" { tries = 1 }`} {
		want := testrun.Text(t, problem+first).Solution.Cost
		for _, text := range []string{
			stop + first,
			stop + "search \"descent\" {\n" + first + "\n}",
			"search \"descent\" {\n" + stop + first + "\n}",
			stop + "search \"islands\" {\nsearch \"descent\" {\n" + first + "\n}\n}",
		} {
			if got := testrun.Text(t, problem+text); got.Solution.Cost > want {
				t.Errorf("%s: got %+v, and the constructor alone %d", text, got, want)
			}
		}
	}
	want := testrun.Text(t, problem+"search \"beam\" {\nwidth = 1\npasses = 1\n}").Solution.Cost
	if got := testrun.Text(t, problem+stop+`search "beam" {}`); got.Solution.Cost > want || got.StoppedBy != engine.ByStall {
		t.Errorf("the beam got %+v, and its first pass %d", got, want)
	}
}

func TestStallEndsASearchThatCountsItsOwnWork(t *testing.T) {
	spender := testrun.Search("spender", nil, func(env framework.Env) {
		for !env.Stopped() {
			env.Spend(1)
		}
	})
	if got := testrun.Solve(t, testrun.Request("stop { stall = 100 }\nsearch \"spender\" {}"), testrun.Options(t, spender)); got.Evaluations != 1+100 {
		t.Errorf("got %+v", got)
	}
}

func TestAConstructorThatLeavesNothingForTheSearchIsWarnedOf(t *testing.T) {
	const search = `search "iterated_greedy" {}`
	greedy := framework.Component{Role: framework.RoleConstructor, Name: "greedy", New: func(env framework.Env) (any, error) {
		return spender{env}, nil
	}}
	for text, want := range map[string]bool{
		"stop { evaluations = 100 }\n" + search:  true,
		"stop { time = 0.01 }\n" + search:        true,
		"stop { evaluations = 5000 }\n" + search: false,
		"stop { evaluations = 100 }":             false,
	} {
		var warned bool
		options := testrun.Options(t, greedy)
		options.OnWarning = func(err error) { warned = strings.Contains(err.Error(), "so no search ran") }
		if result := testrun.Solve(t, testrun.Request("constructor \"greedy\" {}\n"+text), options); warned != want && result.Evaluations > 0 {
			t.Errorf("%s: warned is %t", text, warned)
		}
	}
}

// A spender is a constructor that takes 1,000 evaluations, and all the time if that is limited.
type spender struct{ env framework.Env }

func (s spender) Construct(order framework.Order) {
	copy(order, framework.Identity(len(order)))
	s.env.SpendPartial(1000)
	if left, _ := s.env.Remaining(); left != framework.Unlimited {
		<-s.env.Context().Done()
	}
}
