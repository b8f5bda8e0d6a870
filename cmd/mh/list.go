package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/internal/author/catalogue"
)

func listCommand(app *app) *cobra.Command {
	roles := roleNames()
	command := &cobra.Command{
		Use:   "list [ROLE]",
		Short: "List the components",
		Example: `  mh list
  mh list acceptance --config mine.hcl`,
		Args:      arguments,
		ValidArgs: roles,
	}
	allComponents := addCatalogueFlags(app, command)
	command.RunE = func(_ *cobra.Command, args []string) error {
		components, err := allComponents()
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

// addCatalogueFlags adds the flags that name plugins. It returns a function that lists
// their components together with the built-ins.
func addCatalogueFlags(app *app, command *cobra.Command) func() ([]framework.Component, error) {
	configName := command.Flags().String("config", "", "start the plugins of `CONFIG`, and include their components")
	changes := addChangeFlags(command, varUsage)
	return func() ([]framework.Component, error) {
		plugins, _, err := changes.declarations(*configName)
		if err != nil {
			return nil, err
		}
		registry, err := app.registryWith(command.Context(), plugins)
		return registry.Components(), err
	}
}

// registryWith starts plugins just long enough to add their declarations to the built-ins.
func (a *app) registryWith(ctx context.Context, plugins []config.Plugin) (framework.Registry, error) {
	if len(plugins) == 0 {
		return a.registry, nil
	}
	session, err := a.plugins().Start(ctx, plugins)
	if err != nil {
		return a.registry, badInput(err)
	}
	registry, err := a.registry.With(session.Components()...)
	return registry, errors.Join(err, session.Close())
}

func roleNames() (names []string) {
	for _, role := range framework.Roles() {
		names = append(names, string(role))
	}
	return names
}
