// Command mh runs metaheuristics that are declared in HCL files.
//
// Each command has one small file here, which reads flags, calls a package and
// prints. What several commands share is in app.go, flags.go, request.go and
// problem.go.
package main

import (
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"
)

// version is set by the release build. Other builds use what Go recorded.
var version string

func main() {
	app := newApp(os.Stdin, os.Stdout, os.Stderr)
	os.Exit(app.execute(os.Args[1:]))
}

func newRoot(app *app) *cobra.Command {
	app.problemFlags = map[*cobra.Command]*problemFlags{}
	root := &cobra.Command{
		Use:   "mh",
		Short: "Metaheuristics for permutation problems, declared in HCL",
		Example: `  mh run yamada-reeves.hcl                run the reference algorithm
  mh solve shop.xlsx --out plan.html      plan your own shop
  mh example yamada-reeves > mine.hcl     start a configuration of your own`,
		Version: currentVersion(),
	}
	root.SetOut(app.stdout)
	root.SetErr(app.stderr)
	root.SetVersionTemplate("mh {{.Version}}\n")
	root.AddCommand(
		runCommand(app),
		solveCommand(app),
		resumeCommand(app),
		evalCommand(app),
		validateCommand(app),
		fmtCommand(app),
		lspCommand(app),
		listCommand(app),
		describeCommand(app),
		exampleCommand(app),
		templateCommand(app),
		pluginCommand(app),
		initCommand(app),
		benchCommand(app),
		reportCommand(app),
		tuneCommand(app),
	)
	for command, flags := range app.problemFlags {
		if command.Name() != "template" { // It loads no instance.
			flags.addSettings(app, command)
		}
	}
	listSettingsApart(root, app.problem.Name)
	addHelp(root)
	return root
}

func currentVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "devel"
}
