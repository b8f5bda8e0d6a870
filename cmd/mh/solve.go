package main

import (
	"cmp"
	"strings"

	"github.com/spf13/cobra"

	"example.com/mh/examples"
)

func solveCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "solve INSTANCE",
		Short: "Find the best schedule that mh can, in 10 s by default",
		Long: `Run the best shipped configuration for the objective, for 10 s unless --time
or --evaluations says otherwise. 'mh example' prints those configurations.

INSTANCE is ta001 to ta120, a file, FILE#3 or FILE#NAME for one of several, or
- for standard input. Ctrl-C ends the run early and keeps the best order found.`,
		Example: `  mh solve ta101
  mh solve shop.xlsx --objective tardiness --time 30s --out plan.xlsx --out plan.html`,
		Args: arguments,
	}
	jobFlags, searchFlags := addJobFlags(app, command), addSearchFlags(command).addStart(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		objective := cmp.Or(*jobFlags.problem["objective"], "flowtime")
		source, ok := examples.Lookup("solve-" + strings.ReplaceAll(objective, "_", "-"))
		if !ok {
			source, _ = examples.Lookup("solve")
		}
		job, err := jobFlags.job(source, args[0])
		if err != nil {
			return err
		}
		job.Problem["objective"] = objective
		return app.searchJob(command.Context(), searchFlags, job)
	}
	return command
}
