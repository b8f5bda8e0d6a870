package search_test

import (
	"fmt"
	"slices"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
)

func TestEachReachesTheOptimumOfAPlainProblem(t *testing.T) {
	for _, search := range []string{
		"descent", "genetic_local_search", "islands", "iterated_greedy", "iterated_local_search",
		"restart", "sequence", "stochastic", "tabu_search", "variable_neighbourhood",
	} {
		request := testrun.Request(fmt.Sprintf("problem \"plain\" {}\nsearch %q {}", search))
		request.Evaluations = 20_000
		if got := testrun.Solve(t, request, testrun.Options(t, testrun.Plain())); !slices.Equal(got.Solution.Order, framework.Order{7, 6, 5, 4, 3, 2, 1, 0}) {
			t.Errorf("%s: got %+v", search, got)
		}
	}
}

func TestEachThatCanEscapeBeatsADescent(t *testing.T) {
	descent := testrun.Text(t, "constructor \"neh\" {}\nsearch \"descent\" {}").Solution.Cost
	for _, search := range []string{
		`"genetic_local_search" {}`, `"iterated_greedy" {}`, `"iterated_local_search" {}`, `"restart" {}`, `"stochastic" {}`,
		"\"tabu_search\" {\nmemory \"tabu\" { length = 20 }\n}", "\"tabu_search\" {\nmemory \"visited\" {}\n}", `"variable_neighbourhood" {}`,
	} {
		if got := testrun.Text(t, "constructor \"neh\" {}\nstop { evaluations = 3e5 }\nsearch "+search); got.Solution.Cost >= descent {
			t.Errorf("%s got %d, and a descent %d", search, got.Solution.Cost, descent)
		}
	}
}

func TestADescentEndsWhereNoMoveGains(t *testing.T) {
	for _, steepest := range []bool{false, true} {
		moves := 0
		check := testrun.Search("check", nil, func(env framework.Env) {
			best := env.Best().Clone()
			for pair := range 20 * 20 {
				order := slices.Clone(best.Order)
				framework.Move{From: pair / 20, To: pair % 20}.Apply(order)
				moves++
				if env.Problem().Cost(order) < best.Cost {
					t.Errorf("%v beats %v", order, best.Order)
				}
			}
		})
		request := testrun.Request(fmt.Sprintf("search \"descent\" { steepest = %v }\nsearch \"check\" {}", steepest))
		testrun.Solve(t, request, testrun.Options(t, check))
		if moves == 0 {
			t.Error("the check did not run")
		}
	}
}

func TestTheWorkThatEachCountStandsFor(t *testing.T) {
	const inner = "search \"stochastic\" { steps = 5 }\n"
	// Each run costs its first order besides.
	for text, want := range map[string]int64{
		`search "stochastic" { steps = 40 }`:                                         40,
		`search "tabu_search" { iterations = 3 }`:                                    3 * 20 * 19,
		"search \"restart\" {\nstarts = 4\n" + inner + "}":                           4 * (1 + 5),
		"search \"sequence\" {\n" + inner + inner + "}":                              2 * 5,
		"search \"islands\" {\ncount = 3\n" + inner + "}":                            3 * 5,
		"search \"iterated_local_search\" {\niterations = 4\n" + inner + "}":         5 + 4*(1+5),
		"search \"variable_neighbourhood\" {\niterations = 4\n" + inner + "}":        4 * (1 + 5),
		"search \"genetic_local_search\" {\ngenerations = 4\n" + inner + "}":         19 + 4*5,
		"search \"iterated_greedy\" {\niterations = 1\nremovals = 2\n" + inner + "}": 5 + 19 + 20 + 1 + 5,
	} {
		if got := testrun.Text(t, text); got.Evaluations != 1+want || got.StoppedBy != engine.ByFinishing {
			t.Errorf("%s: got %+v, want %d evaluations", text, got, 1+want)
		}
	}
}

