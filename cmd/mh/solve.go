package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"example.com/mh/examples"
	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/language"
)

// generalSolve is the shipped configuration for a problem that brings none.
const generalSolve = "solve-general.hcl"

func solveCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "solve [INSTANCE]",
		Short: "Find the best solution that mh can, in 10 s by default",
		Long: `Run the problem's own configuration, for 10 s unless --time or --evaluations says
otherwise. 'mh example solve' prints the flowshop's, and 'mh example solve-general'
the one for a problem that brings none.

INSTANCE is ta001 to ta120, a file, FILE#3 or FILE#NAME for one of several, or
- for standard input. With --problem, leave it out if the problem needs none.
Ctrl-C ends the run early and keeps the best order found.`,
		Example: `  mh solve ta101
  mh solve shop.xlsx --objective tardiness --time 30s --out plan.xlsx --out plan.html
  mh solve --plugin 'p=python3 mine.py' --problem p.mine`,
		Args: arguments,
	}
	searchFlags, configFlags := addSearchFlags(command).addStart(command), addConfigFlags(app, command)
	configFlags.usesDomain = true
	command.RunE = func(command *cobra.Command, args []string) error {
		if len(args) == 0 && configFlags.problem == "" {
			return badInput(errors.New("INSTANCE is missing: mh solve INSTANCE\nSee 'mh solve --help'."))
		}
		request, err := configFlags.request(config.Source{}, args...)
		if err != nil {
			return err
		}
		return app.searchNew(command.Context(), searchFlags, request, app.loadToSolve)
	}
	return command
}

// loadToSolve loads a request with the configuration that its problem brings.
func (a *app) loadToSolve(ctx context.Context, request engine.Request, options engine.Options) (*engine.Run, error) {
	component := a.problem
	if referredTo, ok := a.registry.Lookup(framework.RoleProblem, language.ChosenProblem(request.Overrides)); ok {
		component = referredTo
	}
	var err error
	request.Config, err = solveConfig(component)
	if err != nil {
		return nil, err
	}
	// A run that the clock ends cannot be repeated anyway, so it may depend on the threads.
	if request.Evaluations == 0 && hasVariable(request.Config, "islands") {
		request.VarFiles = slices.Concat([]config.Source{islandForEach(options.Threads)}, request.VarFiles)
	}
	return engine.Load(ctx, request, options)
}

func solveConfig(problem framework.Component) (config.Source, error) {
	if shipped, ok := examples.Lookup(cmp.Or(problem.Domain.Solve, generalSolve)); ok {
		return shipped, nil
	}
	return examples.WithBases(config.Source{Name: "solve-" + problem.Name + ".hcl", Text: []byte(problem.Domain.Solve)})
}

func hasVariable(source config.Source, name string) bool {
	file, err := language.Parse(source)
	return err == nil && slices.ContainsFunc(file.Variables(), func(v language.Variable) bool { return v.Name == name })
}

// islandForEach returns a variable file that asks for one island a thread. The user's
// own files and flags override it.
func islandForEach(threads int) config.Source {
	count := min(cmp.Or(threads, runtime.GOMAXPROCS(0)), maxThreads)
	return config.Source{Name: "--threads", Text: fmt.Appendf(nil, "islands = %d\n", count)}
}
