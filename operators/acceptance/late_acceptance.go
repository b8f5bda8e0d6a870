package acceptance

import "example.com/mh/framework"

// LateAcceptance takes a candidate that is no worse than the current solution
// was a fixed number of candidates ago. With a length of 1 it is [Improving].
func LateAcceptance() framework.Component {
	return framework.Component{
		Role:   framework.RoleAcceptance,
		Name:   "late_acceptance",
		Help:   "Takes a candidate that is no worse than the current solution was some candidates ago.",
		Source: "Burke and Bykov (2017)",
		Params: []framework.Param{
			{Name: "length", Type: framework.Int, Default: 100, Range: framework.Between(1, 1e7), Help: "How many candidates ago."},
		},
		New: func(env framework.Env) (any, error) { return &lateAcceptance{length: env.Int("length")}, nil },
	}
}

type lateAcceptance struct {
	length int
	state  struct {
		Start int64 `json:"start"`
		// History is a ring that grows to length; until then the past is Start.
		History []int64 `json:"history"`
		Oldest  int     `json:"oldest"`
	}
}

func (l *lateAcceptance) State() any { return &l.state }

func (l *lateAcceptance) Reset(start int64) {
	l.state.Start, l.state.History, l.state.Oldest = start, l.state.History[:0], 0
}

func (l *lateAcceptance) Accept(_, current, candidate int64) bool {
	late := l.state.Start
	if len(l.state.History) == l.length {
		late = l.state.History[l.state.Oldest]
	}
	return candidate <= max(current, late)
}

func (l *lateAcceptance) Learn(_, current, candidate int64, accepted bool) {
	if accepted {
		current = candidate
	}
	if len(l.state.History) < l.length {
		l.state.History = append(l.state.History, current)
		return
	}
	l.state.History[l.state.Oldest] = current
	l.state.Oldest = (l.state.Oldest + 1) % l.length
}
