package flowshop

import (
	"fmt"

	"example.com/mh/framework"
	"example.com/mh/problems/flowshop/internal/kernel"
	"example.com/mh/problems/flowshop/internal/model"
)

// Component declares the problem "flowshop". Its value is a [*Problem].
func Component() framework.Component {
	return framework.Component{
		Role: framework.RoleProblem,
		Name: "flowshop",
		Help: "Sequences jobs that all visit the same machines in the same order.",
		Params: append([]framework.Param{
			{
				Name: "instance", Type: framework.Path, Required: true,
				Help: "ta001 to ta120, a file, FILE#3 or FILE#NAME for one of several, or - for standard input.",
			},
			{
				Name: "objective", Type: framework.String, Default: string(model.Flowtime), Choices: choices(model.Objectives()),
				Help: "What to minimise; flowtime is the sum of the completion times.",
			},
			{
				Name: "variant", Type: framework.String, Default: string(model.Standard), Choices: choices(model.Variants()),
				Help: "The rule on how jobs pass from machine to machine.",
			},
		}, readingParams()...),
		New: newProblem,
	}
}

func newProblem(env framework.Env) (any, error) {
	preferred, err := kernel.Preferred()
	if err != nil {
		return nil, err
	}
	source, err := load(env)
	if err != nil {
		return nil, err
	}
	m, err := model.New(source.shop, model.Objective(env.String("objective")), model.Variant(env.String("variant")))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", source.name, err)
	}
	k := kernel.New(m, preferred)
	return &Problem{whole: m, model: m, kernel: k, instance: describe(m, k.Name, source), reference: source.reference}, nil
}

func choices[T ~string](values []T) []string {
	names := make([]string, len(values))
	for index, value := range values {
		names[index] = string(value)
	}
	return names
}
