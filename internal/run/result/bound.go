package result

import (
	"encoding/json"
	"fmt"
	"math/big"
)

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
