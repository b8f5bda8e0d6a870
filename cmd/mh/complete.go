package main

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/mh/examples"
	"example.com/mh/internal/run/language"
	"example.com/mh/internal/study/experiment"
)

func completeFlag(command *cobra.Command, name string, choices []string) {
	completeWith(command, name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp))
}

func completeWith(command *cobra.Command, flag string, complete cobra.CompletionFunc) {
	_ = command.RegisterFlagCompletionFunc(flag, complete) // It fails only for a flag that does not exist.
}

// completeConfig offers the shipped configurations as the first argument, and
// leaves files to the shell.
func completeConfig(_ *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	local, _ := filepath.Glob(typed + "*.hcl") // A malformed pattern matches nothing.
	names := slices.DeleteFunc(examples.Names(), func(name string) bool { return !strings.HasPrefix(name, typed) })
	if len(names) == 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	return append(local, names...), cobra.ShellCompDirectiveDefault
}

var folders = cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs)

// completeConfigs offers the shipped configurations for every operand.
func completeConfigs(command *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
	return completeConfig(command, nil, typed)
}

// completeVariable offers the variables of the configurations typed so far.
func completeVariable(_ *cobra.Command, operands []string, _ string) (names []string, _ cobra.ShellCompDirective) {
	for _, operand := range operands {
		entry, _ := readEntry(operand) // What cannot be read has no variables.
		if file, err := language.Parse(entry.Source); err == nil {
			for _, variable := range file.Variables() {
				names = append(names, variable.Name+"=")
			}
		}
	}
	return names, cobra.ShellCompDirectiveNoSpace | cobra.ShellCompDirectiveNoFileComp
}

// completeCompared offers the configurations of the experiment in the operand.
func completeCompared(_ *cobra.Command, operands []string, _ string) (names []string, _ cobra.ShellCompDirective) {
	for _, dir := range operands {
		if design, err := (&experiment.Folder{Dir: dir}).Design(); err == nil {
			for _, configuration := range design.Configurations {
				names = append(names, configuration.Name)
			}
		}
	}
	return names, cobra.ShellCompDirectiveNoFileComp
}
