// Package reinsertion declares a local search and a perturbation for the makespan
// of flowshops. Both cost the shifts of 16 jobs in one pass of the vector kernel,
// which is several times faster than asking about one job at a time.
package reinsertion

import (
	"errors"
	"fmt"
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/kernel"
	"example.com/mh/problems/flowshop/internal/lexicographic"
)

// A descender improves an order, whole or partial, by shifts.
type descender struct {
	env     framework.Env
	shifter *kernel.Shifter
	// The problem's cost, which whole gives, is factor·makespan plus what any tie-breakers add.
	factor  int64
	whole   framework.Evaluator
	batches int
	// patience is the number of batches without a gain that end a descent.
	patience int
	sideways bool
	lanes    []int
	targets  []int
}

// A descent is how far a descender has come with one order. Its cost is the makespan.
type descent struct {
	Current framework.Solution `json:"current"`
	// Batch is the next to try, and Failures counts those tried since the last gain.
	Batch    int `json:"batch"`
	Failures int `json:"failures"`
}

func descenderParams() []framework.Param {
	return []framework.Param{
		{Name: "sideways", Type: framework.Bool, Default: true, Help: "Where no shift of a batch gains, makes one that leaves the makespan as it is."},
		{Name: "patience", Type: framework.Float, Default: 1.0, Range: framework.Between(0, 1000), Help: "How often every job is tried without a gain before the descent ends."},
	}
}

func newDescender(env framework.Env, instead string) (*descender, error) {
	var whole framework.Evaluator
	if problem, ok := env.Problem().(framework.Accelerator); ok && env.Instance().Objective == "makespan" {
		whole = problem.Evaluator()
	}
	alone, factor := any(whole), int64(1)
	if list, ok := whole.(*lexicographic.Evaluator); ok {
		alone, factor = list.FirstObjective()
	}
	evaluator, ok := alone.(*kernel.Evaluator)
	if !ok {
		return nil, fmt.Errorf("%w; %s works on every problem", errUnsupported, instead)
	}
	batches := (env.Instance().Size + kernel.BatchJobs - 1) / kernel.BatchJobs
	return &descender{
		env: env, shifter: evaluator.Shifter(env.Stopped), factor: factor, whole: whole, batches: batches,
		patience: max(1, int(env.Float("patience")*float64(batches))), sideways: env.Bool("sideways"),
	}, nil
}

var errUnsupported = errors.New("it minimises only the makespan of a flowshop for which problem.first_objective_simple is true")

func (d *descender) begin(at *descent) {
	at.Batch, at.Failures = d.env.Rand().IntN(d.batches), 0
}

// round tries each batch once at most, and reports whether the descent goes on.
func (d *descender) round(at *descent) bool {
	_, left := d.env.Remaining()
	size := d.env.Instance().Size
	for range d.batches {
		if at.Failures >= d.patience || d.env.Stopped() {
			return false
		}
		work := int64(min(kernel.BatchJobs, size-at.Batch*kernel.BatchJobs) * len(at.Current.Order))
		if work > left {
			d.env.Spend(left)
			return false
		}
		left -= work
		before := at.Current.Cost
		d.shiftBest(&at.Current, at.Batch)
		d.env.Spend(work)
		at.Batch = (at.Batch + 1) % d.batches
		at.Failures++
		if at.Current.Cost < before {
			at.Failures = 0
		}
	}
	return at.Failures < d.patience
}

// shiftBest makes the best shift of a batch, unless that raises the makespan. It breaks ties at
// random.
func (d *descender) shiftBest(current *framework.Solution, batch int) {
	limit := current.Cost
	if !d.sideways {
		limit--
	}
	d.shifter.Scan(*current, batch, limit)
	least := slices.Min(d.shifter.Least[:])
	if least == framework.Unknown {
		return
	}
	d.lanes = d.lanes[:0]
	for lane, cost := range d.shifter.Least {
		if cost == least {
			d.lanes = append(d.lanes, lane)
		}
	}
	lane := d.draw(d.lanes)
	d.targets = d.shifter.Targets(lane, d.targets[:0])
	framework.Move{Kind: framework.Shift, From: d.shifter.From[lane], To: d.draw(d.targets)}.Apply(current.Order)
	current.Cost = least
}

func (d *descender) draw(choices []int) int { return choices[d.env.Rand().IntN(len(choices))] }
