package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/mh/internal/author/scaffold"
	"example.com/mh/internal/support/table"
)

func pluginUpgradeCommand(app *app) *cobra.Command {
	return &cobra.Command{
		Use:   "upgrade [FOLDER]",
		Short: "Bring a plugin's folder to this release's SDK",
		Long: `Replace the copy of the SDK in a folder that 'mh plugin new' wrote, by default the
current one, or write it in a fresh clone. Your own files stay as they are, the former
SDK is moved aside, and go.mod and go.sum gain what the new one requires.
Build a Go plugin again afterwards.`,
		Example: `  mh plugin upgrade
  mh plugin upgrade acme`,
		Args:              arguments,
		ValidArgsFunction: folders,
		RunE: func(_ *cobra.Command, args []string) error {
			done, err := scaffold.Upgrade(append(args, ".")[0])
			for _, sentence := range done {
				fmt.Fprintln(app.stdout, table.Printable(sentence))
			}
			if errors.Is(err, scaffold.ErrNoPlugin) {
				return badInput(err)
			}
			return err
		},
	}
}