func TestCountingAcceptedMovesEndsEvenIfNoneIs(t *testing.T) {
	request := testrun.Request("problem \"plain\" { size = 3 }\nsearch \"stochastic\" {\ncount = \"accepted\"\nacceptance \"improving\" { strict = true }\n}")
	request.Start = framework.Order{2, 1, 0} // The optimum.
	if got := testrun.Solve(t, request, testrun.Options(t, testrun.Plain())); got.Evaluations != 1000 {
		t.Errorf("got %+v", got)
	}
}

// jobshop returns a file of a shop in which each job visits each machine, by a random route.
func jobshop(jobs, machines int) framework.File {
	random, text := framework.NewRand(1, "jobshop"), fmt.Appendln(nil, jobs, machines)
	for range jobs {
		route := framework.Identity(machines)
		random.Shuffle(route)
		for _, machine := range route {
			text = fmt.Append(text, machine, 1+random.IntN(99), " ")
		}
		text = fmt.Appendln(text)
	}
	return framework.File{Name: "shop.txt", Data: text}
}

// stagedShop returns a file of a shop in which all jobs pass the same stages, each of two like machines.
func stagedShop(jobs, stages int) framework.File {
	random, text := framework.NewRand(1, "stages"), fmt.Appendln(nil, jobs, 2*stages)
	for range jobs {
		text = fmt.Append(text, stages)
		for stage := range stages {
			time := 1 + random.IntN(99)
			text = fmt.Appendf(text, " 2 %d %d %d %d", 2*stage+1, time, 2*stage+2, time)
		}
		text = fmt.Appendln(text)
	}
	return framework.File{Name: "shop.fjs", Data: text}
}

// A search either ends by itself at a local optimum, or gains from more work.
func TestEachWithItsDefaultsKeepsImproving(t *testing.T) {
	ends := []string{"descent", "batch_descent", "sequence"}
	problems := map[string]map[string]string{
		"batch_descent":    {"instance": "ta051", "objective": "makespan"},
		"branch_and_bound": {"instance": "ta001"},
		"tour":             {"instance": "ta071", "objective": "makespan", "variant": "no_wait"},
	}
	// A search that ends after a set amount of work gets a short run that stops well before that.
	shops := map[string]struct {
		file        framework.File
		evaluations int64
	}{
		"critical_tabu":      {jobshop(15, 15), 2000},
		"route_annealing":    {jobshop(15, 15), 10_000},
		"sequence_annealing": {stagedShop(30, 8), 2000},
		"tuned_dispatch":     {jobshop(15, 15), 1000},
	}
	for _, component := range testrun.Options(t).Registry.Components() {
		if component.Role != framework.RoleSearch {
			continue
		}
		t.Run(component.Name, func(t *testing.T) {
			request := testrun.Request(fmt.Sprintf("problem \"flowshop\" { instance = \"ta031\" }\nsearch %q {}", component.Name))
			request.Problem, request.Evaluations = problems[component.Name], 1e5
			if shop, ok := shops[component.Name]; ok {
				request = testrun.Request(fmt.Sprintf("problem \"jobshop\" { instance = %q }\nsearch %q {}", shop.file.Name, component.Name))
				request.Files, request.Evaluations = map[string]framework.File{"instance": shop.file}, shop.evaluations
			}
			short := testrun.Solve(t, request, testrun.Options(t))
			request.Evaluations, request.Target = 2e6, fmt.Sprint(short.Solution.Cost-1)
			long := testrun.Solve(t, request, testrun.Options(t))
			if improves := long.Solution.Cost < short.Solution.Cost; improves == slices.Contains(ends, component.Name) {
				t.Errorf("got %+v after %+v", long, short)
			}
		})
	}
}

// Without its escape, a tabu search on ta031 circles at 67174 for good.
func TestATabuSearchLeavesACycle(t *testing.T) {
	for _, memory := range []string{"", `memory "tabu" {}`, `memory "tabu" { length = 0 }`} {
		text := "problem \"flowshop\" { instance = \"ta031\" }\nstop { evaluations = 2e6 }\nsearch \"tabu_search\" {\n" + memory + "\n}"
		if got := testrun.Text(t, text); got.Solution.Cost > 67_000 {
			t.Errorf("%s: got %+v", memory, got)
		}
	}
}
