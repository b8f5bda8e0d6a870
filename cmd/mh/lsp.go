package main

import (
	"github.com/spf13/cobra"

	"example.com/mh/framework/engine"
	"example.com/mh/internal/author/lsp"
)

func lspCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor: diagnostics, completion, help and formatting",
		Long: `Speak the Language Server Protocol on standard input and output. An editor
starts this command; docs/editors.md has the set-up for Neovim, Helix and VS Code.

No plugin is started without --allow-plugins, since opening a file would then run
the programs that it names.`,
		Example: `  mh lsp
  mh lsp --allow-plugins`,
		Args: arguments,
	}
	allowPlugins := command.Flags().Bool("allow-plugins", false, "start a file's plugins when it is opened or saved, to check and complete their components")
	command.Flags().Bool("stdio", true, "accepted because some editors pass it; there is no other transport")
	command.RunE = func(command *cobra.Command, _ []string) error {
		options := engine.Options{Registry: app.registry}
		if *allowPlugins {
			options.Plugins = app.plugins()
		}
		messages, err := reserveStdin(app.stdin)
		if err != nil {
			return err
		}
		return lsp.Serve(command.Context(), messages, app.stdout, options, command.Root().Version)
	}
	return command
}
