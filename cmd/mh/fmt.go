package main

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/mh/framework/config"
	"example.com/mh/internal/support/atomicfile"
)

func fmtCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "fmt CONFIG...",
		Short: "Rewrite configurations in the standard layout",
		Long: `Rewrite configurations in the standard layout, and print the name of each that
changes. Nothing is evaluated, and no plugin is started.`,
		Example: `  mh fmt mine.hcl
  mh fmt --check *.hcl`,
		Args: arguments,
	}
	check := command.Flags().Bool("check", false, "change nothing, and exit with 3 if a file would change")
	command.RunE = func(_ *cobra.Command, names []string) error {
		var failures []error
		unformatted := false
		for _, name := range names {
			changed, err := formatFile(name, !*check)
			failures = append(failures, err)
			if changed {
				fmt.Fprintln(app.stdout, name)
				unformatted = *check
			}
		}
		if err := errors.Join(failures...); err != nil || !unformatted {
			return err
		}
		return exitError{errors.New("the layout is not the standard one; 'mh fmt' without --check mends it"), exitUnformatted}
	}
	return command
}

func formatFile(name string, write bool) (changed bool, err error) {
	source, err := readConfig(name)
	if err != nil {
		return false, err
	}
	formatted, err := config.Format(source)
	if err != nil || bytes.Equal(formatted, source.Text) {
		return false, badInput(err)
	}
	if write {
		err = atomicfile.Write(name, formatted)
	}
	return err == nil, err
}
