package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/mh/framework"
	"example.com/mh/internal/author/catalogue"
	"example.com/mh/internal/support/suggest"
)

func describeCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "describe NAME",
		Short: "Show a component's parameters and slots",
		Example: `  mh describe msxf
  mh describe acme.my_rule --config mine.hcl`,
		Args:      arguments,
		ValidArgs: componentNames(app.registry.Components()),
	}
	allComponents := addCatalogueFlags(app, command)
	command.RunE = func(_ *cobra.Command, args []string) error {
		components, err := allComponents()
		if err != nil {
			return err
		}
		var descriptions []string
		for _, component := range components {
			if component.Name == args[0] {
				descriptions = append(descriptions, catalogue.Describe(component))
			}
		}
		if descriptions == nil {
			return badInput(unknownComponent(args[0], components))
		}
		fmt.Fprint(app.stdout, strings.Join(descriptions, "\n"))
		return nil
	}
	return command
}

func unknownComponent(name string, components []framework.Component) error {
	advice := "'mh list' shows all"
	if near, ok := suggest.Near(name, componentNames(components)); ok {
		advice = "did you mean " + near + "?"
	} else if slices.Contains(framework.Roles(), framework.Role(name)) {
		advice = "that is a role, and 'mh list " + name + "' shows its components"
	} else if strings.Contains(name, ".") {
		advice = "for a plugin's component, add --plugin NAME=COMMAND, or --config with the file that has its plugin block"
	}
	return fmt.Errorf("there is no component %q; %s", name, advice)
}

func componentNames(components []framework.Component) []string {
	var names []string
	for _, component := range components {
		names = append(names, component.Name)
	}
	return names
}
