package language

import (
	"errors"
	"maps"
	"math"
	"math/big"
	"strings"
	"sync"

	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/function"
	"github.com/zclconf/go-cty/cty/function/stdlib"
)

// Functions returns the language's functions, all of them pure, each with a
// description for users.
func Functions() map[string]function.Function { return maps.Clone(functions()) }

var functions = sync.OnceValue(func() map[string]function.Function {
	all := map[string]function.Function{}
	add := func(description string, f function.Function) {
		name, _, _ := strings.Cut(description, "(")
		all[name] = f.WithNewDescriptions(description, make([]string, len(f.Params())))
	}
	add("abs(x) is x without its sign.", stdlib.AbsoluteFunc)
	add("min(x, ...) is the lowest number.", stdlib.MinFunc)
	add("max(x, ...) is the highest number.", stdlib.MaxFunc)
	add(`coalesce(x, ...) is the first value that is not null, even if that is "".`, stdlib.CoalesceFunc)
	add("contains(list, x) says whether x is in the list.", stdlib.ContainsFunc)
	add("floor(x) rounds down.", numeric(1, func(x []float64) float64 { return math.Floor(roundIfNear(x[0])) }))
	add("ceil(x) rounds up.", numeric(1, func(x []float64) float64 { return math.Ceil(roundIfNear(x[0])) }))
	add("round(x) is the nearest whole number.", numeric(1, func(x []float64) float64 { return math.Round(x[0]) }))
	add("sqrt(x) is the square root.", numeric(1, func(x []float64) float64 { return math.Sqrt(x[0]) }))
	add("pow(x, y) is x to the power y.", numeric(2, func(x []float64) float64 { return portable(math.Pow(x[0], x[1])) }))
	add("log(x, base) is the logarithm.", numeric(2, func(x []float64) float64 { return portable(math.Log(x[0]) / math.Log(x[1])) }))
	return all
})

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

// roundIfNear returns the whole number that x misses only by rounding, else x.
func roundIfNear(x float64) float64 {
	if whole := math.Round(x); math.Abs(x-whole) <= 1e-12*max(1, math.Abs(x)) {
		return whole
	}
	return x
}

// portable drops the last bits of a result, in which processors disagree.
func portable(x float64) float64 {
	x = roundIfNear(x)
	if x == math.Trunc(x) || math.IsNaN(x) {
		return x
	}
	rounded, _ := big.NewFloat(x).SetPrec(36).Float64()
	return rounded
}
