package search

import "example.com/mh/framework"

// stride is how many evaluations a child search makes in one step of a parent
// that only passes work on.
const stride = 1 << 14

// Sequence runs searches one after the other, each from the best so far, as the
// top of a configuration does.
func Sequence() framework.Component {
	return framework.Component{
		Role: framework.RoleSearch,
		Name: "sequence",
		Help: "Runs searches one after the other, each from the best so far.",
		Slots: []framework.Slot{
			{Role: framework.RoleSearch, Many: true, Final: true, Default: []string{"descent"}, Help: "The searches, in order."},
		},
		New: func(env framework.Env) (any, error) {
			return &sequence{env: env, searches: framework.Children[framework.Runner](env, framework.RoleSearch)}, nil
		},
	}
}

type sequence struct {
	env      framework.Env
	searches []framework.Runner
	stage    int
}

func (s *sequence) State() any                       { return &s.stage }
func (s *sequence) Adopt(migrant framework.Solution) { s.searches[s.stage].Adopt(migrant) }

func (s *sequence) Start(from framework.Solution) {
	s.stage = 0
	s.searches[0].Start(from)
}

func (s *sequence) Step() bool {
	if s.searches[s.stage].Advance(stride) {
		return true
	}
	if s.stage == len(s.searches)-1 {
		return false
	}
	s.stage++
	s.searches[s.stage].Start(s.env.Best())
	return true
}
