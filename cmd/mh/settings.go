package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/mh/framework"
	"example.com/mh/internal/run/language"
	"example.com/mh/internal/run/problem"
	"example.com/mh/internal/support/table"
)

// problemFlags are --problem, and a flag for each setting of a problem.
type problemFlags struct {
	problem  string
	settings []*settingFlag
	// changes may add the plugin that the problem comes from.
	changes *changeFlags
	// usesDomain marks a command that needs more of the problem than its flags.
	usesDomain bool
}

func addProblemFlag(app *app, command *cobra.Command, changes *changeFlags) *problemFlags {
	f := &problemFlags{changes: changes}
	command.Flags().StringVar(&f.problem, language.FlagProblem, "", "the problem to solve: a built-in's `NAME`, or PLUGIN.NAME")
	completeFlag(command, language.FlagProblem, componentNames(language.Problems(app.registry)))
	app.problemFlags[command] = f
	return f
}

// addSettings adds the flags of the chosen problem, and those of the other built-ins,
// hidden from help, since the instance may turn out to be theirs. It must come after
// the command's own flags, which win.
func (f *problemFlags) addSettings(app *app, command *cobra.Command) {
	f.add(command, app.problem, false)
	for _, other := range language.Problems(app.registry) {
		f.add(command, other, true)
	}
}

// add adds a flag for each setting whose name is free: first_setup becomes --first-setup.
func (f *problemFlags) add(command *cobra.Command, component framework.Component, hidden bool) {
	for _, param := range component.Params {
		name := strings.ReplaceAll(param.Name, "_", "-")
		if param.Name == problem.InstanceSetting || name == "help" || command.Flags().Lookup(name) != nil {
			continue
		}
		value := &settingFlag{param: param}
		flag := command.Flags().VarPF(value, name, "", value.usage())
		flag.Hidden = hidden
		if param.Type == framework.Bool {
			flag.NoOptDefVal = "true"
		}
		if param.Type != framework.Path {
			completeFlag(command, flag.Name, param.Choices)
		}
		f.settings = append(f.settings, value)
	}
}

// values returns the settings that flags give, and the instance if there is one.
func (f *problemFlags) values(instance ...string) map[string]string {
	values := map[string]string{}
	for _, flag := range f.settings {
		if flag.text != "" {
			values[flag.param.Name] = flag.text
		}
	}
	for _, instance := range instance {
		values[problem.InstanceSetting] = instance
	}
	return values
}

// A settingFlag holds one setting as text. It is checked when the problem block
// is, since only then is it certain which problem gets it.
type settingFlag struct {
	param framework.Param
	text  string
}

func isSetting(flag *pflag.Flag) bool {
	_, ok := flag.Value.(*settingFlag)
	return ok
}

func (f *settingFlag) String() string { return f.text }

func (f *settingFlag) Type() string {
	if f.param.Type == framework.Path {
		return "FILE"
	}
	return string(f.param.Type)
}

func (f *settingFlag) Set(text string) error {
	switch {
	case f.param.Type == framework.Bool:
		value, err := strconv.ParseBool(text)
		if err != nil {
			return errors.New("give true or false, or no value")
		}
		text = strconv.FormatBool(value)
	case f.repeats() && f.text != "":
		text = f.text + "\n" + text
	}
	f.text = text
	return nil
}

// repeats reports whether a further flag adds a value. Several of a setting's
// choices are one list with commas instead, and the last such flag wins.
func (f *settingFlag) repeats() bool { return f.param.Repeated && len(f.param.Choices) == 0 }

// usage returns the setting's help in the style of the other flags.
func (f *settingFlag) usage() string {
	const mostChoices = 4
	help := table.Printable(f.param.Help) // It may come from a plugin.
	_, width := utf8.DecodeRuneInString(help)
	usage := strings.ToLower(help[:width]) + strings.TrimSuffix(help[width:], ".")
	if choices := f.param.Choices; len(choices) > 0 && len(choices) <= mostChoices {
		usage += " (" + strings.Join(choices, ", ") + ")"
	}
	if f.repeats() && !strings.Contains(usage, "repeat") {
		usage += "; repeatable"
	}
	return usage
}

// listSettingsApart makes help show the flags of the problem after the others.
func listSettingsApart(root *cobra.Command, problemName string) {
	usage := root.UsageFunc()
	root.SetUsageFunc(func(command *cobra.Command) error {
		settings := pflag.NewFlagSet("", pflag.ContinueOnError)
		command.Flags().VisitAll(func(flag *pflag.Flag) {
			if isSetting(flag) {
				settings.AddFlag(flag)
			}
		})
		text := settings.FlagUsages()
		settings.VisitAll(func(flag *pflag.Flag) { flag.Hidden = true })
		err := usage(command)
		if text != "" {
			fmt.Fprintf(command.OutOrStderr(), "\nSettings of problem %q; with --problem NAME, help shows another's:\n%s", problemName, text)
		}
		return err
	})
}
