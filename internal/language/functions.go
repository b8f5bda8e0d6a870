package language

import (
	"errors"
	"math"
	"math/big"

	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/function"
	"github.com/zclconf/go-cty/cty/function/stdlib"
)

// functions returns the language's functions, all of them pure.
func functions() map[string]function.Function {
	return map[string]function.Function{
		"abs":      stdlib.AbsoluteFunc,
		"min":      stdlib.MinFunc,
		"max":      stdlib.MaxFunc,
		"coalesce": stdlib.CoalesceFunc,
		"contains": stdlib.ContainsFunc,
		"floor":    numeric(1, func(x []float64) float64 { return math.Floor(snap(x[0])) }),
		"ceil":     numeric(1, func(x []float64) float64 { return math.Ceil(snap(x[0])) }),
		"round":    numeric(1, func(x []float64) float64 { return math.Round(x[0]) }),
		"sqrt":     numeric(1, func(x []float64) float64 { return math.Sqrt(x[0]) }),
		"pow":      numeric(2, func(x []float64) float64 { return portable(math.Pow(x[0], x[1])) }),
		"log":      numeric(2, func(x []float64) float64 { return portable(math.Log(x[0]) / math.Log(x[1])) }),
	}
}

func numeric(arity int, compute func([]float64) float64) function.Function {
	params := make([]function.Parameter, arity)
	for k := range params {
		params[k] = function.Parameter{Name: "number", Type: cty.Number}
	}
	return function.New(&function.Spec{
		Params: params,
		Type:   function.StaticReturnType(cty.Number),
		Impl: func(args []cty.Value, _ cty.Type) (cty.Value, error) {
			numbers := make([]float64, arity)
			for k, arg := range args {
				numbers[k], _ = arg.AsBigFloat().Float64()
			}
			result := compute(numbers)
			if math.IsNaN(result) || math.IsInf(result, 0) {
				return cty.NilVal, errors.New("the result is not a finite number")
			}
			return cty.NumberFloatVal(result), nil
		},
	})
}

// snap returns the whole number that x misses only by rounding, else x.
func snap(x float64) float64 {
	if whole := math.Round(x); math.Abs(x-whole) <= 1e-12*max(1, math.Abs(x)) {
		return whole
	}
	return x
}

// portable drops the last bits of a result, in which processors disagree.
func portable(x float64) float64 {
	if x = snap(x); x == math.Trunc(x) || math.IsNaN(x) {
		return x
	}
	rounded, _ := big.NewFloat(x).SetPrec(36).Float64()
	return rounded
}
