package result

import (
	"fmt"
	"math/big"

	"example.com/mh/internal/run/problem"
)

// A bound far from the result says only that the bound is weak. The summary leaves it
// out if the result is more than this many percent worse than it, and sooner where a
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
	proved := r.describeBound(r.values[0].Objective)
	if proved == "" || r.percentWorse(r.Bound) > float64(widest) {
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

// describeBound says what the bound proves about the value, or "" if no
// percentage follows from it. The percentage is rounded up, so that it is true.
func (r Run) describeBound(objective string) string {
	value, _ := new(big.Rat).SetString(string(r.Value)) // Both were written by Instance.Value.
	bound, _ := new(big.Rat).SetString(string(r.Bound))
	gap, side := new(big.Rat).Sub(value, bound), "above"
	if r.Maximise {
		gap, side = gap.Neg(gap), "below"
	}
	switch {
	case gap.Sign() <= 0:
		return withUnit(r.Bound, r.Unit) + ", so " + objective + " is at its optimum"
	case bound.Sign() <= 0 || value.Sign() <= 0:
		return ""
	}
	gap.Quo(gap, bound)
	decimals, stepsPerPercent := 1, int64(10)
	if gap.Cmp(big.NewRat(1, 1000)) < 0 {
		decimals, stepsPerPercent = 2, 100
	}
	gap.Mul(gap, big.NewRat(100*stepsPerPercent, 1))
	steps, rest := new(big.Int).QuoRem(gap.Num(), gap.Denom(), new(big.Int))
	steps.Add(steps, big.NewInt(int64(rest.Sign())))
	percent := new(big.Rat).SetFrac(steps, big.NewInt(stepsPerPercent))
	return fmt.Sprintf("%s, so the result is at most %s%% %s the optimum", withUnit(r.Bound, r.Unit), percent.FloatString(decimals), side)
}
