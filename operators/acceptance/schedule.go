package acceptance

import (
	"fmt"
	"math"

	"example.com/mh/framework"
)

// A schedule lowers a level, such as a temperature, geometrically from a first
// value to a final one. With a cooling factor it does so by candidates. Without
// one it is fitted to end with the innermost limit on time or evaluations.
type schedule struct {
	env          framework.Env
	name         string
	first, final float64
	// cooling is 0 for a fitted schedule.
	cooling float64
	state   scheduleState
}

type scheduleState struct {
	Level float64 `json:"level"`
	// Origin is the share of the limit that was used when the search began.
	Origin     float64 `json:"origin"`
	Candidates int     `json:"candidates"`
}

const (
	coolingWithoutLimit = 0.9995
	// A fitted schedule reads the clock once in this many candidates.
	fitEvery = 16
)

// scheduleParams declares the parameters of a schedule for the named level.
func scheduleParams(level string) []framework.Param {
	return []framework.Param{
		{Name: level, Type: framework.Cost, Range: framework.AtLeast(0), Help: "The first " + level + "; by default twice the instance's temperature."},
		{
			Name: "final_" + level, Type: framework.Cost, Range: framework.AtLeast(0),
			Help: "The lowest " + level + "; by default 0 if cooling is set, else a twentieth of the first.",
		},
		{
			Name: "cooling", Type: framework.Float, Range: framework.Between(0, 1),
			Help: "The factor after each candidate; by default fitted to the time or evaluation limit, and 0.9995 if there is none.",
		},
	}
}

func newSchedule(env framework.Env, level string) (schedule, error) {
	s := schedule{env: env, name: level, first: costOr(env, level, 2), final: env.Float("final_" + level)}
	if env.Has("cooling") {
		s.cooling = max(env.Float("cooling"), math.SmallestNonzeroFloat64)
	} else if !env.Has("final_" + level) {
		s.final = s.first / 20
	}
	if s.final > s.first {
		return s, fmt.Errorf("final_%s is above the first %s; set both", level, level)
	}
	s.state.Level = s.first
	return s, nil
}

func (s *schedule) State() any { return &s.state }

func (s *schedule) Report() []framework.Figure { return costFigure(s.name, s.state.Level) }

func (s *schedule) Reset(int64) {
	origin, _ := s.env.Progress()
	s.state = scheduleState{Level: s.first, Origin: origin}
}

func (s *schedule) Learn(_, _, _ int64, _ bool) {
	if s.cooling > 0 {
		s.state.Level = max(s.final, s.state.Level*s.cooling)
		return
	}
	s.state.Candidates++
	if s.state.Candidates%fitEvery != 0 || s.first == 0 {
		return
	}
	exponent := float64(s.state.Candidates) * log(coolingWithoutLimit)
	if share, limited := s.env.Progress(); limited && s.state.Origin < 1 {
		// A geometric curve never reaches 0, so aim just above it.
		exponent = (share - s.state.Origin) / (1 - s.state.Origin) * log(max(s.final/s.first, 1e-6))
	}
	s.state.Level = max(s.final, s.first*framework.Exp(min(exponent, 0)))
}

// log is the natural logarithm of x > 0, with the same bits on every platform.
func log(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	// ln f = 2 (z + z³/3 + z⁵/5 + ...) with z = (f-1)/(f+1), and |z| ≤ 1/3.
	z := (fraction - 1) / (fraction + 1)
	sum := 0.0
	for k := 25.0; k > 0; k -= 2 {
		sum = float64(sum*z*z) + 1/k
	}
	return float64(2*z*sum) + float64(float64(exponent)*math.Ln2)
}
