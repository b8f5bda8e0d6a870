package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/mh/framework"
	"example.com/mh/internal/run/language"
)

// instanceSetting is the setting of a problem that the operand INSTANCE gives.
const instanceSetting = "instance"

// problemFlags override the settings of the problem block that have their names.
type problemFlags []*settingFlag

// addProblemFlags adds a flag for each setting that the default problem
// declares: first_setup becomes --first-setup. A flag that the command has stays.
func addProblemFlags(app *app, command *cobra.Command) problemFlags {
	var flags problemFlags
	component, _ := language.DefaultProblem(app.registry)
	for _, param := range component.Params {
		name := strings.ReplaceAll(param.Name, "_", "-")
		if param.Name == instanceSetting || command.Flags().Lookup(name) != nil {
			continue
		}
		value := &settingFlag{param: param}
		flag := command.Flags().VarPF(value, name, "", value.usage())
		if param.Type == framework.Bool {
			flag.NoOptDefVal = "true"
		}
		if param.Type != framework.Path {
			completeFlag(command, flag.Name, param.Choices)
		}
		flags = append(flags, value)
	}
	return flags
}

// overrides returns the flags that are set, and the instance if there is one.
func (f problemFlags) overrides(instance ...string) map[string]string {
	overrides := map[string]string{}
	for _, flag := range f {
		if flag.text != "" {
			overrides[flag.param.Name] = flag.text
		}
	}
	for _, instance := range instance {
		overrides[instanceSetting] = instance
	}
	return overrides
}

// A settingFlag holds one setting as text. It is checked when the problem block
// is, since that may name another problem than the default.
type settingFlag struct {
	param framework.Param
	text  string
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
	first, width := utf8.DecodeRuneInString(f.param.Help)
	usage := string(unicode.ToLower(first)) + strings.TrimSuffix(f.param.Help[width:], ".")
	if choices := f.param.Choices; len(choices) > 0 && len(choices) <= mostChoices {
		usage += " (" + strings.Join(choices, ", ") + ")"
	}
	if f.repeats() && !strings.Contains(usage, "repeat") {
		usage += "; repeatable"
	}
	return usage
}

// listSettingsApart makes help show the flags of the problem after the others.
func listSettingsApart(root *cobra.Command) {
	usage := root.UsageFunc()
	root.SetUsageFunc(func(command *cobra.Command) error {
		settings := pflag.NewFlagSet("", pflag.ContinueOnError)
		command.Flags().VisitAll(func(flag *pflag.Flag) {
			if _, ok := flag.Value.(*settingFlag); ok {
				settings.AddFlag(flag)
			}
		})
		text := settings.FlagUsages()
		settings.VisitAll(func(flag *pflag.Flag) { flag.Hidden = true })
		err := usage(command)
		if text != "" {
			fmt.Fprintf(command.OutOrStderr(), "\nSettings of the problem block:\n%s", text)
		}
		return err
	})
}
