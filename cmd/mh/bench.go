package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/mh/internal/study/bench"
	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/study/report"
	"example.com/mh/internal/support/shell"
)

type benchFlags struct {
	*requestFlags
	runs      countFlag
	seed      *int64
	target    experiment.Target
	shard     experiment.Shard
	slurm     *slurmFlags
	dryRun    bool
	reference *string
}

func benchCommand(app *app) *cobra.Command {
	command := &cobra.Command{
		Use:   "bench [CONFIG...]",
		Short: "Run configurations on many instances and seeds, to compare them",
		Long: `Run every configuration on every instance with --runs seeds, from --seed up.

The folder --out keeps each run as it ends, and results.csv has a row for each.
A later call does only what is missing. It may add configurations, instances and
runs, and takes what it leaves out from the folder. A changed configuration is
refused; NAME=CONFIG adds it under a new name. 'mh report' reads the folder.

Several values of one --var, --swap or --set make a sweep, and --swap 'PATH=*'
tries every component of the block's role.`,
		Example: `  mh bench old.hcl new.hcl --instances ta001-ta030 --runs 10 --time 'n*(m/2)*30ms' --out exp
  mh bench mine.hcl --var removals=4 --var removals=8 --instances 'data/*.txt' --evaluations 1e6 --out sweep
  mh bench yamada-reeves.hcl --swap 'stochastic.acceptance=*' --instances ta031-ta040 --evaluations 1e6 --out rules
  mh bench --out exp --runs 20 --slurm --slurm-partition short`,
		ValidArgsFunction: completeConfigs,
	}
	f := &benchFlags{requestFlags: addRequestFlags(app, command, "set a variable, as `NAME=VALUE`; several values of one name make a sweep"), slurm: addSlurmFlags(command)}
	f.reference = addReferenceFlag(command)
	flags := command.Flags()
	flags.StringVar(&f.out, "out", "", "the experiment's folder, `DIR` (required)")
	flags.Var(&f.runs, "runs", fmt.Sprintf("the number of seeds (default %d)", bench.DefaultRuns))
	seed := flags.Int64("seed", 1, "the first seed")
	flags.Var(&f.target, "target", "stop each run at a value, within a percentage of the best-known value (0.5%), or at that value (best)")
	flags.Var(&f.shard, "shard", "do only share I of N, from 1, for a scheduler of your own")
	flags.BoolVar(&f.dryRun, "dry-run", false, "check and write the design, and with --slurm the script, but run nothing")
	completeWith(command, "out", folders)
	command.RunE = func(command *cobra.Command, args []string) error {
		if flags.Changed("seed") {
			f.seed = seed
		}
		b := f.bench(app)
		results, err := f.prepare(command.Context(), b, args)
		switch {
		case err != nil:
			return badRequest(err)
		case f.slurm.submit:
			return app.submit(command.Context(), f, b.Folder, results)
		}
		return app.runMissing(command.Context(), f, b, results)
	}
	return command
}

// prepare brings the folder's design up to date, and returns the results so far.
func (f *benchFlags) prepare(ctx context.Context, b *bench.Bench, operands []string) (*experiment.Results, error) {
	if f.out == "" {
		return nil, errors.New("--out is missing: name a folder for the experiment")
	}
	if err := f.slurm.check(f.shard); err != nil {
		return nil, err
	}
	request, err := f.request(operands)
	if err != nil {
		return nil, err
	}
	request.References, err = experiment.ReadReferences(*f.reference)
	if err != nil {
		return nil, err
	}
	request.Conditions.Target = f.target
	request.Runs, request.Seed, b.Build = int(f.runs), f.seed, bench.Build(currentVersion())
	return b.Prepare(ctx, request)
}

func (a *app) runMissing(ctx context.Context, f *benchFlags, b *bench.Bench, before *experiment.Results) error {
	missing := before.Missing(f.shard)
	batch := b.Batch(before.Design, missing, b.Parallel(before.Conditions, int(f.parallel)))
	if !f.quiet || f.dryRun {
		a.notef("%s; limit: %s. %s to do, %d at a time.", before.Design, before.Limit(), experiment.Count(len(missing), "run"), batch.Parallel)
	}
	if f.dryRun {
		return nil
	}
	stop := f.show(a, batch.Progress)
	err := batch.Execute(ctx, func(message string) { a.notef("%s", message) })
	stop()
	results, collectErr := b.Folder.Collect()
	if err := cmp.Or(err, collectErr); err != nil {
		return err
	}
	a.sumUp(f, b.Folder, results)
	if failed := batch.Progress().Failed; failed > 0 {
		return fmt.Errorf("%s failed; results.csv says why, and the same command tries again", experiment.Count(failed, "run"))
	}
	return nil
}

// sumUp prints the report of a complete experiment, and says where things stand.
func (a *app) sumUp(f *benchFlags, folder *experiment.Folder, results *experiment.Results) {
	missing := len(results.Missing(experiment.Shard{}))
	if missing == 0 && f.shard.Count == 0 {
		if analysis, err := report.New(results, report.Options{}); err == nil {
			a.printReport(analysis, analysis.Text(nil))
		}
	}
	if f.quiet {
		return
	}
	next := "For charts and tables: mh report"
	if missing > 0 {
		next = "For the rest: mh bench --out"
	}
	a.notef("%d of %d runs are in %s. %s %s", results.Total()-missing, results.Total(), folder.Path(experiment.ResultsFile), next, shell.Join(f.out))
}
