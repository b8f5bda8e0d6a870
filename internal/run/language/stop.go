package language

import (
	"fmt"
	"math"
	"math/big"
	"time"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/zclconf/go-cty/cty"

	"example.com/mh/framework"
)

// stop reads the stop block among blocks, of which there may be one.
func (r *resolver) stop(blocks []*hclsyntax.Block) (limits framework.Limits) {
	checkUnique(r.mistakes, blocks)
	for _, block := range blocks {
		checkBody(r.mistakes, block)
		limits.Time, _ = setting(r.scope, block, "time", asDuration)
		limits.Evaluations, _ = setting(r.scope, block, "evaluations", asCount)
		limits.Stall, _ = setting(r.scope, block, "stall", asCount)
		limits.Target, _ = setting(r.scope, block, "target", r.asTarget)
	}
	return limits
}

// Time returns the run's time limit as far as it can be known before the
// problem is loaded, or 0.
func (f *File) Time(inputs Inputs) time.Duration {
	return f.newResolver(inputs).runLimits().Time
}

// runLimits reads the top stop block and overrides it with the caller's limits.
// In that block run.* holds the caller's limits, and elsewhere the final ones.
func (r *resolver) runLimits() framework.Limits {
	inputs := r.inputs
	given := framework.Limits{Time: inputs.Time, Evaluations: inputs.Evaluations}
	r.defineRun(given)
	limits := r.stop(r.file.blocks["stop"])
	if inputs.Time > 0 {
		limits.Time = inputs.Time
	}
	if inputs.Evaluations > 0 {
		limits.Evaluations = inputs.Evaluations
	}
	if inputs.Stall > 0 {
		limits.Stall = inputs.Stall
	}
	if inputs.Target != "" {
		var err error
		limits.Target, err = r.asTarget(cty.StringVal(inputs.Target))
		if err != nil {
			r.addf(hcl.Range{}, "--target %w.", err)
		}
	}
	r.defineRun(limits)
	return limits
}

func (r *resolver) defineRun(limits framework.Limits) {
	run := map[string]cty.Value{"time": cty.NullVal(cty.Number), "evaluations": cty.NullVal(cty.Number)}
	if limits.Time > 0 {
		run["time"] = cty.NumberFloatVal(limits.Time.Seconds())
	}
	if limits.Evaluations > 0 {
		run["evaluations"] = cty.NumberIntVal(limits.Evaluations)
	}
	r.define("run", run)
}

// asCount reads a number of evaluations. It rounds up, so that any share of a
// limit is a limit.
func asCount(value cty.Value) (int64, error) {
	count, err := asFloat(value)
	if err == nil && count <= 0 {
		err = fmt.Errorf("must be above 0, not %s", show(value))
	}
	return int64(max(1, math.Ceil(roundIfNear(min(count, 1<<62))))), err
}

// asTarget returns the highest cost whose value is at least as good as the target.
func (r *resolver) asTarget(value cty.Value) (*int64, error) {
	number, err := asNumber(value)
	if err != nil {
		return nil, err
	}
	if r.instance.Maximise {
		number = number.Negate()
	}
	shown := number.Multiply(cty.NumberFloatVal(math.Pow10(r.instance.Decimals - r.instance.TieDigits))).Add(cty.NumberFloatVal(1e-9))
	cost, accuracy := shown.AsBigFloat().Int64()
	if accuracy == big.Above && cost > math.MinInt64 {
		cost--
	}
	for range r.instance.TieDigits { // Any digits that break ties will do.
		cost = max(math.MinInt64/10, min(cost, math.MaxInt64/10-1))*10 + 9
	}
	return &cost, nil
}
