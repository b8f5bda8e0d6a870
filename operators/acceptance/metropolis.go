package acceptance

import "example.com/mh/framework"

// Metropolis takes a worse candidate with the probability
// exp(-(candidate - current) / T), for a constant T ≥ 0. T = 0 is plain descent.
func Metropolis() framework.Component {
	return framework.Component{
		Role:   framework.RoleAcceptance,
		Name:   "metropolis",
		Help:   "Takes a candidate that is worse by d with the probability exp(-d / temperature).",
		Source: "Metropolis and others (1953); Yamada and Reeves (1998), equation 1",
		Params: []framework.Param{
			{Name: "temperature", Type: framework.Cost, Range: framework.AtLeast(0), Help: "The constant temperature; by default the instance's."},
		},
		New: func(env framework.Env) (any, error) {
			return &metropolis{rand: env.Rand(), temperature: costOr(env, "temperature", 1)}, nil
		},
	}
}

type metropolis struct {
	memoryless
	rand        *framework.Rand
	temperature float64
}

func (m *metropolis) Report() []framework.Figure { return costFigure("temperature", m.temperature) }

func (m *metropolis) Accept(_, current, candidate int64) bool {
	return acceptAt(m.temperature, m.rand, current, candidate)
}

// acceptAt is the Metropolis criterion. It draws one number for a worse
// candidate, and none otherwise.
func acceptAt(temperature float64, rand *framework.Rand, current, candidate int64) bool {
	if candidate <= current {
		return true
	}
	x, draw := excess(candidate, current)/temperature, rand.Float64()
	// e^x > 1 + x + x²/2 refuses most candidates without the exponential. The slack
	// keeps rounding from deciding.
	return draw*(1+x+x*x/2) < 1.001 && draw < framework.Exp(-x)
}
