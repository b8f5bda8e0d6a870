package main

import (
	"github.com/spf13/cobra"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/result"
	"example.com/mh/problems/flowshop"
)

func evalCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "eval INSTANCE",
		Short: "Show how an instance is read, and the values of an order",
		Example: `  mh eval ta001
  mh eval shop.csv --order "3 1 2" --out plan.svg`,
		Args: arguments,
	}
	problemFlags, output := addProblemFlags(app, command), addOutputFlags(command)
	typed := command.Flags().String("order", "", "job names or numbers from 1, or a file that holds an `ORDER` (default: the file's order)")
	command.RunE = func(command *cobra.Command, args []string) error {
		// The least configuration that loads an instance. It is never solved.
		source := config.Source{Name: "eval", Text: []byte(`constructor "random" {}`)}
		job := engine.Request{Config: source, Problem: problemFlags.overrides(args[0])}
		run, err := engine.Load(command.Context(), job, app.options(command.Context(), true))
		if err != nil {
			return badInput(err)
		}
		defer run.Close()
		if err := output.check(run); err != nil {
			return err
		}
		app.say(run.Problem().Instance(), output.quiet)
		problem := run.Problem().(*flowshop.Problem)
		order := framework.Identity(problem.Instance().Size)
		if command.Flags().Changed("order") {
			if order, err = readOrder("--order", *typed, problem.Instance()); err != nil {
				return err
			}
		}
		solution := framework.Solution{Order: order, Cost: problem.Cost(order)}
		return output.deliver(app.stdout, result.NewEvaluation(problem, order), problem, solution)
	}
	return command
}
