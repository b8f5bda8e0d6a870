package main

import (
	"cmp"
	"fmt"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"example.com/mh/examples"
	"example.com/mh/framework/config"
)

func solveCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "solve INSTANCE",
		Short: "Find the best schedule that mh can, in 10 s by default",
		Long: `Run the searches that suit the objective and the shop, for 10 s unless --time
or --evaluations says otherwise. 'mh example solve' prints the configuration.

INSTANCE is ta001 to ta120, a file, FILE#3 or FILE#NAME for one of several, or
- for standard input. Ctrl-C ends the run early and keeps the best order found.`,
		Example: `  mh solve ta101
  mh solve shop.xlsx --objective tardiness --time 30s --out plan.xlsx --out plan.html`,
		Args: arguments,
	}
	searchFlags, configFlags := addSearchFlags(command).addStart(command), addConfigFlags(app, command)
	command.RunE = func(command *cobra.Command, args []string) error {
		source, _ := examples.Lookup("solve")
		request, err := configFlags.request(source, args[0])
		if err != nil {
			return err
		}
		// A run that the clock ends cannot be repeated anyway, so it may depend on the threads.
		if request.Evaluations == 0 {
			request.VarFiles = slices.Insert(request.VarFiles, 0, islandForEach(searchFlags.threads))
		}
		return app.searchNew(command.Context(), searchFlags, request)
	}
	return command
}

// islandForEach returns a variable file that asks for one island a thread. The user's
// own files and flags override it.
func islandForEach(threads countFlag) config.Source {
	count := min(cmp.Or(int64(threads), int64(runtime.GOMAXPROCS(0))), maxThreads)
	return config.Source{Name: "--threads", Text: fmt.Appendf(nil, "islands = %d\n", count)}
}
