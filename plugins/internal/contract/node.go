package contract

import (
	"fmt"
	"maps"
	"slices"

	"example.com/mh/framework"
)

// maxDepth ends defaults that lead back to themselves.
const maxDepth = 64

// Node returns the block of a component that sets the given parameters, and
// leaves all others and every slot at their defaults.
func Node(registry framework.Registry, role framework.Role, name string, given map[string]any) (*framework.Node, error) {
	return nodeAt(registry, &framework.Node{Role: role, Name: name}, given, 0)
}

func nodeAt(registry framework.Registry, node *framework.Node, given map[string]any, depth int) (_ *framework.Node, err error) {
	component, ok := registry.Lookup(node.Role, node.Name)
	switch {
	case !ok:
		return nil, fmt.Errorf("there is no %s", node)
	case depth > maxDepth:
		return nil, fmt.Errorf("with its defaults, %s is nested more than %d deep", node, maxDepth)
	}
	if node.Params, err = values(component.Params, given); err != nil {
		return nil, fmt.Errorf("%s: %w", node, err)
	}
	for _, slot := range component.Slots {
		for _, name := range slot.Default {
			child, err := nodeAt(registry, &framework.Node{Role: slot.Role, Name: name, Slot: slot.Name}, nil, depth+1)
			if err != nil {
				return nil, err
			}
			node.Children = append(node.Children, child)
		}
	}
	return node, nil
}

func values(params []framework.Param, given map[string]any) (map[string]any, error) {
	values, unused := map[string]any{}, maps.Clone(given)
	for _, param := range params {
		value := given[param.Name]
		delete(unused, param.Name)
		if whole, ok := value.(int); ok && (param.Type == framework.Float || param.Type == framework.Cost) {
			value = float64(whole)
		}
		switch {
		case value != nil:
			if err := param.Check(value); err != nil {
				return nil, err
			}
			values[param.Name] = value
		case param.Required:
			return nil, fmt.Errorf("it needs a value for %s", param.Name)
		case param.Default != nil:
			values[param.Name] = param.Default
		}
	}
	if len(unused) > 0 {
		return nil, fmt.Errorf("it has no parameter %s", slices.Min(slices.Collect(maps.Keys(unused))))
	}
	return values, nil
}
