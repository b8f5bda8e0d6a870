package bench

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"example.com/mh/framework/config"
	"example.com/mh/internal/run/language"
	"example.com/mh/internal/study/experiment"
)

// maxConfigurations stops a sweep that multiplies out of hand.
const maxConfigurations = 1000

var errTooManyConfigurations = fmt.Errorf("the sweep has more than %d configurations; mh tune searches large spaces", maxConfigurations)

// An Entry is a configuration file, and its name if the user gave one.
type Entry struct {
	Name   string
	Source config.Source
}

// sweepVariables returns a member for each entry and each combination of the values
// of its variables. The name says what was set: "ig+tuned removals=4".
func (b *Bench) sweepVariables(request Request) (all []member, err error) {
	values, err := valuesByName(request.Vars)
	if err != nil {
		return nil, err
	}
	unused := maps.Clone(values)
	for _, entry := range request.Entries {
		file, err := language.Parse(entry.Source)
		if err != nil {
			return nil, err
		}
		sweep := []member{{Configuration: b.unswept(entry, request), named: entry.Name != ""}}
		for _, variable := range file.Variables() {
			if len(all)+len(sweep)*len(values[variable.Name]) > maxConfigurations {
				return nil, errTooManyConfigurations
			}
			if values[variable.Name] != nil {
				sweep = multiply(sweep, variable.Name, values[variable.Name])
				delete(unused, variable.Name)
			}
		}
		all = append(all, sweep...)
	}
	// A variable that no configuration declares is passed on, so that the engine refuses it with advice.
	for name, given := range unused {
		all[0].Vars[name] = given[0]
	}
	return all, nil
}

func (b *Bench) unswept(entry Entry, request Request) experiment.Configuration {
	configuration := experiment.Configuration{
		Name: entry.Name, Source: b.Folder.Keep(entry.Source.Name, entry.Source.Text), Dir: entry.Source.Dir, Vars: map[string]string{},
	}
	for base := entry.Source.Base; base != nil; base = base.Base {
		configuration.Bases = append(configuration.Bases, experiment.Base{Source: b.Folder.Keep(base.Name, base.Text), Dir: base.Dir})
	}
	names := []string{stem(entry.Source.Name)}
	twin := func(other Entry) bool {
		return other.Name == "" && other.Source.Name != entry.Source.Name && stem(other.Source.Name) == names[0]
	}
	if slices.ContainsFunc(request.Entries, twin) {
		names[0] = strings.TrimSuffix(filepath.ToSlash(entry.Source.Name), ".hcl")
	}
	for _, file := range request.VarFiles {
		names, configuration.VarFiles = append(names, stem(file.Name)), append(configuration.VarFiles, b.Folder.Keep(file.Name, file.Text))
	}
	if entry.Name == "" {
		configuration.Name = strings.Join(names, "+")
	}
	configuration.Name = strings.ToValidUTF8(configuration.Name, "?")
	return configuration
}

func stem(path string) string {
	return strings.TrimSuffix(filepath.Base(path), ".hcl")
}

func valuesByName(assignments []string) (map[string][]string, error) {
	values := map[string][]string{}
	for _, assignment := range assignments {
		name, value, ok := strings.Cut(assignment, "=")
		if !ok || name == "" {
			return nil, fmt.Errorf("--var takes NAME=VALUE, not %q", assignment)
		}
		if !slices.Contains(values[name], value) {
			values[name] = append(values[name], value)
		}
	}
	return values, nil
}

// multiply sets a variable to each value in turn.
func multiply(sweep []member, name string, values []string) (product []member) {
	for _, base := range sweep {
		for _, value := range values {
			next := base
			next.Vars = maps.Clone(base.Vars)
			next.Vars[name] = value
			if !base.named || len(values) > 1 {
				next.Name += " " + name + "=" + value
			}
			product = append(product, next)
		}
	}
	return product
}

func checkNames(configurations []member) error {
	seen := map[string]bool{}
	for _, configuration := range configurations {
		if seen[configuration.Name] {
			return fmt.Errorf("two configurations are named %q; name them apart with NAME=CONFIG", configuration.Name)
		}
		seen[configuration.Name] = true
	}
	return nil
}
