package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/internal/catalogue"
)

func listCommand(app *app) *cobra.Command {
	var roles []string
	for _, role := range framework.Roles() {
		roles = append(roles, string(role))
	}
	command := &cobra.Command{
		Use:   "list [ROLE]",
		Short: "List the components",
		Example: `  mh list
  mh list acceptance --config mine.hcl`,
		Args:      arguments,
		ValidArgs: roles,
	}
	configName := addPluginsOfFlag(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		components, err := app.components(command.Context(), *configName)
		if err != nil {
			return err
		}
		for _, role := range args {
			if !slices.Contains(roles, role) {
				return badInput(fmt.Errorf("there is no role %q; the roles are %v", role, roles))
			}
			components = slices.DeleteFunc(components, func(c framework.Component) bool { return string(c.Role) != role })
		}
		fmt.Fprint(app.stdout, catalogue.List(components))
		return nil
	}
	return command
}

func addPluginsOfFlag(command *cobra.Command) *string {
	return command.Flags().String("config", "", "start the plugins of `CONFIG`, and include their components")
}

// components returns the built-ins and, if a configuration is named, the
// components of its plugins. The rest of that configuration may be wrong.
func (a *app) components(ctx context.Context, configName string) ([]framework.Component, error) {
	if configName == "" {
		return a.registry.Components(), nil
	}
	source, err := findConfig(configName)
	if err != nil {
		return nil, err
	}
	file, err := config.Parse(source)
	if err != nil {
		return nil, badInput(err)
	}
	blocks, err := file.Plugins(nil, nil)
	if err != nil {
		return nil, badInput(err)
	}
	session, err := a.plugins().Start(ctx, blocks)
	if err != nil {
		return nil, badInput(err)
	}
	registry, err := a.registry.With(session.Components()...)
	return registry.Components(), errors.Join(err, session.Close())
}
