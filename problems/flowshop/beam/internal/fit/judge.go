package main

import (
	"context"
	"math"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/beam/internal/branching"
	"example.com/mh/problems/flowshop/beam/internal/pass"
	"example.com/mh/problems/flowshop/internal/kernel/vector"
	"example.com/mh/problems/flowshop/internal/model"
)

// A judge gives the cost that one pass with a guide reaches on one shop.
type judge struct {
	model *model.Model
	tree  branching.Tree
	width fixedWidth
	// known and gain are those of [branching.Settings]. As in a search, the two-sided tree
	// aims below what a narrower pass reached.
	known, gain int64
}

// buffers is shared by all passes, which run one after the other.
var buffers pass.Buffers

func newJudge(m *model.Model, usual branching.Coefficients, width int) *judge {
	j := &judge{model: m, tree: branching.New(m, vector.Available()), width: fixedWidth(1 + width/4), known: framework.Unknown}
	if branching.IsTwoSided(m) {
		cost := int64(j.cost(usual))
		j.known, j.gain = cost+cost/100, cost/100
	}
	j.width = fixedWidth(width)
	return j
}

func (j *judge) cost(guide branching.Coefficients) float64 {
	workers := pass.NewWorkers(context.Background(), 1)
	j.tree.Reset(branching.Settings{Workers: workers, Width: int(j.width), Known: j.known, Gain: j.gain, Guide: guide})
	result := buffers.Run(workers, j.tree, j.width, j.model.Jobs, int(j.width))
	return float64(min(j.model.Cost(j.tree.Order(result.Branches)), j.known))
}

type fixedWidth int

func (w fixedWidth) Width(int, int, int64) int { return int(w) }

// percent returns by how many percent a cost exceeds another. Since tardiness may
// be 0, the divisor is at least the cost of each job being one mean time late.
func (j *judge) percent(cost, other float64) float64 {
	return 100 * (cost - other) / max(other, j.model.MeanTime()*j.model.MeanWeight()*float64(j.model.Jobs))
}

// A loss is by how many percent a guide's passes cost more than the shipped guide's.
type loss struct{ mean, standardError float64 }

// compare returns the loss of each guide on the recipe's first held-out shops.
func (r recipe) compare(guides []branching.Coefficients, shops, width int) (losses []loss) {
	shipped, percents := branching.Fitted[r.name], make([][]float64, len(guides))
	for number := range shops {
		judge := newJudge(r.shop(heldOut, number), shipped, width)
		usual := judge.cost(shipped)
		for index, guide := range guides {
			percents[index] = append(percents[index], judge.percent(judge.cost(guide), usual))
		}
	}
	for _, values := range percents {
		mean, deviation := meanAndDeviation(values)
		losses = append(losses, loss{mean, deviation / math.Sqrt(float64(shops))})
	}
	return losses
}
