package main

import (
	"io"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/mh/internal/testenv"
)

func allCommands() []*cobra.Command {
	commands := []*cobra.Command{newRoot(newApp(nil, io.Discard, io.Discard))}
	for k := 0; k < len(commands); k++ {
		commands = append(commands, commands[k].Commands()...)
	}
	return commands
}

func TestEveryHelpHasAnExample(t *testing.T) {
	for _, command := range allCommands() {
		if !command.Hidden && !strings.Contains(command.Example, command.CommandPath()) {
			t.Errorf("%s has no example of itself", command.CommandPath())
		}
	}
}

func TestCommandsAndFlagsKeepTheirNames(t *testing.T) {
	var offered []string
	for _, command := range allCommands() {
		offered = append(offered, command.CommandPath())
		command.Flags().VisitAll(func(flag *pflag.Flag) {
			offered = append(offered, command.CommandPath()+" --"+flag.Name)
			if flag.Shorthand != "" {
				offered = append(offered, command.CommandPath()+" -"+flag.Shorthand+" for --"+flag.Name)
			}
		})
	}
	testenv.KeepsPromises(t, "testdata/promised.txt", offered)
}
