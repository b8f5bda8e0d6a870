package main

import (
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
// by its configuration. That decides which flags there are, so it must be known
// before the line is parsed in earnest. Mistakes in the line are left for then.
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
	if flags.Lookup(language.FlagProblem) == nil {
		return nil
	}
	// A plugin is started to learn its flags only where the command would start it
	// anyway, or where the user asks for the help of its problem by name.
	name := flags.Lookup(language.FlagProblem).Value.String()
	typed, unknownFlags := name != "", hasUnknownFlag(flags, args)
	mayStart := !completing && !flags.Changed("no-plugins") && (typed || unknownFlags && !flags.Changed("help"))
	declared := declaringFlags(command)
	if !typed && (unknownFlags || completing || flags.Changed("help")) {
		name = declared.problemName()
	}
	if name == "" {
		return nil
	}
	components := a.registry.Components()
	if mayStart && strings.Contains(name, ".") {
		withPlugins, err := a.components(ctx, declared)
		if err != nil {
			return err
		}
		components = withPlugins
	}
	var err error
	a.problem, err = findProblem(name, components)
	if typed && mayStart && (unknownFlags || flags.Changed("help")) {
		return err // Otherwise the command reports it, if it needs the problem at all.
	}
	return nil
}

func hasUnknownFlag(flags *pflag.FlagSet, args []string) bool {
	return slices.ContainsFunc(args, func(arg string) bool {
		flag, isFlag := strings.CutPrefix(arg, "--")
		name, _, _ := strings.Cut(flag, "=")
		return isFlag && name != "" && flags.Lookup(name) == nil
	})
}

// declaringFlags returns the parts of a parsed command line that declare its plugins
// and its problem. It leaves out pipes, which the command must still be able to read.
func declaringFlags(command *cobra.Command) *catalogueFlags {
	flags := command.Flags()
	values := func(name string) []string {
		if flag := flags.Lookup(name); flag != nil {
			return flag.Value.(pflag.SliceValue).GetSlice()
		}
		return nil
	}
	f := &catalogueFlags{changes: configFlags{
		vars: values("var"), varFiles: slices.DeleteFunc(values("var-file"), isPipe),
		overrides: &overrideFlags{plugins: values(language.FlagPlugin)},
	}}
	f.config, _ = flags.GetString("config") // Most commands have no such flag.
	if strings.Contains(command.Use, "CONFIG") {
		_, f.config = cutEntry(flags.Arg(0))
	}
	if isPipe(f.config) {
		f.config = ""
	}
	return f
}

// isPipe reports whether a path can be read only once, as "-" and <(command) can.
func isPipe(path string) bool {
	info, err := os.Stat(path)
	return path == "-" || err == nil && !info.Mode().IsRegular() && !info.IsDir()
}

// findProblem returns a declaration that has only the name, if there is no such problem.
func findProblem(name string, components []framework.Component) (framework.Component, error) {
	problems := slices.DeleteFunc(components, func(c framework.Component) bool { return c.Role != framework.RoleProblem })
	names := componentNames(problems)
	if at := slices.Index(names, name); at >= 0 {
		return problems[at], nil
	}
	advice := suggest.Nearest(name, names)
	if plugin, _, ok := strings.Cut(name, "."); ok {
		advice += fmt.Sprintf(" A plugin's problem needs --plugin %s=COMMAND, or a plugin block.", plugin)
	}
	return framework.Component{Name: name}, badInput(fmt.Errorf("--problem %s: There is no problem %[1]q. %s", name, advice))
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
