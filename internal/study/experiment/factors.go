package experiment

import (
	"maps"
	"slices"

	"example.com/mh/internal/support/table"
)

// A factor is a variable, or the path of a --swap, --set or --plugin, that has been swept.
type factor struct {
	table.Column
	// levels holds its value in each configuration, or "" where it is not set.
	levels []string
}

// factors lists those that have two values or more: the variables by name, and then the
// paths. A heading that is taken gets what it is in front, as in var.size and set.size.
func (p *Design) factors() []factor {
	type setting struct{ kind, name string }
	var settings []setting
	levels := map[setting][]string{}
	note := func(s setting, configuration int, value string) {
		if levels[s] == nil {
			settings, levels[s] = append(settings, s), make([]string, len(p.Configurations))
		}
		levels[s][configuration] = value
	}
	for index, configuration := range p.Configurations {
		for _, name := range slices.Sorted(maps.Keys(configuration.Vars)) {
			note(setting{"var", name}, index, configuration.Vars[name])
		}
		for _, override := range configuration.Overrides {
			note(setting{override.Flag, override.Path}, index, override.Value)
		}
	}
	var factors []factor
	taken := slices.Clone(resultHeadings)
	for _, s := range settings {
		values := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(levels[s]))), func(value string) bool { return value == "" })
		if len(values) < 2 {
			continue
		}
		column := table.Column{Name: s.name, Numeric: !slices.ContainsFunc(values, func(value string) bool { return !decimal.MatchString(value) })}
		if slices.Contains(taken, column.Name) {
			column.Name = s.kind + "." + s.name
		}
		factors, taken = append(factors, factor{column, levels[s]}), append(taken, column.Name)
	}
	return factors
}
