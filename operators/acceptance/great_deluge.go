package acceptance

import "example.com/mh/framework"

// GreatDeluge takes a candidate that is not above the water level. The level
// starts a margin above the first cost, and after each candidate falls by
// rain · (level - best), so it needs no guess of the final cost.
func GreatDeluge() framework.Component {
	return framework.Component{
		Role:   framework.RoleAcceptance,
		Name:   "great_deluge",
		Help:   "Takes a candidate that is below a water level, which falls towards the best so far.",
		Source: "Dueck (1993)",
		Params: []framework.Param{
			{Name: "rain", Type: framework.Float, Default: 0.0001, Range: framework.Between(0, 1), Help: "The share of the way to the best that the level falls after each candidate."},
			{Name: "margin", Type: framework.Cost, Range: framework.AtLeast(0), Help: "How far above the start the level begins; by default ten times the instance's temperature."},
		},
		New: func(env framework.Env) (any, error) {
			return &greatDeluge{rain: env.Float("rain"), margin: costOr(env, "margin", 10)}, nil
		},
	}
}

type greatDeluge struct {
	rain, margin float64
	level        float64
}

func (g *greatDeluge) State() any        { return &g.level }
func (g *greatDeluge) Reset(start int64) { g.level = float64(start) + g.margin }

func (g *greatDeluge) Report() []framework.Figure {
	if g.level == 0 { // It has not been reset yet.
		return nil
	}
	return costFigure("level", g.level)
}

func (g *greatDeluge) Accept(_, current, candidate int64) bool {
	return candidate <= current || float64(candidate) <= g.level
}

func (g *greatDeluge) Learn(best, _, _ int64, _ bool) {
	g.level -= float64(g.rain * (g.level - float64(best)))
}
