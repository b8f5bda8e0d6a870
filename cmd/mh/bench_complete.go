package main

import (
	"github.com/spf13/cobra"

	"example.com/mh/internal/run/language"
	"example.com/mh/internal/study/experiment"
)

func completeFolder(command *cobra.Command, flag string) {
	completeWith(command, flag, folders)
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
