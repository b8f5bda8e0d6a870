package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/mh/framework"
	"example.com/mh/internal/author/scaffold"
)

func pluginNewCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "new NAME",
		Short: "Write a working plugin to start from",
		Long: `Write a folder NAME with a working component, its test, a README and example.hcl.
The folder gets its own copy of the SDK, unless --sdk names a checkout of mh for a
Go plugin to use.`,
		Example: `  mh plugin new acme --lang go --role acceptance
  mh plugin new acme --lang python --role recombinator`,
		Args: arguments,
	}
	var options scaffold.Options
	flags := command.Flags()
	flags.StringVar(&options.Language, "lang", scaffold.Go, "the `LANGUAGE`: go or python")
	flags.StringVar((*string)(&options.Role), "role", string(framework.RoleAcceptance), "the `ROLE` of the component")
	flags.StringVar(&options.SDK, "sdk", "", "take the SDK from the checkout of mh in `DIR`")
	completeFlag(command, "lang", []string{scaffold.Go, scaffold.Python})
	completeFlag(command, "role", roleNames())

	command.RunE = func(_ *cobra.Command, args []string) error {
		options.Folder = args[0]
		if err := options.Check(); err != nil {
			return badInput(err)
		}
		if err := scaffold.Write(options); err != nil {
			return err
		}
		fmt.Fprintf(app.stdout, "Wrote %s. In that folder, try:\n\n", options.Folder)
		if options.Language == scaffold.Go {
			fmt.Fprintln(app.stdout, "  go build")
		}
		fmt.Fprintln(app.stdout, "  mh run example.hcl\n  mh plugin check example.hcl")
		return nil
	}
	return command
}
