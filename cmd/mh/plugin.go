package main

import "github.com/spf13/cobra"

func pluginCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "plugin",
		Short: "Write, check, find and upgrade plugins",
		Long: `A plugin is a program, in Go or Python, that offers components. A configuration
that has a plugin block runs that program.`,
		Example: `  mh plugin new acme --lang python --role recombinator
  mh plugin check acme/example.hcl`,
		Args: cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error { return command.Help() },
	}
	command.AddCommand(pluginNewCommand(app), pluginCheckCommand(app), pluginListCommand(app), pluginUpgradeCommand(app))
	return command
}
