package main

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/mh/internal/study/bench"
	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/study/tune"
	"example.com/mh/internal/support/shell"
)

type tuneFlags struct {
	*requestFlags
	budget        countFlag
	seed          int32
	dryRun, trial bool
}

func tuneCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "tune CONFIG",
		Short: "Let irace choose the values of a configuration's variables",
		Long: `Tune the variables that have a range or choices, with irace (an R package).

  variable "removals" {
    default = 4
    range   = [1, 12]
    integer = true
  }

The folder --out gets irace's scenario and log, and the winner as tuned.hcl,
which is a file for --var-file.`,
		Example: `  mh tune mine.hcl --instances ta031-ta040 --time 1s --budget 1000 --out tuning
  mh run mine.hcl ta041 --var-file tuning/tuned.hcl`,
		ValidArgsFunction: completeConfig,
	}
	f := &tuneFlags{requestFlags: addRequestFlags(app, command, "fix a variable, as `NAME=VALUE`, so that it is not tuned; repeatable"), budget: 1000}
	flags := command.Flags()
	flags.StringVar(&f.out, "out", "tuning", "the tuning's folder, `DIR`")
	flags.Var(&f.budget, "budget", "the most runs that irace may make")
	flags.Int32Var(&f.seed, "seed", 1, "the seed of irace")
	flags.BoolVar(&f.dryRun, "dry-run", false, "write the scenario, but do not run irace")
	flags.BoolVar(&f.trial, "trial", false, "do one run for irace, as the target runner does")
	flags.Lookup("trial").Hidden = true
	completeWith(command, "out", folders)
	command.RunE = func(command *cobra.Command, args []string) error {
		tuning := tune.New(f.out, f.bench(app))
		if f.trial {
			cost, err := tuning.Trial(command.Context(), args)
			fmt.Fprintln(app.stdout, cost)
			return err
		}
		names, err := f.prepare(command.Context(), tuning, args)
		if err != nil {
			return badRequest(err)
		}
		if !f.quiet {
			app.notef("Tuning %s in up to %d runs. The scenario is %s.", strings.Join(names, ", "), f.budget, tuning.Path(tune.ScenarioFile))
		}
		if f.dryRun {
			return nil
		}
		return app.race(command.Context(), f, tuning)
	}
	return command
}

func (f *tuneFlags) prepare(ctx context.Context, tuning *tune.Tuning, operands []string) ([]string, error) {
	request, err := f.request(operands)
	if err != nil {
		return nil, err
	}
	if len(request.Entries) != 1 {
		return nil, errors.New("give one configuration: mh tune CONFIG")
	}
	options := tune.Options{Budget: int(f.budget), Parallel: int(f.parallel), Seed: int64(f.seed)}
	options.Runner, err = f.self("tune", "--trial", "--out", ".")
	if err != nil {
		return nil, err
	}
	return tuning.Prepare(ctx, request, options)
}

func (a *app) race(ctx context.Context, f *tuneFlags, tuning *tune.Tuning) error {
	began := time.Now()
	stop := f.show(a, func() bench.Progress {
		done, failures := tuning.Trials()
		progress := bench.Progress{Done: done, Failed: len(failures), Total: int(f.budget), Left: -1}
		if done > 0 {
			progress.Left = time.Since(began) / time.Duration(done) * time.Duration(progress.Total-done)
		}
		return progress
	})
	winner, err := tuning.Race(ctx)
	stop()
	switch {
	case errors.Is(err, tune.ErrBudget):
		return badInput(err)
	case err != nil:
		return err
	case winner == "":
		a.notef("Interrupted before the first race had ended, so there is no winner.")
		return nil
	case ctx.Err() != nil:
		a.notef("Interrupted. These values won the last whole race.")
	}
	if _, failures := tuning.Trials(); len(failures) > 0 {
		a.warn(fmt.Sprintf("%s failed, and irace dropped their values. The first: %s", experiment.Count(len(failures), "run"), failures[0]))
	}
	fmt.Fprint(a.stdout, winner)
	if !f.quiet {
		a.notef("To use these values: --var-file %s", shell.Join(tuning.Path(tune.WinnerFile)))
	}
	return nil
}
