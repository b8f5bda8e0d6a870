package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"example.com/mh/framework"
	"example.com/mh/internal/support/atomicfile"
	"example.com/mh/internal/support/shell"
)

func templateCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "template FILE",
		Short: "Write a small instance, to be replaced with your own data",
		Long: `Write a small made-up instance of a problem. The flowshop's is an .xlsx workbook
with the sheets Jobs, Machines, Changeovers and Calendar, each with a line of help.`,
		Example: `  mh template shop.xlsx
  mh solve shop.xlsx --out plan.xlsx --out plan.html`,
		Args: arguments,
	}
	flags := addProblemFlag(app, command, addPluginFlag(command))
	flags.usesDomain = true
	command.RunE = func(_ *cobra.Command, args []string) error {
		if err := writeTemplate(app.problem, args[0]); err != nil {
			return err
		}
		next := []string{"mh", "solve", args[0]}
		for _, plugin := range flags.changes.plugins {
			next = append(next, "--plugin", plugin)
		}
		if flags.problem != "" {
			next = append(next, "--problem", flags.problem)
		}
		if extension(args[0]) == ".xlsx" && flags.changes.plugins == nil {
			next = append(next, "--out", "plan.html")
		}
		app.notef("Wrote %s. Put in your own data, or try it as it is: %s", args[0], shell.Join(next...))
		return nil
	}
	return command
}

func writeTemplate(problem framework.Component, path string) error {
	if problem.Domain.Template == nil {
		return badInput(fmt.Errorf("problem %q has no template", problem.Name))
	}
	template, err := problem.Domain.Template()
	if err != nil {
		return err
	}
	if want := filepath.Ext(template.Name); want != "" && !strings.EqualFold(filepath.Ext(path), want) {
		return badInput(fmt.Errorf("cannot write %s: for the template of problem %q, the name must end in %s", path, problem.Name, want))
	}
	if _, err := os.Stat(path); err == nil {
		return badInput(fmt.Errorf("cannot write %s: it exists, and would be lost", path))
	}
	if err := atomicfile.Probe(path); err != nil {
		return badInput(err)
	}
	return atomicfile.Write(path, template.Data)
}
