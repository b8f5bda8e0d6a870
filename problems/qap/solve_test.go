package qap_test

import (
	"fmt"
	"testing"

	"example.com/mh/examples"
	"example.com/mh/framework"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/testenv"
	"example.com/mh/internal/testenv/testrun"
)

// generate returns a file whose entries are below 10 but for some that are multiplied by skew, and its cost.
func generate(n, skew int) (framework.File, func(framework.Order) int64) {
	random, entries, text := framework.NewRand(1, "entries"), make([]int, 2*n*n), fmt.Appendln(nil, n)
	for k := range entries {
		entries[k] = random.IntN(10)
		if k%5 == 0 {
			entries[k] *= skew
		}
		text = fmt.Append(text, entries[k], " ")
	}
	return framework.File{Name: "x.dat", Data: text}, func(order framework.Order) (cost int64) {
		for k, a := range entries[:n*n] {
			cost += int64(a * entries[n*n+order[k/n]*n+order[k%n]])
		}
		return cost
	}
}

func TestTheShippedConfigurationFindsTheOptimum(t *testing.T) {
	source, _ := examples.Lookup("solve-qap")
	options := testrun.Options(t)
	options.Verify = true
	for _, n := range []int{1, 2, 3, 8} {
		for _, skew := range []int{1, 100} {
			file, cost := generate(n, skew)
			request := engine.Request{
				Config: source, Seed: 1, Evaluations: 40_000,
				Problem: map[string]string{"instance": file.Name}, Files: map[string]framework.File{"instance": file},
			}
			if got, want := testrun.Solve(t, request, options).Solution.Cost, testenv.LeastCost(n, cost); got != want {
				t.Errorf("%d items, skew %d: got %d, want %d", n, skew, got, want)
			}
		}
	}
}
