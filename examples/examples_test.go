package examples_test

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"example.com/mh/examples"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
)

func eachExample(t *testing.T, test func(t *testing.T, request engine.Request)) {
	t.Helper()
	for _, name := range examples.Names() {
		source, _ := examples.Lookup(name)
		t.Run(name, func(t *testing.T) { test(t, engine.Request{Config: source, Seed: 1, Evaluations: 20_000}) })
	}
}

// eachGeneralExample leaves out the configurations that are about one problem.
func eachGeneralExample(t *testing.T, test func(t *testing.T, request engine.Request)) {
	t.Helper()
	eachFlowshopExample(t, func(t *testing.T, request engine.Request) {
		if request.Config.Name != "solve.hcl" {
			test(t, request)
		}
	})
}

// eachFlowshopExample leaves out the configurations that are about another problem.
func eachFlowshopExample(t *testing.T, test func(t *testing.T, request engine.Request)) {
	t.Helper()
	eachExample(t, func(t *testing.T, request engine.Request) {
		if block := problemBlock.FindSubmatch(request.Config.Text); block == nil || string(block[1]) == "flowshop" {
			test(t, request)
		}
	})
}

var problemBlock = regexp.MustCompile(`(?m)^problem "(\w+)"`)

func TestEachIsFormattedAndSaysWhatItIs(t *testing.T) {
	eachExample(t, func(t *testing.T, request engine.Request) {
		formatted, err := config.Format(request.Config)
		if err != nil || !bytes.Equal(formatted, request.Config.Text) || !bytes.HasPrefix(formatted, []byte("# ")) {
			t.Errorf("it is not formatted, or does not start with a comment: %v", err)
		}
	})
}

func TestEachFindsTheOptimumOfTinyShops(t *testing.T) {
	eachFlowshopExample(t, func(t *testing.T, request engine.Request) {
		for rows, want := range map[string][2]int64{ // The least flowtime and makespan.
			"5\n":             {5, 5},
			"1,2\n2,1\n":      {3 + 4, 4},
			"2,1\n1,2\n":      {3 + 4, 4},
			"3\n1\n2\n":       {1 + 3 + 6, 6},
			"0,0\n0,0\n0,0\n": {0, 0},
			"0,10,0\n1,0,1\n": {2 + 11, 11},
			"4,4\n4,4\n4,4\n": {8 + 12 + 16, 16},
		} {
			for k, objective := range []string{"flowtime", "makespan"} {
				request := testrun.OnCSV(request, rows)
				request.Problem["objective"] = objective
				if got := testrun.Solve(t, request, testrun.Options(t)); got.Solution.Cost != want[k] {
					t.Errorf("%s of %q is %d, want %d", objective, rows, got.Solution.Cost, want[k])
				}
			}
		}
	})
}

func TestEachIsRepeatableAmongTies(t *testing.T) {
	eachFlowshopExample(t, func(t *testing.T, request engine.Request) {
		request = testrun.OnCSV(request, strings.Repeat("5,5,5\n", 8))
		want := testrun.Solve(t, request, testrun.Options(t))
		for range 9 {
			if got := testrun.Solve(t, request, testrun.Options(t)); !testrun.Same(got, want) {
				t.Fatalf("got %+v, want %+v", got, want)
			}
		}
	})
}

// The results are pinned, so that this test shows on any platform, and with
// MH_KERNEL=portable, that a seed means the same there.
func TestASeedGivesTheSameOrderEverywhere(t *testing.T) {
	for name, want := range map[string]string{
		"yamada-reeves":         "88768 [17 36 33 43 35 30 23 19 41 29 28 31]",
		"yamada-reeves-islands": "88243 [17 36 41 13 43 32 19 37 21 18 0 42]",
		"simulated-annealing":   "88902 [17 36 19 21 41 43 0 42 29 5 31 13]",
		"solve":                 "87238 [17 36 41 13 43 32 19 6 48 5 0 42]",
		"iterated-greedy":       "88813 [17 19 41 6 43 36 13 11 5 23 20 26]",
		"tabu-search":           "89377 [17 41 43 13 29 35 48 23 19 36 33 37]",
		"alns":                  "88875 [17 36 33 43 35 48 0 19 13 41 11 38]",
		"grasp":                 "89034 [17 36 33 41 29 32 0 19 43 3 6 5]",
		"ant-colony":            "88933 [17 36 33 43 32 28 0 19 41 21 48 31]",
		"memetic":               "89238 [17 36 41 32 19 13 43 48 28 26 9 0]",
	} {
		source, _ := examples.Lookup(name)
		request := engine.Request{Config: source, Problem: map[string]string{"instance": "ta041"}, Seed: 1, Evaluations: 700_000}
		solution := testrun.Solve(t, request, testrun.Options(t)).Solution
		if got := fmt.Sprint(solution.Cost, solution.Order[:12]); got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestThePaperIsBlindToTheScaleOfTimes(t *testing.T) {
	source, _ := examples.Lookup("yamada-reeves")
	var orders []string
	for _, scale := range []int{1, 1024} {
		var rows strings.Builder
		for job := range 30 {
			fmt.Fprintf(&rows, "%d,%d,%d\n", scale*(job*37%41), scale*(job*job%53), scale*(job*11%29))
		}
		request := testrun.OnCSV(engine.Request{Config: source, Seed: 1, Evaluations: 400_000}, rows.String())
		result := testrun.Solve(t, request, testrun.Options(t))
		orders = append(orders, fmt.Sprint(result.Solution.Order))
	}
	if orders[0] != orders[1] {
		t.Errorf("got %s and %s", orders[0], orders[1])
	}
}
