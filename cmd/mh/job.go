package main

import (
	"context"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/plugins/host"
)

// jobFlags are the flags that decide what a configuration runs.
type jobFlags struct {
	problem        problemFlags
	vars, varFiles []string
	overrides      *overrideFlags
	seed           int64
	limitFlags
}

// limitFlags override the top stop block.
type limitFlags struct {
	time               durationFlag
	evaluations, stall countFlag
	target             string
}

func (f *limitFlags) addLimits(command *cobra.Command) {
	flags := command.Flags()
	flags.Var(&f.time, "time", "stop after this time, such as 10s")
	flags.Var(&f.evaluations, "evaluations", "stop after this many candidates; the result is then repeatable")
	flags.Var(&f.stall, "stall", "stop after this many candidates without a new best")
	flags.StringVar(&f.target, "target", "", "stop at this `VALUE` or a lower one")
}

func addJobFlags(app *app, command *cobra.Command) *jobFlags {
	f, flags := &jobFlags{problem: addProblemFlags(app, command)}, command.Flags()
	f.addVars(command)
	flags.Int64Var(&f.seed, "seed", 1, "the seed of all random numbers")
	f.addLimits(command)
	return f
}

func (f *jobFlags) addVars(command *cobra.Command) {
	flags := command.Flags()
	f.overrides = addOverrideFlags(command)
	flags.StringArrayVar(&f.vars, "var", nil, "set a variable, as `NAME=VALUE`; repeatable")
	flags.StringArrayVar(&f.varFiles, "var-file", nil, "set variables from a `FILE` of NAME = VALUE lines, or of JSON; repeatable")
}

// jobOf takes the arguments CONFIG [INSTANCE].
func (f *jobFlags) jobOf(args []string) (engine.Request, error) {
	source, err := findConfig(args[0])
	if err != nil {
		return engine.Request{}, err
	}
	return f.job(source, args[1:]...)
}

func (f *jobFlags) job(source config.Source, instance ...string) (engine.Request, error) {
	job := engine.Request{
		Config: source, Problem: f.problem.overrides(instance...), Vars: map[string]string{}, Seed: f.seed,
		Time: time.Duration(f.time), Evaluations: int64(f.evaluations), Stall: int64(f.stall), Target: f.target,
	}
	for _, assignment := range f.vars {
		name, value, ok := strings.Cut(assignment, "=")
		if !ok {
			return job, badInput(fmt.Errorf("--var takes NAME=VALUE, not %q", assignment))
		}
		job.Vars[name] = value
	}
	var err error
	if job.Overrides, err = f.overrides.parse(); err != nil {
		return job, err
	}
	job.VarFiles, err = readVarFiles(f.varFiles)
	return job, err
}

func readVarFiles(paths []string) ([]config.Source, error) {
	var sources []config.Source
	for _, path := range paths {
		source, err := config.ReadFile(path)
		if err != nil {
			return nil, badInput(err)
		}
		sources = append(sources, source)
	}
	return sources, nil
}

func addNoPluginsFlag(command *cobra.Command) *bool {
	return command.Flags().Bool("no-plugins", false, "refuse a configuration that has a plugin block, which would run a program")
}

// options returns what one job needs from its surroundings.
func (a *app) options(ctx context.Context, noPlugins bool) engine.Options {
	options := engine.Options{Registry: a.registry, Stdin: interruptibleReader{ctx, a.stdin}}
	if !noPlugins {
		options.Plugins = a.plugins()
	}
	return options
}

func (a *app) plugins() host.Host {
	plugins := host.Host{Notify: a.noticeOnce}
	if os.Getenv("MH_PLUGIN_LOG") != "" {
		plugins.Log = a.stderr
	}
	return plugins
}

// sayHowRead tells the user what was made of the instance file.
func (a *app) sayHowRead(run *engine.Run) { a.say(run.Problem().Instance(), false) }

// say writes the notes about an instance, unless quiet, and its warnings.
func (a *app) say(instance *framework.Instance, quiet bool) {
	for _, note := range instance.Notes {
		if !quiet {
			a.notef("%s", note)
		}
	}
	for _, warning := range instance.Warnings {
		a.warn(warning)
	}
}
