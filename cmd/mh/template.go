package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"example.com/mh/internal/support/atomicfile"
	"example.com/mh/internal/support/shell"
	"example.com/mh/plugins/builtin"
)

func templateCommand(app *app) *cobra.Command {
	return &cobra.Command{
		Use:   "template FILE",
		Short: "Write a workbook in which to describe your shop",
		Long: `Write an .xlsx workbook with the sheets Jobs, Machines, Changeovers and Calendar.
It holds a small made-up shop, and each sheet starts with a line of help.`,
		Example: `  mh template shop.xlsx
  mh solve shop.xlsx --out plan.xlsx --out plan.html`,
		Args: arguments,
		RunE: func(_ *cobra.Command, args []string) error {
			path := args[0]
			if !strings.EqualFold(filepath.Ext(path), ".xlsx") {
				return badInput(fmt.Errorf("cannot write %s: the template is a workbook, so the name must end in .xlsx", path))
			}
			if _, err := os.Stat(path); err == nil {
				return badInput(fmt.Errorf("cannot write %s: it exists, and would be lost", path))
			}
			if err := atomicfile.Probe(path); err != nil {
				return badInput(err)
			}
			content, err := builtin.Template()
			if err == nil {
				err = atomicfile.Write(path, content)
			}
			if err == nil {
				app.notef("Wrote %s. Put in your own shop, or try it as it is: %s", path, shell.Join("mh", "solve", path, "--out", "plan.html"))
			}
			return err
		},
	}
}
