package acceptance

import (
	"errors"

	"example.com/mh/framework"
)

// AdaptiveAnnealing is [Metropolis] with a T that needs no knowledge of the costs.
// It steers the share of worse candidates that are taken to a target R, which
// falls geometrically and reaches its final value with the limit.
//
// T starts at the first worsening. After each worse candidate it is multiplied by
// 1 + g·R, and if that was taken, divided by 1 + g. The gain g is 1 at first, and
// falls to 0.02 as candidates are taken.
//
// A search that can drift over plateaus needs fewer steps uphill. So if a share q of
// the recent candidates tie with the current cost, R is multiplied by (1 - q)⁸, or by
// plateau_factor if that is more.
func AdaptiveAnnealing() framework.Component {
	ratios := framework.Between(1e-9, 0.5)
	return framework.Component{
		Role:   framework.RoleAcceptance,
		Name:   "adaptive_annealing",
		Help:   "The Metropolis rule, with a temperature steered so that a falling share of worse candidates is taken.",
		Source: "After Lam and Delosme (1988)",
		Params: []framework.Param{
			{Name: "uphill_ratio", Type: framework.Float, Default: 0.05, Range: ratios, Help: "The share at the start."},
			{
				Name: "final_uphill_ratio", Type: framework.Float, Range: ratios,
				Help: "The share at the time or evaluation limit, or after 100,000 worse candidates if there is none; by default 0.1/n for n items.",
			},
			{Name: "plateau_factor", Type: framework.Float, Default: 0.2, Range: framework.Between(0.001, 1), Help: "What the share is multiplied by where many candidates tie with the current cost."},
		},
		New: func(env framework.Env) (any, error) {
			first, n := env.Float("uphill_ratio"), float64(env.Instance().Size)
			final := min(first, 0.1/n)
			if env.Has("final_uphill_ratio") {
				final = env.Float("final_uphill_ratio")
			}
			if final > first {
				return nil, errors.New("final_uphill_ratio is above uphill_ratio; set both")
			}
			return &adaptiveAnnealing{env: env, rand: env.Rand(), first: first, fall: log(final / first), leastFactor: env.Float("plateau_factor")}, nil
		},
	}
}

const (
	leastGain = 0.02
	// The gain has halved once this many worse candidates have been taken.
	takenToHalveGain = 10
	// tieReaction is the weight of the latest candidate in the share of ties.
	tieReaction = 0.001
	// worseWithoutLimit is the number of worse candidates over which R falls if there is no limit.
	worseWithoutLimit = 100_000
)

type adaptiveAnnealing struct {
	env  framework.Env
	rand *framework.Rand
	// Without ties, R is first · exp(fall · the share of the search that is done).
	first, fall float64
	leastFactor float64
	state       steeringState
}

type steeringState struct {
	Temperature float64 `json:"temperature"`
	Target      float64 `json:"target"`
	Ties        float64 `json:"ties"`
	// Origin is the share of the limit that was used when the search began.
	Origin float64 `json:"origin"`
	// Worse counts the worse candidates, and Taken those of them that were accepted.
	Worse int `json:"worse"`
	Taken int `json:"taken"`
}

func (a *adaptiveAnnealing) State() any { return &a.state }

func (a *adaptiveAnnealing) Report() []framework.Figure {
	return append(costFigure("temperature", a.state.Temperature), framework.Figure{Name: "target_ratio", Value: a.state.Target})
}

func (a *adaptiveAnnealing) Reset(int64) {
	origin, _ := a.env.Progress()
	a.state = steeringState{Target: a.first, Origin: origin}
}

func (a *adaptiveAnnealing) Accept(_, current, candidate int64) bool {
	return acceptAt(a.state.Temperature, a.rand, current, candidate)
}

func (a *adaptiveAnnealing) Learn(_, current, candidate int64, accepted bool) {
	s := &a.state
	s.Ties = float64(s.Ties * (1 - tieReaction))
	if candidate == current {
		s.Ties += tieReaction
	}
	if candidate <= current {
		return
	}
	if s.Worse == 0 {
		s.Temperature = excess(candidate, current)
	}
	s.Worse++
	if s.Worse%fitEvery == 0 {
		s.Target = a.first * framework.Exp(float64(a.fall*a.done())) * a.plateauFactor()
	}
	gain := max(leastGain, takenToHalveGain/float64(takenToHalveGain+s.Taken))
	s.Temperature *= 1 + float64(gain*s.Target)
	if accepted {
		s.Temperature /= 1 + gain
		s.Taken++
	}
}

// done returns the share of the search that is done, from 0 to 1.
func (a *adaptiveAnnealing) done() float64 {
	if share, limited := a.env.Progress(); limited && a.state.Origin < 1 {
		return max(0, share-a.state.Origin) / (1 - a.state.Origin)
	}
	return min(1, float64(a.state.Worse)/worseWithoutLimit)
}

func (a *adaptiveAnnealing) plateauFactor() float64 {
	factor := 1 - a.state.Ties
	for range 3 { // The eighth power.
		factor *= factor
	}
	return max(factor, a.leastFactor)
}
