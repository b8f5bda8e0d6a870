package main

import (
	"github.com/spf13/cobra"

	"example.com/mh/framework/engine"
)

func runCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "run CONFIG [INSTANCE]",
		Short: "Run a configuration",
		Long: `Run a configuration, and print the best order that it finds.

CONFIG is an HCL file, or the name of a shipped one (see 'mh example').
INSTANCE replaces the configuration's own: ta001 to ta120, a file, FILE#3 or
FILE#NAME for one of several, or - for standard input.
Ctrl-C ends the run early and keeps the best order found.`,
		Example: `  mh run yamada-reeves.hcl
  mh run iterated-greedy.hcl ta051 --objective makespan --time 5s --json`,
		Args:              arguments,
		ValidArgsFunction: completeConfig,
	}
	searchFlags, configFlags := addSearchFlags(command).addStart(command), addConfigFlags(app, command)
	command.RunE = func(command *cobra.Command, args []string) error {
		request, err := configFlags.requestOf(args)
		if err != nil {
			return err
		}
		return app.searchNew(command.Context(), searchFlags, request, engine.Load)
	}
	return command
}
