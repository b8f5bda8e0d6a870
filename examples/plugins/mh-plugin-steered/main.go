// Command mh-plugin-steered is an example of a plugin in Go: an acceptance rule,
// which is called for every move and still costs little more than a built-in.
//
// It is the rule of Yamada and Reeves (1998), section 4, and gives the same
// results as the built-in adaptive_metropolis, so that the two can be compared.
package main

import (
	"math"

	"example.com/mh/framework"
	"example.com/mh/plugins/sdk"
)

func main() {
	sdk.Serve(metropolis())
}

// metropolis accepts a candidate that is worse by Δ with the probability
// e^(-Δ/T). After each window of worse candidates it steers T, so that the share
// r of those that it accepts nears a target R: T is multiplied by R / r.
func metropolis() framework.Component {
	return framework.Component{
		Role: framework.RoleAcceptance,
		Name: "metropolis",
		Help: "The Metropolis rule, steered to accept a set share of worse candidates.",
		Params: []framework.Param{
			{Name: "uphill_ratio", Type: framework.Float, Default: 0.1, Range: framework.Between(0, 1), Help: "The share to steer to."},
			{Name: "window", Type: framework.Int, Default: 100, Range: framework.AtLeast(1), Help: "The worse candidates between two updates."},
		},
		New: func(env framework.Env) (any, error) {
			rule := &steered{rand: env.Rand(), target: env.Float("uphill_ratio"), window: env.Int("window"), first: env.Instance().Temperature}
			rule.state.Temperature = rule.first
			return rule, nil
		},
	}
}

type steered struct {
	rand          *framework.Rand
	target, first float64
	window        int
	state         struct {
		Temperature     float64
		Worse, Accepted int
	}
}

// State points at what a checkpoint must save.
func (s *steered) State() any { return &s.state }

// Reset keeps the temperature from one search to the next.
func (s *steered) Reset(int64) {}

func (s *steered) Accept(_, current, candidate int64) bool {
	if candidate <= current {
		return true
	}
	// Unlike math.Exp, framework.Exp has the same bits on every processor.
	return s.rand.Float64() < framework.Exp(-float64(candidate-current)/s.state.Temperature)
}

func (s *steered) Learn(_, current, candidate int64, accepted bool) {
	if candidate <= current {
		return
	}
	if accepted {
		s.state.Accepted++
	}
	s.state.Worse++
	if s.state.Worse < s.window {
		return
	}
	if ratio := float64(s.state.Accepted) / float64(s.window); math.Abs(ratio-s.target) > 0.01 {
		factor := max(0.5, min(s.target/ratio, 2))
		s.state.Temperature = max(s.first/1e6, min(s.state.Temperature*factor, s.first*1e6))
	}
	s.state.Worse, s.state.Accepted = 0, 0
}
