package main

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/result"
)

func evalCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "eval [INSTANCE]",
		Short: "Show how an instance is read, and the values of an order",
		Example: `  mh eval ta001
  mh eval shop.csv --order "3 1 2" --out plan.svg
  mh eval --config mine.hcl --order result.json`,
		Args: arguments,
	}
	flags := &configFlags{
		problemFlags: addProblemFlag(app, command, addChangeFlags(command, varUsage)),
		limits:       &engine.Extension{Evaluations: 1}, // A search that could never stop would be refused.
	}
	output, noPlugins := addOutputFlags(command), addNoPluginsFlag(command)
	configName := command.Flags().String("config", "", "take the problem block of `CONFIG`, which may be of any problem")
	typed := command.Flags().String("order", "", "names or numbers from 1, or a file that holds an `ORDER` (default: the start, else the file's order)")
	command.RunE = func(command *cobra.Command, args []string) error {
		request, err := evalRequest(flags, *configName, args)
		if err != nil {
			return err
		}
		load := app.followingReferrals(engine.Load, output.quiet)
		run, err := load(command.Context(), request, app.options(command.Context(), *noPlugins))
		if err != nil {
			return badInput(err)
		}
		defer run.Close()
		if err := output.check(run); err != nil {
			return err
		}
		p := run.Problem()
		app.say(p.Instance(), output.quiet)
		order := p.Instance().Start
		if order == nil {
			order = framework.Identity(p.Instance().Size)
		}
		if command.Flags().Changed("order") {
			argument, err := app.readOrderArgument(command.Context(), "--order", *typed)
			if err != nil {
				return err
			}
			order, err = argument.order(p)
			if err != nil {
				return err
			}
		}
		app.review(p, order, false)
		evaluation := result.NewEvaluation(p, order)
		app.warnInResult(evaluation.DecodeWarning)
		evaluation.Warnings = slices.Concat(evaluation.Warnings, app.resultWarnings())
		return output.deliver(app.stdout, evaluation, p, order)
	}
	return command
}

// evalRequest returns a request that is loaded for its problem, and never solved.
func evalRequest(flags *configFlags, configName string, instance []string) (engine.Request, error) {
	switch {
	case configName != "":
		return flags.requestOf(append([]string{configName}, instance...))
	case len(instance) == 0 && flags.problem == "":
		return engine.Request{}, badInput(errors.New("INSTANCE is missing: mh eval INSTANCE, or mh eval --config CONFIG"))
	}
	return flags.request(config.Source{Name: "eval", Text: []byte(`constructor "random" {}`)}, instance...)
}
