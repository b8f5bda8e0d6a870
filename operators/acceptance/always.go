package acceptance

import "example.com/mh/framework"

// Always makes a search a random walk.
func Always() framework.Component {
	return framework.Component{
		Role: framework.RoleAcceptance,
		Name: "always",
		Help: "Takes every candidate.",
		New:  func(framework.Env) (any, error) { return always{}, nil },
	}
}

type always struct{ memoryless }

func (always) Accept(_, _, _ int64) bool { return true }
