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

// usesDomain is the annotation of a command that needs more of a problem's
// declaration than its flags.
const usesDomain = "uses domain"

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
	if flags.Lookup(language.FlagProblem) == nil {
		return nil
	}
	name := flags.Lookup(language.FlagProblem).Value.String()
	typed, help := name != "", flags.Changed("help")
	needed := completing || help || hasSettingFlag(flags, args) || typed && command.Annotations[usesDomain] != ""
	if !needed {
		return nil
	}
	declared := declaringFlags(command)
	name = cmp.Or(name, declared.problemName())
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
	components, err := a.components(ctx, declared)
	if err != nil {
		return err
	}
	a.problem, err = findProblem(name, components)
	return err
}

// hasSettingFlag reports whether args hold a flag that is not the command's own.
func hasSettingFlag(flags *pflag.FlagSet, args []string) bool {
	return slices.ContainsFunc(args, func(arg string) bool {
		typed, isFlag := strings.CutPrefix(arg, "--")
		name, _, _ := strings.Cut(typed, "=")
		flag := flags.Lookup(name)
		return isFlag && name != "" && (flag == nil || isSetting(flag))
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
		f.config = firstConfig(flags.Args())
	}
	if isPipe(f.config) {
		f.config = ""
	}
	return f
}

// firstConfig passes over the instances that mh bench takes among its operands.
func firstConfig(operands []string) string {
	for _, operand := range operands {
		_, path := cutEntry(operand)
		if isPipe(path) {
			return path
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
	return framework.Component{}, fmt.Errorf("There is no problem %q. %s", name, advice)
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
