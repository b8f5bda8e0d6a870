package examples_test

import (
	"cmp"
	"flag"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"example.com/mh/examples"
	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv/testrun"
)

// These flags make TestTheGeneralSolveBeatsAnnealing the comparison of docs/solve.md.
var (
	firstSeed = flag.Int("first-seed", 1, "the seed of the first instance of each plain problem")
	seeds     = flag.Int("seeds", 1, "the number of instances of each plain problem")
	only      = flag.String("only", "", "the plain problems to compare on, with commas; by default all")
	settings  = flag.String("set", "", "changes to solve-general.hcl, as PATH=VALUE with spaces between")
)

const unionAnnealing = `
search "stochastic" {
  neighbourhood "union" {
    neighbourhood "shift" {}
    neighbourhood "swap" {}
    neighbourhood "reverse" {}
    neighbourhood "block_shift" {}
  }
  acceptance "annealing" {}
}`

func generalRequest(evaluations int64) engine.Request {
	source, _ := examples.Lookup("solve-general")
	request := engine.Request{Config: source, Seed: 1, Evaluations: evaluations}
	for _, setting := range strings.Fields(*settings) {
		path, value, _ := strings.Cut(setting, "=")
		request.Overrides = append(request.Overrides, config.Override{Flag: "set", Path: path, Value: value})
	}
	return request
}

func solvePlain(t *testing.T, request engine.Request, size int, cost costFunction) engine.Result {
	t.Helper()
	return testrun.Solve(t, onProblem(request, "plain"), testrun.Options(t, plainProblem(size, cost)))
}

// A seed draws an instance, and seeds both searches on it. Instances take turns to
// have half, all and twice the middling size.
func TestTheGeneralSolveBeatsAnnealing(t *testing.T) {
	general, annealing := generalRequest(100_000), testrun.Request(unionAnnealing)
	annealing.Problem, annealing.Evaluations = nil, general.Evaluations
	var means []float64
	for _, kind := range plainKinds {
		if !strings.Contains(cmp.Or(*only, kind.name), kind.name) {
			continue
		}
		var differences []float64
		wins, losses := 0, 0
		for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
			size := (kind.size << (seed % 3)) / 2
			cost := kind.draw(framework.NewRand(int64(seed), kind.name), size)
			general.Seed, annealing.Seed = int64(seed), int64(seed)
			ours, theirs := solvePlain(t, general, size, cost).Solution.Cost, solvePlain(t, annealing, size, cost).Solution.Cost
			differences = append(differences, 100*float64(ours-theirs)/math.Abs(float64(theirs)))
			if ours < theirs {
				wins++
			} else if ours > theirs {
				losses++
			}
		}
		mean, deviation := stat.MeanStdDev(differences, nil)
		means = append(means, mean)
		t.Logf("%-10s %+6.2f%% ± %.2f, %d wins and %d losses", kind.name, mean, stat.StdErr(deviation, float64(*seeds)), wins, losses)
	}
	// A single run can lose by a few percent through luck.
	if mean, worst := stat.Mean(means, nil), slices.Max(means); mean > 0 || worst > 5 {
		t.Errorf("its cost is %.2f%% above that of annealing on average, and %.2f%% on one problem", mean, worst)
	}
}

func TestTheGeneralSolveIsBlindToTheScaleOfCosts(t *testing.T) {
	length := tour(framework.NewRand(1, "scale"), 30)
	want := solvePlain(t, generalRequest(5000), 30, length).Solution.Order
	got := solvePlain(t, generalRequest(5000), 30, func(order framework.Order) int64 { return length(order)<<40 - 1<<60 }).Solution.Order
	if !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEachFindsTheOptimumOfTinyAndFlatPlainProblems(t *testing.T) {
	eachGeneralExample(t, func(t *testing.T, request engine.Request) {
		request.Evaluations = 3000
		for size := 1; size <= 3; size++ {
			want := framework.Identity(size)
			slices.Reverse(want)
			needle := func(order framework.Order) int64 { return int64(max(0, slices.Compare(want, order))) }
			if got := solvePlain(t, request, size, needle).Solution; got.Cost != 0 {
				t.Errorf("got %v, want %v", got.Order, want)
			}
		}
		solvePlain(t, request, 12, func(framework.Order) int64 { return 7 })
	})
}

// A countingProblem counts the calls that a plugin would get.
type countingProblem struct {
	plain
	calls *int
}

func (c countingProblem) Evaluator() framework.Evaluator { return c }

func (c countingProblem) MoveCosts(current framework.Solution, moves []framework.Move, costs []int64) int {
	*c.calls++
	for k, move := range moves {
		order := slices.Clone(current.Order)
		move.Apply(order)
		costs[k] = c.cost(order)
	}
	return len(moves)
}

func TestTheGeneralSolveAsksForCostsInBatches(t *testing.T) {
	const size, evaluations = 40, 20_000
	calls, component := 0, plainProblem(size, nil)
	component.New = func(framework.Env) (any, error) {
		return countingProblem{plain{&framework.Instance{Size: size}, tour(framework.NewRand(1, "batches"), size)}, &calls}, nil
	}
	testrun.Solve(t, onProblem(generalRequest(evaluations), "plain"), testrun.Options(t, component))
	if calls == 0 || calls > evaluations/8 {
		t.Errorf("%d evaluations took %d calls", evaluations, calls)
	}
}
