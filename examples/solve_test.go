package examples_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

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

// solveRequest returns the request to solve a random shop.
func solveRequest(t *testing.T, size int, objective, variant, rule string, evaluations int64) engine.Request {
	t.Helper()
	source, _ := examples.Lookup("solve")
	return engine.Request{
		Config: source, Seed: 1, Evaluations: evaluations,
		Problem: map[string]string{"instance": "shop.json", "objective": objective, "variant": variant},
		Files:   map[string]framework.File{"instance": {Name: "shop.json", Data: randomShop(t, size, rule)}},
	}
}

// eachKindOfShop solves a random shop for every objective, variant and rule.
func eachKindOfShop(t *testing.T, size int, evaluations int64, check func(t *testing.T, problem framework.Problem, got engine.Result)) {
	t.Helper()
	options := testrun.Options(t)
	for _, objective := range []string{
		"flowtime", "makespan", "weighted_flowtime", "tardiness", "weighted_tardiness", "late_jobs,makespan", "max_tardiness",
	} {
		for _, variant := range []string{"standard", "no_wait", "blocking", "no_idle"} {
			for _, rule := range []string{"plain", "release", "setups"} {
				if variant == "no_idle" && rule == "setups" {
					continue
				}
				t.Run(fmt.Sprint(objective, "/", variant, "/", rule), func(t *testing.T) {
					run, err := engine.Load(t.Context(), solveRequest(t, size, objective, variant, rule, evaluations), options)
					if err != nil {
						t.Fatal(err)
					}
					defer run.Close()
					result, err := run.Solve(t.Context())
					if err != nil {
						t.Fatal(err)
					}
					check(t, run.Problem(), result)
				})
			}
		}
	}
}

func TestSolveProvesTheOptimumOfEveryKindOfSmallShop(t *testing.T) {
	for _, size := range []int{1, 2, 7} {
		eachKindOfShop(t, size, 30_000, func(t *testing.T, problem framework.Problem, got engine.Result) {
			if want := testenv.LeastCost(size, problem.Cost); got.Solution.Cost != want || got.StoppedBy != engine.ByProof {
				t.Errorf("%d jobs: got %+v, want %d", size, got, want)
			}
		})
	}
}

// Ten jobs have 3.6 million orders.
func TestSolveProvesEveryKindOfTenJobShopFromFewOrders(t *testing.T) {
	eachKindOfShop(t, 10, 1_000_000, func(t *testing.T, _ framework.Problem, got engine.Result) {
		if got.StoppedBy != engine.ByProof {
			t.Errorf("got %+v", got)
		}
	})
}

func TestSolveEndsAtALocalOptimumInEveryKindOfShop(t *testing.T) {
	eachKindOfShop(t, 12, 60_000, func(t *testing.T, problem framework.Problem, result engine.Result) {
		got := result.Solution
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

func TestSolveEndsAtATardinessOfZero(t *testing.T) {
	request := solveRequest(t, 1, "tardiness", "standard", "plain", 1_000_000_000)
	rows := "cut,sew,due\n"
	for job := range 40 { // Only the reverse of the file's order is on time.
		rows += fmt.Sprintf("5,5,%d\n", 5*(41-job))
	}
	request = testrun.OnCSV(request, rows)
	request.Problem["objective"] = "tardiness"
	got := testrun.Solve(t, request, testrun.Options(t))
	if got.Solution.Cost != 0 || got.StoppedBy != engine.ByProof || got.FileOrderCost == 0 {
		t.Errorf("got %+v", got)
	}
}

// The shops go to the branch and bound, the tour search, and the descent by batches.
func TestSolveResumesFromAnyCheckpoint(t *testing.T) {
	for _, request := range []engine.Request{
		solveRequest(t, 10, "makespan", "blocking", "setups", 20_000),
		solveRequest(t, 40, "makespan", "no_wait", "setups", 100_000),
		solveRequest(t, 40, "makespan", "no_idle", "release", 500_000),
	} {
		var checkpoints [][]byte
		options := testrun.Options(t)
		options.CheckpointEvery = time.Nanosecond
		options.OnCheckpoint = func(checkpoint []byte) error { checkpoints = append(checkpoints, checkpoint); return nil }
		want := testrun.Solve(t, request, options)
		for _, checkpoint := range checkpoints {
			run, err := engine.Resume(t.Context(), checkpoint, testrun.Options(t))
			if err != nil {
				t.Fatal(err)
			}
			got, err := run.Solve(t.Context())
			if err := errors.Join(err, run.Close()); err != nil || !testrun.Same(got, want) {
				t.Fatalf("%v: got %+v, %v, want %+v", request.Problem, got, err, want)
			}
		}
	}
}
