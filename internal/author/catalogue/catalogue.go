// Package catalogue writes components' declarations for people: the output of
// mh list and mh describe, and the reference page.
package catalogue

import (
	"fmt"
	"strconv"
	"strings"
	"text/tabwriter"

	"example.com/mh/framework"
)

// List returns one line for each component, under the name of its role.
func List(components []framework.Component) string {
	return aligned(func(line func(format string, args ...any)) {
		for k, component := range components {
			if k == 0 || component.Role != components[k-1].Role {
				line("%s", component.Role)
			}
			line("  %s\t%s", component.Name, component.Help)
		}
	})
}

// Describe returns all that a component declares.
func Describe(component framework.Component) string {
	return aligned(func(line func(format string, args ...any)) {
		line("%s %q", component.Role, component.Name)
		if component.Help != "" {
			line("\n%s", component.Help)
		}
		if component.Source != "" {
			line("Source: %s.", component.Source)
		}
		if len(component.Params) > 0 {
			line("\nParameters")
		}
		for _, param := range component.Params {
			line("  %s\t%s\n  \t%s", param.Name, Param(param), param.Help)
		}
		if len(component.Slots) > 0 {
			line("\nSlots")
		}
		for _, slot := range component.Slots {
			line("  %s\t%s\n  \t%s", slot.Key(), Slot(slot), slot.Help)
		}
		if component.Role == framework.RoleSearch {
			line("\nLike every search, it may hold a stop block and a constructor block.")
		}
	})
}

// Param says in one line what values a parameter takes, and its default.
func Param(param framework.Param) string { return values(param) + "; " + defaultValue(param) }

// Slot says in one line how many blocks a slot takes, and its default.
func Slot(slot framework.Slot) string { return blockCount(slot) + "; " + defaultBlocks(slot) }

func aligned(write func(line func(format string, args ...any))) string {
	var text strings.Builder
	columns := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	write(func(format string, args ...any) { fmt.Fprintf(columns, format+"\n", args...) })
	_ = columns.Flush() // A Builder never fails.
	return text.String()
}

func values(param framework.Param) string {
	kind := map[framework.Type]string{
		framework.Int: "whole number", framework.Float: "number", framework.Bool: "true or false", framework.String: "text",
		framework.Cost: "value in the objective's units", framework.Path: "path", framework.Rounds: `count or "unlimited"`,
	}[param.Type]
	switch {
	case len(param.Choices) > 0:
		return `"` + strings.Join(param.Choices, `", "`) + `"`
	case param.Range != nil:
		return kind + ", " + param.Range.String()
	}
	return kind
}

func defaultValue(param framework.Param) string {
	text := fmt.Sprint(param.Default)
	if word, ok := param.Default.(string); ok {
		text = strconv.Quote(word)
	}
	switch {
	case param.Required:
		return "required"
	case param.Default == nil:
		return "optional"
	case param.Type == framework.Rounds && param.Default != framework.Unlimited:
		return "default " + text + ", or until the stop limit"
	case param.Type == framework.Rounds:
		return "default until the stop limit"
	}
	return "default " + text
}

func blockCount(slot framework.Slot) string {
	count := "one block"
	if slot.Many {
		count = "several blocks"
	}
	if slot.Name != "" {
		return count + " of the role " + string(slot.Role)
	}
	return count
}

func defaultBlocks(slot framework.Slot) string {
	last := len(slot.Default) - 1
	switch last {
	case -1:
		return "default none"
	case 0:
		return "default " + slot.Default[0]
	}
	return "default " + strings.Join(slot.Default[:last], ", ") + " and " + slot.Default[last]
}
