package result

import (
	"encoding/json"
	"fmt"
	"math/big"

	"example.com/mh/internal/run/problem"
)

// A bound far below the result says only that the bound is weak. The summary leaves it
// out if the result is more than this many percent above it, and sooner where a
// published value is there to judge the result by.
const (
	widestGap            = 25
	widestGapByBestKnown = 5
)

// addBound says what the bound proves, if that is worth a line, and of which plans.
func (r Run) addBound(text *summary) {
	if r.Bound == "" {
		return
	}
	widest := widestGap
	if r.BestKnown != "" {
		widest = widestGapByBestKnown
	}
	proved := describeBound(r.Value, r.Bound, r.values[0].Objective, r.Unit)
	if proved == "" || percentAbove(r.Value, r.Bound) > float64(widest) {
		return
	}
	var among, advice string
	if restricted, ok := r.solution.problem.(problem.Restricted); ok {
		among, advice = restricted.Restriction(r.solution.order)
	}
	if among != "" {
		proved += " among " + among
	}
	text.add("bound", proved)
	text.addAny("other plans", advice)
}

// describeBound says what a lower bound proves about a value, or "" if no
// percentage follows from it. The percentage is rounded up, so that it is true.
func describeBound(value, bound json.Number, objective, unit string) string {
	v, _ := new(big.Rat).SetString(string(value)) // Both were written by Instance.Value.
	b, _ := new(big.Rat).SetString(string(bound))
	switch {
	case v.Cmp(b) <= 0:
		return withUnit(bound, unit) + ", so " + objective + " is at its optimum"
	case b.Sign() <= 0:
		return ""
	}
	gap := new(big.Rat).Sub(v, b)
	gap.Quo(gap, b)
	decimals, stepsPerPercent := 1, int64(10)
	if gap.Cmp(big.NewRat(1, 1000)) < 0 {
		decimals, stepsPerPercent = 2, 100
	}
	gap.Mul(gap, big.NewRat(100*stepsPerPercent, 1))
	steps, rest := new(big.Int).QuoRem(gap.Num(), gap.Denom(), new(big.Int))
	steps.Add(steps, big.NewInt(int64(rest.Sign())))
	percent := new(big.Rat).SetFrac(steps, big.NewInt(stepsPerPercent))
	return fmt.Sprintf("%s, so the result is at most %s%% above the optimum", withUnit(bound, unit), percent.FloatString(decimals))
}
