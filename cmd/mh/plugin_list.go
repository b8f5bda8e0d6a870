package main

import (
	"errors"
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"example.com/mh/internal/support/table"
	"example.com/mh/plugins/host"
)

func pluginListCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "list [CONFIG]",
		Short: "Show which plugins are found, and where",
		Long: `List the programs called mh-plugin-NAME in MH_PLUGIN_PATH and PATH or, given a
configuration, the file of each of its plugin blocks with the sha256 that would pin
it. No plugin is started; 'mh list --config CONFIG' shows what they offer.`,
		Example: `  mh plugin list
  mh plugin list example.hcl`,
		Args:              arguments,
		ValidArgsFunction: completeConfig,
	}
	changes := addChangeFlags(command, varUsage)
	command.RunE = func(_ *cobra.Command, args []string) error {
		if len(args) == 0 {
			return app.listInstalledPlugins()
		}
		return app.listPluginBlocks(args[0], changes)
	}
	return command
}

func (a *app) listInstalledPlugins() error {
	columns, seen := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0), map[string]bool{}
	for name, where := range host.Installed() {
		if seen[name] {
			where += " (hidden by the one above)"
		}
		seen[name] = true
		fmt.Fprintf(columns, "%s\t%s\n", table.Printable(name), table.Printable(where))
	}
	if len(seen) == 0 {
		a.notef("There is no program called mh-plugin-NAME in MH_PLUGIN_PATH or PATH.")
	}
	return columns.Flush()
}

func (a *app) listPluginBlocks(configName string, changes *changeFlags) error {
	blocks, _, err := changes.declarations(configName)
	if err != nil {
		return err
	}
	if len(blocks) == 0 {
		a.notef("%s has no plugin block.", configName)
	}
	var failures error
	for _, block := range blocks {
		path, sum, err := host.File(block)
		if err != nil {
			failures = errors.Join(failures, err)
			continue
		}
		fmt.Fprintf(a.stdout, "%s\n  file    %s\n  sha256  %s\n", block.Name, table.Printable(path), sum)
		if block.Source != "" {
			fmt.Fprintf(a.stdout, "  source  %s\n  locked  %s, commit %s\n", block.Source, block.Lock.Tag, block.Lock.Commit)
		}
		if block.SHA256 != "" && block.SHA256 != sum {
			failures = errors.Join(failures, fmt.Errorf("%s: plugin %q is pinned to another sha256", block.Origin, block.Name))
		}
	}
	return badInput(failures)
}
