package acceptance

import "example.com/mh/framework"

// Annealing is [Metropolis] with a T that falls geometrically: by a factor after
// each candidate, or so as to reach its final value with the limit. Each new
// search starts hot again.
func Annealing() framework.Component {
	return framework.Component{
		Role:   framework.RoleAcceptance,
		Name:   "annealing",
		Help:   "The Metropolis rule, with a temperature that falls geometrically.",
		Source: "Kirkpatrick, Gelatt and Vecchi (1983)",
		Params: scheduleParams("temperature"),
		New: func(env framework.Env) (any, error) {
			schedule, err := newSchedule(env, "temperature")
			return &annealing{schedule, env.Rand()}, err
		},
	}
}

type annealing struct {
	schedule
	rand *framework.Rand
}

func (a *annealing) Accept(_, current, candidate int64) bool {
	return acceptAt(a.state.Level, a.rand, current, candidate)
}
