package acceptance

import "example.com/mh/framework"

// Threshold takes a candidate if candidate - current ≤ threshold. The threshold
// falls as the temperature of [Annealing] does; a cooling of 1 keeps it constant.
func Threshold() framework.Component {
	return framework.Component{
		Role:   framework.RoleAcceptance,
		Name:   "threshold",
		Help:   "Takes a candidate that is worse by no more than a threshold, which falls geometrically.",
		Source: "Dueck and Scheuer (1990)",
		Params: scheduleParams("threshold"),
		New: func(env framework.Env) (any, error) {
			schedule, err := newSchedule(env, "threshold")
			return &threshold{schedule}, err
		},
	}
}

type threshold struct{ schedule }

func (t *threshold) Accept(_, current, candidate int64) bool {
	return excess(candidate, current) <= t.state.Level
}
