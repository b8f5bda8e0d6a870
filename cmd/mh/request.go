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
	"example.com/mh/internal/run/language"
	"example.com/mh/plugins/host"
)

// configFlags are the flags that decide what a configuration runs.
type configFlags struct {
	// problem is nil in a command that loads none.
	problem        *problemFlags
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

func addConfigFlags(app *app, command *cobra.Command) *configFlags {
	f, flags := &configFlags{problem: addProblemFlag(app, command)}, command.Flags()
	f.addVars(command)
	flags.Int64Var(&f.seed, "seed", 1, "the seed of all random numbers")
	f.addLimits(command)
	return f
}

func (f *configFlags) addVars(command *cobra.Command) {
	flags := command.Flags()
	f.overrides = addOverrideFlags(command)
	flags.StringArrayVar(&f.vars, "var", nil, "set a variable, as `NAME=VALUE`; repeatable")
	flags.StringArrayVar(&f.varFiles, "var-file", nil, "set variables from a `FILE` of NAME = VALUE lines, or of JSON; repeatable")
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
	request := engine.Request{
		Config: source, Vars: map[string]string{}, Seed: f.seed,
		Time: time.Duration(f.time), Evaluations: int64(f.evaluations), Stall: int64(f.stall), Target: f.target,
	}
	for _, assignment := range f.vars {
		name, value, ok := strings.Cut(assignment, "=")
		if !ok {
			return request, badInput(fmt.Errorf("--var takes NAME=VALUE, not %q", assignment))
		}
		request.Vars[name] = value
	}
	var err error
	request.Overrides, err = f.overrides.parse()
	if err != nil {
		return request, err
	}
	if f.problem != nil {
		request.Problem = f.problem.values(instance...)
		if f.problem.name != "" {
			request.Overrides = append(request.Overrides, config.Override{Flag: language.FlagProblem, Value: f.problem.name})
		}
	}
	request.VarFiles, err = readVarFiles(f.varFiles)
	return request, err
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
