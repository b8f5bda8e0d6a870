package population_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"example.com/mh/framework"
	"example.com/mh/internal/testenv/testrun"
)

// costs returns the members' different costs, by drawing parents.
func costs(population framework.Population) []int64 {
	seen := map[int64]bool{}
	for range 200 {
		first, second := population.Parents()
		seen[first.Cost], seen[second.Cost] = true, true
	}
	return slices.Sorted(maps.Keys(seen))
}

// A population takes costs on trust. Negative ones beat all that it makes itself.
func member(cost int64, order ...int) framework.Solution {
	return framework.Solution{Order: order, Cost: cost}
}

func TestWhoStays(t *testing.T) {
	start := member(-50, 0, 1, 2, 3)
	for _, test := range []struct {
		block    string
		children []framework.Solution
		want     []int64
	}{
		{
			// The second -20 is there already, and -5 is worse than the worst.
			`"steady_state" { size = 3 }`,
			[]framework.Solution{member(-10, 1, 0, 2, 3), member(-20, 2, 1, 0, 3), member(-20, 3, 1, 0, 2), member(-5, 1, 2, 3, 0)},
			[]int64{-50, -20, -10},
		},
		{
			// The second offspring replaces the better first; the third is not full.
			"\"generational\" {\nsize = 3\nelite = 1\n}",
			[]framework.Solution{member(-40, 1, 0, 2, 3), member(-30, 2, 1, 0, 3), member(-2, 3, 1, 0, 2), member(-1, 1, 2, 3, 0), member(-60, 3, 2, 1, 0)},
			[]int64{-50, -2, -1},
		},
		{
			// -40 is one inversion from the better start; -60 is too, and replaces it.
			"\"diverse\" {\nsize = 2\nmin_distance = 2\n}",
			[]framework.Solution{member(-10, 3, 2, 1, 0), member(-40, 1, 0, 2, 3), member(-60, 0, 1, 3, 2)},
			[]int64{-60, -10},
		},
	} {
		testrun.Use(t, 4, "population "+test.block, func(population framework.Population, _ framework.Env) {
			population.Reset(start)
			for _, child := range test.children {
				population.Offer(child)
			}
			if got := costs(population); !slices.Equal(got, test.want) {
				t.Errorf("%s holds %v, want %v", test.block, got, test.want)
			}
		})
	}
}

func TestAnySizeWorksWithThreeJobs(t *testing.T) {
	for _, population := range []string{"steady_state", "generational", "diverse", "converging"} {
		for _, selection := range []string{`"inverse_rank" {}`, `"roulette" {}`, `"uniform" {}`, `"tournament" { size = 5 }`} {
			for _, size := range []int{1, 2, 3, 50} {
				text := fmt.Sprintf(`search "genetic_local_search" {
					generations = 60
					population %q {
						size = %d
						selection %s
					}
					recombinator "order" {}
					search "descent" {}
				}`, population, size, selection)
				if got := testrun.Solve(t, testrun.OnCSV(testrun.Request(text), "3\n1\n2\n"), testrun.Options(t)); got.Solution.Cost != 1+3+6 {
					t.Errorf("%s: got %+v", text, got)
				}
			}
		}
	}
}

func TestAnEliteOfAllIsRefused(t *testing.T) {
	request := testrun.Request("search \"genetic_local_search\" {\npopulation \"generational\" { elite = 20 }\n}")
	if _, err := testrun.Try(t, request, testrun.Options(t)); err == nil || !strings.Contains(err.Error(), `test.hcl:2: population "generational": elite must be below size`) {
		t.Errorf("got %v", err)
	}
}

func TestConvergingKeepsItsMembersApartAtFirst(t *testing.T) {
	testrun.Use(t, 4, "population \"converging\" {\nsize = 2\nspacing = 0.5\n}", func(population framework.Population, _ framework.Env) {
		start := member(-50, 0, 1, 2, 3)
		population.Reset(start)
		if first, second := population.Parents(); first.Cost != -50 || second.Cost != -50 {
			t.Errorf("the first parents are %v and %v, not the start", first, second)
		}
		// The founders are 6 inversions apart, so members must be more than 2 apart.
		population.Offer(start)
		population.Offer(member(-10, 3, 2, 1, 0))
		near := member(-40, 1, 0, 2, 3)
		if population.Offer(near) || !population.Offer(member(-20, 3, 2, 0, 1)) {
			t.Error("a child next to a better member entered, or one next to a worse did not")
		}
		// Without a limit, the distance is 0 after 30 children for each member.
		for range 60 {
			population.Offer(near)
		}
		if got := costs(population); !slices.Equal(got, []int64{-50, -40}) {
			t.Errorf("in the end it holds %v", got)
		}
	})
}
