package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/mh/framework"
	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/language"
	"example.com/mh/internal/run/problem"
	"example.com/mh/internal/support/suggest"
)

// chooseProblem sets a.problem to the one that a command line names, by --problem or
// by its configuration. That decides which flags there are, so the line is parsed
// twice. This first pass leaves mistakes in flags to the second.
//
// It starts plugins only where the command needs their declarations and would start
// them anyway, or for the help of a problem that --problem names.
func (a *app) chooseProblem(ctx context.Context, args []string) error {
	completing := len(args) > 0 && strings.HasPrefix(args[0], cobra.ShellCompRequestCmd)
	if completing {
		args = args[1:]
	}
	command, args, _ := newRoot(a).Find(args)
	command.InitDefaultHelpFlag()
	flags := command.Flags()
	flags.ParseErrorsAllowlist.UnknownFlags = true
	_ = flags.Parse(args)
	f, help := a.problemFlags[command], flags.Changed("help")
	if f == nil {
		return nil
	}
	typed := f.problem != ""
	needed := completing || help || hasSettingFlag(flags, args, typed) || typed && f.usesDomain
	if !needed {
		return nil
	}
	f.changes.varFiles = slices.DeleteFunc(f.changes.varFiles, isPipe)
	plugins, declared, unreadable := f.changes.declarations(configOf(command))
	name := cmp.Or(f.problem, declared)
	if name == "" {
		return nil
	}
	a.problem = framework.Component{Name: name} // If it is not found, it has no flags.
	if component, builtIn := a.registry.Lookup(framework.RoleProblem, name); builtIn {
		a.problem = component
		return nil
	}
	if completing || flags.Changed("no-plugins") || help && !typed {
		return nil
	}
	if unreadable != nil {
		return unreadable
	}
	return a.choosePluginProblem(ctx, name, plugins)
}

func (a *app) choosePluginProblem(ctx context.Context, name string, plugins []config.Plugin) error {
	registry, err := a.registryWith(ctx, plugins)
	if err != nil {
		return err
	}
	if component, ok := registry.Lookup(framework.RoleProblem, name); ok {
		a.problem = component
		return nil
	}
	advice := suggest.Nearest(name, componentNames(language.Problems(registry)))
	if plugin, _, ok := strings.Cut(name, "."); ok {
		advice += fmt.Sprintf(" A plugin's problem needs --plugin %s=COMMAND, or a plugin block.", plugin)
	}
	return fmt.Errorf("There is no problem %q. %s", name, advice)
}

// hasSettingFlag reports whether args hold an unknown flag or, if builtInsToo is set,
// one for a built-in problem's setting, which a plugin's problem may have in another form.
func hasSettingFlag(flags *pflag.FlagSet, args []string, builtInsToo bool) bool {
	return slices.ContainsFunc(args, func(arg string) bool {
		typed, isFlag := strings.CutPrefix(arg, "--")
		name, _, _ := strings.Cut(typed, "=")
		flag := flags.Lookup(name)
		return isFlag && name != "" && (flag == nil || builtInsToo && isSetting(flag))
	})
}

// configOf returns the first CONFIG of a parsed command line, or "". It passes over
// pipes, which the command must still be able to read.
func configOf(command *cobra.Command) string {
	operands := command.Flags().Args()
	if !strings.Contains(command.Use, "CONFIG") {
		flag, _ := command.Flags().GetString("config") // Most commands have no such flag.
		operands = []string{flag}
	}
	for _, operand := range operands {
		_, path := cutEntry(operand)
		if isPipe(path) {
			continue
		}
		if entry, err := readEntry(operand); !isInstance(operand, entry, err) {
			return path
		}
	}
	return ""
}

// isPipe reports whether a path can be read only once, as "-" and <(command) can.
func isPipe(path string) bool {
	info, err := os.Stat(path)
	return path == "-" || err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// A loader loads a request, as [engine.Load] does.
type loader func(context.Context, engine.Request, engine.Options) (*engine.Run, error)

// followingReferrals returns a loader that hands an INSTANCE to the problem to which
// it is referred, with a note. It never overrules --problem.
func (a *app) followingReferrals(load loader, quiet bool) loader {
	return func(ctx context.Context, request engine.Request, options engine.Options) (*engine.Run, error) {
		run, err := load(ctx, request, options)
		referral, referred := errors.AsType[*problem.Referral](err)
		if !referred || language.ChosenProblem(request.Overrides) != "" || request.Problem[problem.InstanceSetting] == "" {
			return run, err
		}
		if !quiet {
			a.notef("%v, so it is read with --problem %s", referral.Reason, referral.To)
		}
		request.Overrides = append(slices.Clip(request.Overrides), config.Override{Flag: language.FlagProblem, Value: referral.To})
		if isPipe(referral.File.Name) {
			request.Files = map[string]framework.File{problem.InstanceSetting: referral.File}
		}
		return load(ctx, request, options)
	}
}
