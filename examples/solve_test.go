package examples_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	"example.com/mh/examples"
	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv"
	"example.com/mh/internal/testenv/testrun"
)

// randomShop writes a shop of three machines as JSON. Its rule is "release", "setups" or neither.
func randomShop(t *testing.T, size int, rule string) []byte {
	t.Helper()
	random := framework.NewRand(int64(size), rule)
	draw := func(count, top int) (numbers []int) {
		for range count {
			numbers = append(numbers, 1+random.IntN(top))
		}
		return numbers
	}
	jobs, setups := make([]map[string]any, size), make([][][]int, 3)
	for job := range jobs {
		jobs[job] = map[string]any{"times": draw(3, 99), "due": random.IntN(40 * size), "weight": 1 + random.IntN(9)}
		if rule == "release" {
			jobs[job]["release"] = random.IntN(30 * size)
		}
		for machine := range setups {
			setups[machine] = append(setups[machine], draw(size, 40))
		}
	}
	shop := map[string]any{"jobs": jobs}
	if rule == "setups" {
		shop["setups"] = setups
	}
	text, err := json.Marshal(shop)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// eachKindOfShop solves a random shop for every objective, variant and rule.
func eachKindOfShop(t *testing.T, size int, evaluations int64, check func(t *testing.T, problem framework.Problem, got framework.Solution)) {
	t.Helper()
	source, _ := examples.Lookup("solve")
	options := testrun.Options(t)
	for _, objective := range []string{"flowtime", "makespan", "weighted_flowtime", "tardiness", "weighted_tardiness"} {
		for _, variant := range []string{"standard", "no_wait", "blocking", "no_idle"} {
			for _, rule := range []string{"plain", "release", "setups"} {
				if variant == "no_idle" && rule == "setups" {
					continue
				}
				t.Run(fmt.Sprint(objective, "/", variant, "/", rule), func(t *testing.T) {
					run, err := engine.Load(t.Context(), engine.Job{
						Config: source, Seed: 1, Evaluations: evaluations,
						Problem: map[string]string{"instance": "shop.json", "objective": objective, "variant": variant},
						Files:   map[string]framework.File{"instance": {Name: "shop.json", Data: randomShop(t, size, rule)}},
					}, options)
					if err != nil {
						t.Fatal(err)
					}
					defer run.Close()
					result, err := run.Solve(t.Context())
					if err != nil {
						t.Fatal(err)
					}
					check(t, run.Problem(), result.Solution)
				})
			}
		}
	}
}

func TestSolveFindsTheOptimumOfEveryKindOfSmallShop(t *testing.T) {
	for _, size := range []int{1, 2, 3, 7} {
		eachKindOfShop(t, size, 30_000, func(t *testing.T, problem framework.Problem, got framework.Solution) {
			if want := testenv.LeastCost(size, problem.Cost); got.Cost != want {
				t.Errorf("%d jobs: got %d, want %d", size, got.Cost, want)
			}
		})
	}
}

// With 14 jobs, annealing takes part.
func TestSolveEndsAtALocalOptimumInEveryKindOfShop(t *testing.T) {
	eachKindOfShop(t, 14, 150_000, func(t *testing.T, problem framework.Problem, got framework.Solution) {
		for from, job := range got.Order {
			for to := range got.Order {
				shifted := slices.Insert(slices.Delete(slices.Clone(got.Order), from, from+1), to, job)
				if cost := problem.Cost(shifted); cost < got.Cost {
					t.Fatalf("the shift from %d to %d lowers %d to %d", from, to, got.Cost, cost)
				}
			}
		}
	})
}
