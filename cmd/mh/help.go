package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

// addHelp adds cobra's own commands, help and completion, and brings them in
// line with the others: an example each, and an error for an unknown argument.
func addHelp(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, command := range root.Commands() {
		switch command.Name() {
		case "help":
			command.Example = "  mh help run\n  mh help plugin new"
			command.Args = func(_ *cobra.Command, args []string) error {
				_, _, err := root.Find(args)
				return err
			}
		case "completion":
			command.Example = "  source <(mh completion bash)"
			command.RunE = func(command *cobra.Command, _ []string) error { return command.Help() }
			for _, shell := range command.Commands() {
				shell.Example = fmt.Sprintf("  mh completion %s > mh.%[1]s", shell.Name())
			}
		}
	}
}
