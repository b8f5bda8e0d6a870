package search_test

import (
	"fmt"
	"slices"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

func TestIslandsIgnoreTheNumberOfThreads(t *testing.T) {
	for _, topology := range []string{"ring", "complete", "none"} {
		request := testrun.Request(fmt.Sprintf(`search "islands" {
			count    = 5
			interval = 3000
			topology = %q
			search "iterated_greedy" {}
			search "stochastic" {}
			search "islands" { interval = 500 }
		}`, topology))
		request.Problem["instance"], request.Evaluations = "ta031", 100_003
		options := testrun.Options(t)
		options.Threads = 1
		want := testrun.Solve(t, request, options)
		for _, options.Threads = range []int{2, 16} {
			if got := testrun.Solve(t, request, options); !testrun.Same(got, want) {
				t.Errorf("%s on %d threads: got %+v, want %+v", topology, options.Threads, got, want)
			}
		}
	}
}

// A harbour is a search that finds nothing, and notes in which step it was
// first handed the optimum.
type harbour struct {
	env           framework.Env
	steps, landed int
}

func (*harbour) Start(framework.Solution) {}

func (h *harbour) Step() bool {
	h.env.Spend(1000)
	h.steps++
	return h.steps < 5
}

func (h *harbour) Adopt(migrant framework.Solution) {
	if slices.Equal(migrant.Order, framework.Order{7, 6, 5, 4, 3, 2, 1, 0}) {
		h.landed = h.steps
	}
}

func TestHowFastTheBestTravels(t *testing.T) {
	for topology, want := range map[string][]int{"ring": {1, 2}, "complete": {1, 1}, "none": {0, 0}} {
		var harbours []*harbour
		component := framework.Component{Role: framework.RoleSearch, Name: "harbour", New: func(env framework.Env) (any, error) {
			harbours = append(harbours, &harbour{env: env})
			return harbours[len(harbours)-1], nil
		}}
		testrun.Solve(t, testrun.Request(fmt.Sprintf(`problem "plain" {}
		search "islands" {
			interval = 1000
			topology = %q
			search "descent" {}
			search "harbour" {}
			search "harbour" {}
		}`, topology)), testrun.Options(t, testrun.Plain(), component))
		if got := []int{harbours[0].landed, harbours[1].landed}; !slices.Equal(got, want) {
			t.Errorf("%s: it landed after the steps %v, want %v", topology, got, want)
		}
	}
}
