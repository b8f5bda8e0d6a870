package main

import (
	"context"
	"os"

	"github.com/spf13/cobra"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/language"
	"example.com/mh/plugins/host"
)

// configFlags are the flags that decide what a configuration runs.
type configFlags struct {
	*problemFlags
	seed   int64
	limits *engine.Extension
}

// addLimitFlags adds the flags that override the top stop block.
func addLimitFlags(command *cobra.Command) *engine.Extension {
	limits, flags := &engine.Extension{}, command.Flags()
	flags.Var((*durationFlag)(&limits.Time), "time", "stop after this time, such as 10s")
	flags.Var((*countFlag)(&limits.Evaluations), "evaluations", "stop after this many candidates; the result is then repeatable")
	flags.Var((*countFlag)(&limits.Stall), "stall", "stop after this many candidates without a new best")
	flags.StringVar(&limits.Target, "target", "", "stop at this `VALUE` or a better one")
	return limits
}

func addConfigFlags(app *app, command *cobra.Command) *configFlags {
	f := &configFlags{problemFlags: addProblemFlag(app, command, addChangeFlags(command, varUsage)), limits: addLimitFlags(command)}
	command.Flags().Int64Var(&f.seed, "seed", 1, "the seed of all random numbers")
	return f
}

// requestOf takes the arguments CONFIG [INSTANCE].
func (f *configFlags) requestOf(args []string) (engine.Request, error) {
	source, err := findConfig(args[0])
	if err != nil {
		return engine.Request{}, err
	}
	return f.request(source, args[1:]...)
}

func (f *configFlags) request(source config.Source, instance ...string) (engine.Request, error) {
	request, err := f.changes.request(source)
	request.Problem, request.Seed = f.values(instance...), f.seed
	request.Time, request.Evaluations, request.Stall, request.Target = f.limits.Time, f.limits.Evaluations, f.limits.Stall, f.limits.Target
	if f.problem != "" {
		request.Overrides = append(request.Overrides, config.Override{Flag: language.FlagProblem, Value: f.problem})
	}
	return request, err
}

func addNoPluginsFlag(command *cobra.Command) *bool {
	return command.Flags().Bool("no-plugins", false, "refuse a configuration that has a plugin block, which would run a program")
}

// options returns what one run needs from its surroundings.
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
