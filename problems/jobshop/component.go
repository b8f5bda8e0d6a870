package jobshop

import (
	"slices"

	"example.com/mh/framework"
	"example.com/mh/problems/internal/flowtable"
	"example.com/mh/problems/internal/objective"
	"example.com/mh/problems/internal/plant"
	"example.com/mh/problems/jobshop/internal/format"
)

// Component declares the problem "jobshop". It solves the
// flowshop's instances too, and takes their reader from flowshop.Reader.
func Component(flowshop flowtable.Reader) framework.Component {
	return framework.Component{
		Role: framework.RoleProblem,
		Name: "jobshop",
		Help: "Schedules orders that each have their own route, with a sequence for each machine.",
		Params: slices.Concat([]framework.Param{
			{
				Name: "instance", Type: framework.Path, Required: true,
				Help: "A workbook or CSV with a row for each operation, a benchmark file, any instance of the flowshop, or - for standard input.",
			},
			{
				Name: "objective", Type: framework.String, Repeated: true, Choices: objective.Names(),
				Help: "What to minimise; in a list, each breaks the ties of the one before. " +
					"Left out: the workbook's, or else weighted_tardiness,makespan with due dates and makespan without.",
			},
			{
				Name: "map", Type: framework.String, Repeated: true,
				Help: `The role of a heading that mh does not know, such as "Work Center=machine".`,
			},
		}, layoutParams(flowshop), plant.NotationParams(), plant.Params(), replanParams()),
		Domain: framework.Domain{Recognise: format.Recognise, Solve: "solve-jobshop.hcl", Template: template},
		New:    func(env framework.Env) (any, error) { return load(env, flowshop) },
	}
}

// layoutParams returns the settings of the flowshop's reader, with the job shop's formats added.
func layoutParams(flowshop flowtable.Reader) []framework.Param {
	params := slices.Clone(flowshop.Params)
	for index, param := range params {
		if param.Name == "format" {
			params[index].Choices = slices.Concat(param.Choices, format.Names())
		}
	}
	return params
}
