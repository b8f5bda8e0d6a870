package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/result"
	"example.com/mh/internal/support/atomicfile"
)

// searchFlags are those of the commands that run a search: run, solve and resume.
type searchFlags struct {
	output          *outputFlags
	profile         *profileFlags
	noPlugins       *bool
	threads         countFlag
	verify          bool
	start           string
	checkpoint      string
	checkpointEvery durationFlag
}

func addSearchFlags(command *cobra.Command) *searchFlags {
	f, flags := &searchFlags{output: addOutputFlags(command), profile: addProfileFlags(command), noPlugins: addNoPluginsFlag(command)}, command.Flags()
	flags.Var(&f.threads, "threads", "the most threads to keep busy (default: all cores)")
	flags.BoolVar(&f.verify, "verify", false, "recompute every incremental cost, and name the component that was wrong")
	flags.StringVar(&f.checkpoint, "checkpoint", "", "save the run to `FILE` at intervals and on an interrupt, for 'mh resume'")
	flags.Var(&f.checkpointEvery, "checkpoint-every", "the time between checkpoints (default 30s)")
	return f
}

// addStart adds --start, which takes the place of a problem's setting of that name.
func (f *searchFlags) addStart(command *cobra.Command) *searchFlags {
	command.Flags().StringVar(&f.start, startSetting, "", "begin from an earlier plan or a checkpoint in `FILE`, or from a list of names or numbers")
	return f
}

// searchNew runs a new request.
func (a *app) searchNew(ctx context.Context, flags *searchFlags, request engine.Request, load loader) error {
	if flags.start != "" {
		start, err := a.readOrderArgument(ctx, "--start", flags.start)
		if err != nil {
			return err
		}
		load = startingFrom(start, load)
	}
	load = a.followingReferrals(load, flags.output.quiet)
	return a.search(ctx, flags, func(options engine.Options) (*engine.Run, error) { return load(ctx, request, options) })
}

// search loads a run, solves it, and delivers its result however it ends.
func (a *app) search(ctx context.Context, flags *searchFlags, load func(engine.Options) (*engine.Run, error)) (err error) {
	if flags.checkpointEvery != 0 && flags.checkpoint == "" {
		return badInput(errors.New("--checkpoint-every needs --checkpoint FILE"))
	}
	run, err := load(a.searchOptions(ctx, flags))
	if err != nil {
		return badInput(err)
	}
	defer func() { err = errors.Join(err, run.Close()) }()
	if err := flags.prepare(run); err != nil {
		return err
	}
	a.say(run.Problem().Instance(), flags.output.quiet)
	stopProgress := func() {}
	if !flags.output.quiet {
		stopProgress = a.showProgress(run)
	}
	outcome, failure := run.Solve(ctx)
	stopProgress()
	if outcome.Solution.Order == nil {
		return failure
	}
	if outcome.StoppedBy == engine.ByInterrupt && flags.checkpoint != "" && !flags.output.quiet {
		a.notef("Saved. Go on with: mh resume %s", flags.checkpoint)
	}
	a.review(run.Problem(), outcome.Solution.Order, true)
	described := result.NewRun(run, outcome, failure)
	a.warnInResult(described.DecodeWarning)
	described.Warnings = slices.Concat(described.Warnings, a.resultWarnings())
	delivery := flags.output.deliver(a.stdout, flags.profile.withProfile(described), run.Problem(), outcome.Solution.Order)
	return errors.Join(failure, delivery, flags.profile.writeTraces(described))
}

func (a *app) searchOptions(ctx context.Context, flags *searchFlags) engine.Options {
	options := a.options(ctx, *flags.noPlugins)
	options.Threads, options.Verify = int(min(flags.threads, maxThreads)), flags.verify
	options.OnWarning = func(err error) { a.warnInResult(err.Error()) }
	if flags.checkpoint == "" {
		return options
	}
	options.CheckpointEvery = time.Duration(flags.checkpointEvery)
	options.OnCheckpoint = func(checkpoint []byte) error { return atomicfile.Write(flags.checkpoint, checkpoint) }
	return options
}

// maxThreads is more than any machine has, and few enough to allocate for.
const maxThreads = 1024

// prepare checks the flags that need the instance.
func (f *searchFlags) prepare(run *engine.Run) error {
	if err := f.output.check(run); err != nil {
		return err
	}
	if err := f.profile.check(run, append([]string{f.checkpoint}, f.output.paths...)...); err != nil {
		return err
	}
	if f.checkpoint != "" {
		if slices.ContainsFunc(f.output.paths, func(path string) bool { return samePath(path, f.checkpoint) }) {
			return badInput(fmt.Errorf("--checkpoint and --out both name %s", f.checkpoint))
		}
		if err := checkWritable(f.checkpoint, run); err != nil {
			return badInput(err)
		}
	}
	return nil
}

func (a *app) showProgress(run *engine.Run) (stop func()) {
	instance := run.Problem().Instance()
	return a.stderr.Show(func() string { return result.Status(instance, run.Status()) })
}
