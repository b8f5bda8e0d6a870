package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"example.com/mh/framework/config"
	"example.com/mh/framework/engine"
	"example.com/mh/internal/run/language"
)

const varUsage = "set a variable, as `NAME=VALUE`; repeatable"

// changeFlags change a configuration without an edit.
type changeFlags struct{ vars, varFiles, plugins, swaps, sets []string }

func addChangeFlags(command *cobra.Command, varUsage string) *changeFlags {
	f, flags := addPluginFlag(command), command.Flags()
	flags.StringArrayVar(&f.vars, "var", nil, varUsage)
	flags.StringArrayVar(&f.varFiles, "var-file", nil, "set variables from a `FILE` of NAME = VALUE lines, or of JSON; repeatable")
	flags.StringArrayVar(&f.swaps, language.FlagSwap, nil,
		"replace a block, as `PATH=COMPONENT`: stochastic.acceptance=late_acceptance; =none removes it; repeatable")
	flags.StringArrayVar(&f.sets, language.FlagSet, nil, "change a setting, as `PATH=VALUE`: stochastic.acceptance.length=50; repeatable")
	return f
}

func addPluginFlag(command *cobra.Command) *changeFlags {
	f := &changeFlags{}
	command.Flags().StringArrayVar(&f.plugins, language.FlagPlugin, nil, "add a plugin, as `NAME=COMMAND`, or as NAME for mh-plugin-NAME; repeatable")
	return f
}

// request returns a configuration with the changes.
func (f *changeFlags) request(source config.Source) (request engine.Request, err error) {
	request = engine.Request{Config: source, Vars: map[string]string{}}
	for _, assignment := range f.vars {
		name, value, ok := strings.Cut(assignment, "=")
		if !ok {
			return request, badInput(fmt.Errorf("--var takes NAME=VALUE, not %q", assignment))
		}
		request.Vars[name] = value
	}
	for _, path := range f.varFiles {
		file, err := config.ReadFile(path)
		if err != nil {
			return request, badInput(err)
		}
		request.VarFiles = append(request.VarFiles, file)
	}
	request.Overrides, err = f.overrides()
	return request, err
}

// overrides keeps those of one flag in the order in which they were typed.
func (f *changeFlags) overrides() (overrides []config.Override, err error) {
	for _, flag := range []struct {
		name, form string
		values     []string
	}{{language.FlagPlugin, "NAME=COMMAND", f.plugins}, {language.FlagSwap, "PATH=COMPONENT", f.swaps}, {language.FlagSet, "PATH=VALUE", f.sets}} {
		for _, typed := range flag.values {
			path, value, ok := strings.Cut(typed, "=")
			if path == "" || !ok && flag.name != language.FlagPlugin {
				return nil, badInput(fmt.Errorf("--%s takes %s, not %q", flag.name, flag.form, typed))
			}
			override := config.Override{Flag: flag.name, Path: path, Value: value}
			if flag.name != language.FlagSwap {
				override.Dir, err = os.Getwd()
			}
			if err != nil {
				return nil, err
			}
			overrides = append(overrides, override)
		}
	}
	return overrides, nil
}

// declarations returns the plugin blocks and the name of the first problem block of a
// CONFIG with the changes. Without a CONFIG, there are only the plugins of --plugin.
func (f *changeFlags) declarations(configName string) (plugins []config.Plugin, problem string, err error) {
	request, err := f.request(config.Source{})
	if err == nil && configName != "" {
		request.Config, err = findConfig(configName)
	}
	if err != nil {
		return nil, "", err
	}
	file, err := language.Parse(request.Config, request.Overrides...)
	if err != nil {
		return nil, "", badInput(err)
	}
	plugins, err = file.Plugins(request.Vars, request.VarFiles)
	return plugins, language.FirstProblem(file), badInput(err)
}
