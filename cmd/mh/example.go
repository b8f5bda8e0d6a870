package main

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"example.com/mh/examples"
)

func exampleCommand(app *app) *cobra.Command {
	return &cobra.Command{
		Use:   "example [NAME]",
		Short: "List the shipped configurations, or print one",
		Example: `  mh example
  mh example yamada-reeves > mine.hcl`,
		Args:      arguments,
		ValidArgs: examples.Names(),
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return app.listExamples()
			}
			source, ok := examples.Lookup(args[0])
			if !ok {
				return badInput(fmt.Errorf("there is no example %q%s", args[0], shippedAdvice(args[0])))
			}
			_, err := app.stdout.Write(source.Text)
			return err
		},
	}
}

// listExamples describes each by its first line, which is a comment.
func (a *app) listExamples() error {
	columns := tabwriter.NewWriter(a.stdout, 0, 0, 2, ' ', 0)
	for _, name := range examples.Names() {
		source, _ := examples.Lookup(name)
		line, _, _ := strings.Cut(string(source.Text), "\n")
		fmt.Fprintf(columns, "%s\t%s\n", name, strings.TrimPrefix(line, "# "))
	}
	return columns.Flush()
}
