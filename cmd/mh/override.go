package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"example.com/mh/framework/config"
	"example.com/mh/internal/run/language"
)

// overrideFlags change a configuration without an edit: --swap, --set and --plugin.
type overrideFlags struct{ plugins, swaps, sets []string }

func addOverrideFlags(command *cobra.Command) *overrideFlags {
	f, flags := &overrideFlags{}, command.Flags()
	flags.StringArrayVar(&f.swaps, language.FlagSwap, nil,
		"replace a block, as `PATH=COMPONENT`: stochastic.acceptance=late_acceptance; =none removes it; repeatable")
	flags.StringArrayVar(&f.sets, language.FlagSet, nil, "change a setting, as `PATH=VALUE`: stochastic.acceptance.length=50; repeatable")
	f.addPlugin(command)
	return f
}

func (f *overrideFlags) addPlugin(command *cobra.Command) {
	command.Flags().StringArrayVar(&f.plugins, language.FlagPlugin, nil, "add a plugin, as `NAME=COMMAND`, or as NAME for mh-plugin-NAME; repeatable")
}

// parse returns the overrides, those of one flag in the order in which they were
// typed. Flags that were never added give none.
func (f *overrideFlags) parse() (overrides []config.Override, err error) {
	if f == nil {
		return nil, nil
	}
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
				if err != nil {
					return nil, err
				}
			}
			overrides = append(overrides, override)
		}
	}
	return overrides, nil
}
