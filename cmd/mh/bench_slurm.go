package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/mh/internal/study/experiment"
	"example.com/mh/internal/study/slurm"
	"example.com/mh/internal/support/shell"
)

type slurmFlags struct {
	submit  bool
	tasks   countFlag
	options slurm.Options
}

func addSlurmFlags(command *cobra.Command) *slurmFlags {
	f, flags := &slurmFlags{}, command.Flags()
	flags.BoolVar(&f.submit, "slurm", false, "submit what is missing as a Slurm job array; call again to collect or resubmit")
	flags.StringVar(&f.options.Partition, "slurm-partition", "", "the `PARTITION` to submit to")
	flags.StringVar(&f.options.Account, "slurm-account", "", "the `ACCOUNT` to charge")
	flags.StringVar(&f.options.Time, "slurm-time", "", "the `TIME` of each task, as sbatch takes it (default: from --time)")
	flags.Var(&f.tasks, "slurm-tasks", "the size of the array (default: a task for 10 runs, and at most 200)")
	flags.StringArrayVar(&f.options.Extra, "slurm-option", nil, "a further `OPTION` for sbatch, as --slurm-option=--mem=2G; repeatable")
	flags.BoolVar(&f.options.Resubmit, "slurm-resubmit", false, "cancel the tasks that are still waiting, and submit them anew with these options")
	return f
}

// check keeps a forgotten --slurm from starting the runs on a login node.
func (f *slurmFlags) check(shard experiment.Shard) error {
	if f.submit && shard.Count > 0 {
		return errors.New("--slurm makes the shards itself; leave out --shard, or use it with another scheduler")
	}
	if o := f.options; !f.submit && (o.Partition+o.Account+o.Time != "" || len(o.Extra) > 0 || f.tasks > 0 || o.Resubmit) {
		return errors.New("the --slurm-... flags need --slurm")
	}
	return nil
}

func (a *app) submit(ctx context.Context, f *benchFlags, folder *experiment.Folder, before *experiment.Results) (err error) {
	options := f.slurm.options
	options.Tasks, options.Parallel, options.DryRun = int(f.slurm.tasks), int(f.parallel), f.dryRun
	options.Command, err = f.self("bench")
	if err != nil {
		return err
	}
	if failures := before.Failures(); len(failures) > 0 {
		a.warn(fmt.Sprintf("%s failed earlier, such as %s: %s",
			experiment.Count(len(failures), "run"), before.Describe(failures[0]), before.Records[failures[0]].Error))
	}
	submission, err := slurm.Submit(ctx, folder, options)
	if err != nil {
		return err
	}
	for _, warning := range submission.Warnings {
		a.warn(warning)
	}
	results, err := folder.Collect()
	if err != nil {
		return err
	}
	missing := len(results.Missing(experiment.Shard{}))
	switch {
	case missing == 0:
		a.sumUp(f, folder, results)
		return nil
	case f.dryRun:
		fmt.Fprintln(a.stdout, shell.Join(submission.Command...))
		return nil
	case submission.Job != "":
		fmt.Fprintf(a.stdout, "Submitted job %s: %s in %s.\n", submission.Job, experiment.Count(submission.Runs, "run"), experiment.Count(submission.Tasks, "task"))
	}
	fmt.Fprintf(a.stdout, "%d of %d runs are done, with %s in the queue. Call again to collect or resubmit.\n",
		results.Total()-missing, results.Total(), experiment.Count(submission.Active+submission.Tasks, "task"))
	return nil
}
