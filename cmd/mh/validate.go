package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/language"
)

func validateCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "validate CONFIG [INSTANCE]",
		Short: "Check a configuration without running it",
		Long: `Do all that 'mh run' does before its search: check the configuration, start its
plugins, read the instance and wire the components.

With --show, print the configuration as it will run: defaults filled in, and
variables, swaps and flags applied. That text runs to the same result.`,
		Example: `  mh validate mine.hcl
  mh validate mine.hcl shop.csv --var size=10 --no-plugins
  mh validate yamada-reeves.hcl --swap stochastic.acceptance=threshold --show > mine.hcl`,
		Args:              arguments,
		ValidArgsFunction: completeConfig,
	}
	configFlags, noPlugins := addConfigFlags(app, command), addNoPluginsFlag(command)
	show := command.Flags().Bool("show", false, "print the configuration as it will run, as HCL")
	command.RunE = func(command *cobra.Command, args []string) error {
		request, err := configFlags.requestOf(args)
		if err != nil {
			return err
		}
		load := app.followingReferrals(engine.Load, false)
		run, err := load(command.Context(), request, app.options(command.Context(), *noPlugins))
		if err != nil {
			return badInput(err)
		}
		app.say(run.Problem().Instance(), false)
		if *show {
			fmt.Fprintf(app.stdout, "%s", language.Show(run.Plan(), run.Request().Files))
		} else {
			fmt.Fprintf(app.stdout, "%s is valid\n", request.Config.Name)
		}
		return run.Close()
	}
	return command
}
