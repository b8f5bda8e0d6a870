// Package roulette draws one of several components in proportion to weights, which
// follow the scores that the components earn.
package roulette

import (
	"slices"
	"strconv"

	"example.com/mh/framework"
)

// A Wheel holds a weight for each choice. It is part of a component's state.
type Wheel struct {
	Weights []float64 `json:"weights"`
}

// New returns a wheel of equal weights.
func New(choices int, weight float64) Wheel {
	return Wheel{slices.Repeat([]float64{weight}, choices)}
}

// Spin draws a choice, with a probability in proportion to its weight.
func (w *Wheel) Spin(rand *framework.Rand) (drawn int) {
	total := 0.0
	for choice, weight := range w.Weights {
		total += weight
		if rand.Float64()*total <= weight {
			drawn = choice
		}
	}
	return drawn
}

// Reward makes a choice's weight (1 - reaction) · weight + reaction · score.
func (w *Wheel) Reward(choice int, score, reaction float64) {
	w.Weights[choice] += float64(reaction * (score - w.Weights[choice]))
}

// Shares gives each choice's probability, as share_1, share_2 and so on.
func (w *Wheel) Shares() []framework.Figure {
	total := 0.0
	for _, weight := range w.Weights {
		total += weight
	}
	figures := make([]framework.Figure, len(w.Weights))
	for choice, weight := range w.Weights {
		figures[choice] = framework.Figure{Name: "share_" + strconv.Itoa(choice+1), Value: weight / total}
	}
	return figures
}
