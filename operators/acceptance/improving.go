package acceptance

import "example.com/mh/framework"

// Improving is hill climbing: it takes a candidate if candidate ≤ current or,
// when strict, if candidate < current.
func Improving() framework.Component {
	return framework.Component{
		Role: framework.RoleAcceptance,
		Name: "improving",
		Help: "Never takes a worse candidate.",
		Params: []framework.Param{
			{Name: "strict", Type: framework.Bool, Default: false, Help: "Refuses a candidate of equal cost too."},
		},
		New: func(env framework.Env) (any, error) { return improving{strict: env.Bool("strict")}, nil },
	}
}

type improving struct {
	memoryless
	strict bool
}

func (i improving) Accept(_, current, candidate int64) bool {
	return candidate < current || candidate == current && !i.strict
}
