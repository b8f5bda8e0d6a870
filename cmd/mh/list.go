package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/author/catalogue"
	"example.com/mh/internal/run/language"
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
	flags := addCatalogueFlags(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		components, err := app.components(command.Context(), flags)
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

// catalogueFlags name a configuration whose plugins add to the built-ins.
type catalogueFlags struct {
	config  string
	changes configFlags
}

func addCatalogueFlags(command *cobra.Command) *catalogueFlags {
	f := &catalogueFlags{}
	command.Flags().StringVar(&f.config, "config", "", "start the plugins of `CONFIG`, and include their components")
	f.changes.addVars(command)
	return f
}

// parse returns the configuration of --config and --plugin, and its request.
func (f *catalogueFlags) parse() (*language.File, engine.Request, error) {
	request, err := f.changes.request(config.Source{})
	if f.config != "" {
		request, err = f.changes.requestOf([]string{f.config})
	}
	if err != nil {
		return nil, request, err
	}
	file, err := language.Parse(request.Config, request.Overrides...)
	return file, request, badInput(err)
}

// problemName returns the problem that the configuration names, or "" if it names
// none or cannot be read.
func (f *catalogueFlags) problemName() string {
	file, _, err := f.parse()
	if err != nil {
		return ""
	}
	return language.FirstProblem(file)
}

// plugins returns the plugin blocks of --config and --plugin.
func (f *catalogueFlags) plugins() ([]config.Plugin, error) {
	file, request, err := f.parse()
	if err != nil {
		return nil, err
	}
	blocks, err := file.Plugins(request.Vars, request.VarFiles)
	return blocks, badInput(err)
}

func (a *app) components(ctx context.Context, flags *catalogueFlags) ([]framework.Component, error) {
	blocks, err := flags.plugins()
	if err != nil || len(blocks) == 0 {
		return a.registry.Components(), err
	}
	session, err := a.plugins().Start(ctx, blocks)
	if err != nil {
		return nil, badInput(err)
	}
	registry, err := a.registry.With(session.Components()...)
	return registry.Components(), errors.Join(err, session.Close())
}
