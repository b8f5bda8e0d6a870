package acceptance

import (
	"math"

	"example.com/mh/framework"
)

// AdaptiveMetropolis is [Metropolis] with a T that steers an observed ratio r to
// a target R. After each window, if |r - R| > 0.01, T is multiplied by R / r,
// held within [1/2, 2]. T is kept from one search to the next.
//
// By default r is accepted worse candidates over proposed worse candidates. As Yamada and Reeves
// print it, r is accepted non-improving candidates over all accepted ones, which hardly depends on
// T; docs/method.md shows what follows.
//
// A problem with the fact plateaus says that most moves leave its cost as it is. A search can
// drift there without steps uphill, and R is a tenth of uphill_ratio.
func AdaptiveMetropolis() framework.Component {
	return framework.Component{
		Role:   framework.RoleAcceptance,
		Name:   "adaptive_metropolis",
		Help:   "The Metropolis rule, with a temperature steered so that a set share of worse candidates is taken.",
		Source: "Yamada and Reeves (1998), section 4",
		Params: []framework.Param{
			{Name: "uphill_ratio", Type: framework.Float, Default: 0.1, Range: framework.Between(0, 1), Help: "The share to steer to; a tenth of it on a problem with the fact plateaus."},
			{
				Name: "ratio_of", Type: framework.String, Default: "proposed", Choices: []string{"proposed", "accepted"},
				Help: "What it is a share of: the worse candidates proposed, or all those accepted, as the paper prints it.",
			},
			{Name: "window", Type: framework.Int, Default: 100, Range: framework.AtLeast(1), Help: "How many of those pass between two updates."},
			{Name: "temperature", Type: framework.Cost, Range: framework.AtLeast(0), Help: "The first temperature; by default the instance's."},
		},
		New: func(env framework.Env) (any, error) {
			first, target := costOr(env, "temperature", 1), env.Float("uphill_ratio")
			if plateaus, _ := env.Instance().Facts["plateaus"].(bool); plateaus {
				target /= 10
			}
			return &adaptiveMetropolis{
				rand: env.Rand(), target: target, window: env.Int("window"),
				asPrinted: env.String("ratio_of") == "accepted", first: first, state: adaptiveState{Temperature: first}, ratio: math.NaN(),
			}, nil
		},
	}
}

const (
	deadBand = 0.01
	// T stays within a factor maxDrift of its first value, so that it can come back
	// after a long time in which it had no effect on the ratio.
	maxDrift = 1e6
)

type adaptiveMetropolis struct {
	rand          *framework.Rand
	target, first float64
	window        int
	asPrinted     bool
	state         adaptiveState
	// ratio is r in the last window, or NaN before the first has ended.
	ratio float64
}

type adaptiveState struct {
	Temperature float64 `json:"temperature"`
	Seen        int     `json:"seen"`
	Uphill      int     `json:"uphill"`
}

func (a *adaptiveMetropolis) State() any  { return &a.state }
func (a *adaptiveMetropolis) Reset(int64) {}

func (a *adaptiveMetropolis) Report() []framework.Figure {
	return append(costFigure("temperature", a.state.Temperature), framework.Figure{Name: "uphill_ratio", Value: a.ratio})
}

func (a *adaptiveMetropolis) Accept(_, current, candidate int64) bool {
	return acceptAt(a.state.Temperature, a.rand, current, candidate)
}

func (a *adaptiveMetropolis) Learn(_, current, candidate int64, accepted bool) {
	seen, uphill := candidate > current, accepted
	if a.asPrinted {
		seen, uphill = accepted, candidate >= current
	}
	if !seen {
		return
	}
	if uphill {
		a.state.Uphill++
	}
	a.state.Seen++
	if a.state.Seen >= a.window {
		a.ratio = float64(a.state.Uphill) / float64(a.state.Seen)
		a.state = adaptiveState{Temperature: a.steer(a.ratio)}
	}
}

func (a *adaptiveMetropolis) steer(ratio float64) float64 {
	if math.Abs(ratio-a.target) <= deadBand {
		return a.state.Temperature
	}
	factor := max(0.5, min(a.target/ratio, 2))
	return max(a.first/maxDrift, min(a.state.Temperature*factor, a.first*maxDrift))
}
