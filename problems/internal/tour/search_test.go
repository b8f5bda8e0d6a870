package tour_test

import (
	"testing"

	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv"
	"example.com/mh/internal/testenv/testrun"
	"example.com/mh/problems/internal/tour"
)

// distances is a travelling salesman's problem, given as a plain matrix.
type distances [][]int64

func (d distances) Instance() *framework.Instance {
	return &framework.Instance{Name: "cities", Objective: "length", Size: len(d), Temperature: 1}
}

func (d distances) Cost(order framework.Order) (length int64) {
	for position, city := range order {
		length += d[city][order[(position+1)%len(order)]]
	}
	return length
}

func newDistances(cities int, distance func(from, to int) int64) distances {
	d := make(distances, cities)
	for from := range cities {
		for to := range cities {
			d[from] = append(d[from], distance(from, to))
		}
	}
	return d
}

// solve runs the search, and has the engine check the cost of every tour that it offers.
func (d distances) solve(t *testing.T, symmetric bool) engine.Result {
	appendRow := func(costs []int64, from int) []int64 { return append(costs, d[from]...) }
	options := testrun.Options(t,
		framework.Component{Role: framework.RoleProblem, Name: "cities", New: func(framework.Env) (any, error) { return d, nil }},
		framework.Component{Role: framework.RoleSearch, Name: "salesman", Params: tour.Params(), New: func(env framework.Env) (any, error) {
			return tour.NewSearch(env, tour.Matrix{Symmetric: symmetric, AppendRow: appendRow}), nil
		}})
	options.Verify = true
	return testrun.Solve(t, testrun.Request("problem \"cities\" {}\nsearch \"salesman\" {}"), options)
}

func TestItFindsTheShortestTourOfAFewCities(t *testing.T) {
	random := framework.NewRand(1, "distances")
	for cities := 1; cities <= 9; cities++ {
		asymmetric := newDistances(cities, func(from, to int) int64 {
			if from == to && cities > 1 {
				return 1 << 61 // Files often hold a huge number on the diagonal.
			}
			return int64(random.IntN(100))
		})
		symmetric := newDistances(cities, func(from, to int) int64 { return asymmetric[min(from, to)][max(from, to)] })
		for name, d := range map[string]distances{"asymmetric": asymmetric, "symmetric": symmetric, "declared symmetric": symmetric} {
			got, want := d.solve(t, name == "declared symmetric"), testenv.LeastCost(cities, d.Cost)
			if got.Solution.Cost != want {
				t.Errorf("%d cities, %s: got %d, want %d", cities, name, got.Solution.Cost, want)
			}
		}
	}
}

// No two points of a grid are nearer than 1, and a tour of 8×8 points needs only such steps.
func TestItProvesTheTourOfAGrid(t *testing.T) {
	got := grid(8).solve(t, false)
	if got.Solution.Cost != 64 || got.Bound == nil || *got.Bound != 64 {
		t.Errorf("got %d and the bound %v, want 64 for both", got.Solution.Cost, got.Bound)
	}
}

func grid(side int) distances {
	return newDistances(side*side, func(from, to int) int64 {
		across, down := from%side-to%side, from/side-to/side
		return int64(max(across, -across) + max(down, -down))
	})
}

func TestReversalsFindTheTourOfALargerGrid(t *testing.T) {
	if got := grid(14).solve(t, true); got.Solution.Cost != 14*14 {
		t.Errorf("got %d, want %d", got.Solution.Cost, 14*14)
	}
}
