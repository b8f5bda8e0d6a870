package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"example.com/mh/plugins/host"
)

func pluginCheckCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "check CONFIG [INSTANCE]",
		Short: "Check that a plugin's components keep the contracts of their roles",
		Long: `Start the plugins of a configuration and, on its instance, check each of their
components: that its answers are valid, that the same seed gives the same result,
and that its state saves and restores. A component is checked with the settings of
every block that uses it, or else with its defaults. The exit code is 1 if one fails.`,
		Example:           "  mh plugin check example.hcl",
		Args:              arguments,
		ValidArgsFunction: completeConfig,
	}
	configFlags := addConfigFlags(app, command)
	command.RunE = func(command *cobra.Command, args []string) error {
		request, err := configFlags.requestOf(args)
		if err != nil {
			return err
		}
		var checked, failed int
		err = app.plugins().Check(command.Context(), request, app.options(command.Context(), true), func(report host.Report) {
			app.printCheck(report)
			checked++
			if report.Failure != nil {
				failed++
			}
		})
		if err == nil && failed > 0 {
			return fmt.Errorf("%d of %d components failed", failed, checked)
		}
		return badInput(err)
	}
	return command
}

func (a *app) printCheck(report host.Report) {
	line := func(verdict, text string) {
		fmt.Fprintf(a.stdout, "  %-4s  %s\n", verdict, strings.ReplaceAll(text, "\n", "\n        "))
	}
	if report.Node.Origin == "" {
		fmt.Fprintf(a.stdout, "%s, with its defaults\n", report.Node)
	} else {
		fmt.Fprintf(a.stdout, "%s at %s\n", report.Node, report.Node.Origin)
	}
	if report.Skipped != nil {
		line("skip", fmt.Sprintf("to check it, use it in a block: %v", report.Skipped))
	}
	for _, check := range report.Passed {
		line("ok", check)
	}
	if report.Failure != nil {
		line("FAIL", report.Failure.Error())
	}
	if report.PerCall > 0 {
		text := fmt.Sprintf("%.1f µs per call from mh, transport included", report.PerCall.Seconds()*1e6)
		if report.Inside {
			text += "; a run calls it inside the plugin, without transport"
		}
		line("time", text)
	}
}
